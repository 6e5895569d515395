// Prints results and messages. The only file that includes spdlog.
#include "cli/console.hpp"

#include <spdlog/sinks/ansicolor_sink.h>

#include <algorithm>
#include <cstring>

#include "cli/report/record.hpp"

namespace sanmen::cli {

void printResult(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error("cannot-write", fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

void printMessage(std::string_view line) { std::fputs((withoutControls(line) + '\n').c_str(), stderr); }

void printDiagnostic(std::string_view input, const Diagnostic& diagnostic) {
  using spdlog::color_mode;
  const auto level = diagnostic.severity == Severity::Error     ? spdlog::level::err
                     : diagnostic.severity == Severity::Warning ? spdlog::level::warn
                                                                : spdlog::level::info;
  spdlog::sinks::ansicolor_stderr_sink_st sink(std::getenv("NO_COLOR") ? color_mode::never : color_mode::automatic);
  sink.set_pattern(fmt::format("%n: %^{}%$: %v", nameOf(diagnostic.severity)));
  const std::string location = withoutControls(locationOf(input, diagnostic.place));
  const std::string text = withoutControls(describe(diagnostic));
  sink.log(spdlog::details::log_msg(location, level, text));
}

std::string withoutControls(std::string_view text) {
  std::string clean(text);
  std::ranges::replace_if(
      clean, [](unsigned char c) { return (c < ' ' && c != '\n' && c != '\t') || c == 0x7f; }, '?');
  return clean;
}

}  // namespace sanmen::cli
