// Reads the options that say how jobs are run.
#include "cli/batch/settings.hpp"

#include <fmt/core.h>
#include <sched.h>
#include <unistd.h>

#include <charconv>
#include "core/ascii.hpp"

namespace sanmen::cli {
namespace {

constexpr double graceSeconds = 5;  ///< For a task that meets its own deadline to write its best answer.
constexpr double longestTimeout = 1e8;
constexpr long mostJobs = 1000;
constexpr double mostShards = 1e6;

/// Those that this process may use, which under a scheduler are not all the machine's.
int availableCores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN));
  return CPU_COUNT(&allowed);
}

size_t parseSize(const std::string& text) {
  double value = 0;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), value).ptr;
  std::string unit = upperCase(end);
  if (unit.empty()) unit.push_back('M');
  const size_t power = std::string_view("KMGT").find(unit.front());
  const std::string suffix = unit.substr(1);
  const bool isUnit = power != std::string_view::npos && (suffix.empty() || suffix == "B" || suffix == "IB");
  const double bytes = isUnit ? std::ldexp(value, 10 * static_cast<int>(power + 1)) : 0;
  if (bytes >= 1 && bytes < 1e18) return static_cast<size_t>(bytes);
  throw Error("usage", fmt::format("--max-memory takes a size such as 500M or 4G, not '{}'", text));
}

Shard parseShard(const std::string& text) {
  const std::vector<double> parts = parseNumbers("--shard", text, 2, '/');
  const double index = parts[0];
  const double count = parts[1];
  if (index != std::floor(index) || count != std::floor(count) || index < 1 || index > count || count > mostShards) {
    throw Error("usage", fmt::format("--shard takes K/N, whole numbers with K from 1 to N, not '{}'", text));
  }
  return {static_cast<size_t>(index) - 1, static_cast<size_t>(count)};
}

}  // namespace

Settings settingsOf(const Command& command, const Arguments& arguments) {
  Settings settings{
      .strict = arguments.has("--strict"), .json = arguments.has("--json"), .quiet = arguments.has("--quiet")};
  settings.cores = static_cast<int>(arguments.integer("--jobs", 1, mostJobs).value_or(availableCores()));
  const bool soft = command.softTimeout > 0;
  const double timeout =
      arguments.number("--timeout", 0, longestTimeout).value_or(soft ? command.softTimeout : defaultTimeout);
  if (timeout > 0) {
    settings.timeout = timeout;
    settings.killAfter = soft ? timeout + graceSeconds : timeout;
  }
  const auto memory = arguments.text("--max-memory");
  settings.mostMemory =
      memory ? parseSize(*memory) : static_cast<size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE)) / 2;
  if (const auto shard = arguments.text("--shard")) settings.shard = parseShard(*shard);
  return settings;
}

}  // namespace sanmen::cli
