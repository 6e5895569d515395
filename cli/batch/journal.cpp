// Appends finished jobs to the journal, and finds them again.
#include "cli/batch/journal.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>

#include "cli/batch/stable_hash.hpp"
#include "cli/report/record.hpp"
#include "cli/usage/usage.hpp"

namespace sanmen::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::days journalLifetime{30};

/// What stands before each answer in the file.
struct Header {
  uint64_t inputHash, filesHash, answerHash, size;
};

std::string stampOf(const fs::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return path.native() + " missing\n";
  return fmt::format("{} {} {}.{}\n", path.native(), status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

uint64_t hashOfFiles(const Job& job, std::string_view answer) {
  std::string stamps = stampOf(job.input);
  for (const Output& output : job.outputs) stamps += stampOf(output.path);
  if (const auto record = parseRecord(answer.substr(0, answer.find('\n')))) {
    for (const std::string& output : record->outputs) stamps += stampOf(output);
  }
  return stableHash(stamps);
}

uint64_t hashOfRun(const Command& command, const Arguments& arguments) {
  std::vector<std::string> passedOver = {"INPUT", "--out-dir", "--to", "--strict", "--encoding"};
  for (const Option& option : runOptions()) passedOver.push_back(spellingsOf(option).back());
  std::error_code ignored;
  std::string text = fmt::format("{} {} {}\n", version(), command.name, fs::current_path(ignored).native());
  // Where these stand among the others changes nothing. The order of a command's own options may.
  for (const char* name : {"--out-dir", "--to", "--strict", "--encoding", "--shard"}) {
    for (const std::string& value : arguments.texts(name)) text += fmt::format("{} {}\n", name, value);
  }
  for (const auto& [name, value] : arguments.given) {
    if (std::ranges::find(passedOver, name) == passedOver.end()) text += fmt::format("{} {}\n", name, value);
  }
  for (const Option& option : command.options) {
    if (option.value != "FILE") continue;
    for (const std::string& path : arguments.texts(spellingsOf(option).back())) text += stampOf(path);
  }
  return stableHash(text);
}

/// Empty if the user has no cache folder.
fs::path journalFolder() {
  if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache && *cache != 0) return fs::path(cache) / "sanmen/resume";
  const char* home = std::getenv("HOME");
  return home ? fs::path(home) / ".cache/sanmen/resume" : fs::path();
}

void removeOldJournals(const fs::path& folder) {
  const auto oldest = fs::file_time_type::clock::now() - journalLifetime;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); entry != fs::directory_iterator(); entry.increment(error)) {
    if (entry->last_write_time(error) < oldest && !error) fs::remove(*entry, error);
  }
}

}  // namespace

Journal::Journal(const Command& command, const Arguments& arguments) {
  const fs::path folder = journalFolder();
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) return;
  const bool resume = arguments.has("--resume");
  const fs::path path = folder / fmt::format("{:016x}", hashOfRun(command, arguments));
  if (!fs::exists(path, error)) removeOldJournals(folder);
  file_ = Descriptor(open(path.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC | (resume ? 0 : O_TRUNC), 0600));
  if (resume && isKept()) readEntries();
}

void Journal::readEntries() {
  const off_t end = lseek(file_.number(), 0, SEEK_END);
  off_t offset = 0;
  for (Header header{}; pread(file_.number(), &header, sizeof header, offset) == sizeof header;) {
    const off_t start = offset + static_cast<off_t>(sizeof header);
    if (start > end || header.size > static_cast<uint64_t>(end - start)) break;
    entries_[header.inputHash] = {header.filesHash, header.answerHash, header.size, start};
    offset = start + static_cast<off_t>(header.size);
  }
  // Half an entry, left by a kill or a full disk, would hide all that are added after it.
  if (offset < end && ftruncate(file_.number(), offset) != 0) file_ = Descriptor();
}

std::optional<std::string> Journal::find(const Job& job) const {
  const auto found = entries_.find(stableHash(job.input.native()));
  if (found == entries_.end()) return std::nullopt;
  const Entry& entry = found->second;
  std::string answer(entry.size, '\0');
  if (pread(file_.number(), answer.data(), answer.size(), entry.offset) != std::ssize(answer) ||
      stableHash(answer) != entry.answerHash || hashOfFiles(job, answer) != entry.filesHash) {
    return std::nullopt;
  }
  return answer;
}

void Journal::add(const Job& job, std::string_view answer) const {
  if (!isKept() || job.input == "-") return;
  const Header header{stableHash(job.input.native()), hashOfFiles(job, answer), stableHash(answer), answer.size()};
  file_.writeAll(std::string(reinterpret_cast<const char*>(&header), sizeof header).append(answer));
}

}  // namespace sanmen::cli
