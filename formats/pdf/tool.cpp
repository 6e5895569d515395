// Runs one of poppler's programs on a file held in memory, with no shell.
#include "formats/pdf/tool.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <array>
#include <chrono>
#include <csignal>

#include "core/ascii.hpp"
#include "core/descriptor.hpp"
#include "core/diagnostics.hpp"
#include "core/limits.hpp"

namespace sanmen::pdf {
namespace {

/// Reads to the end; false if the limits were passed first.
bool readAll(const Descriptor& pipe, std::string& output) {
  using namespace std::chrono;
  const auto deadline = steady_clock::now() + seconds(limits::pdfSeconds);
  std::array<char, 65536> buffer{};
  while (output.size() <= limits::pdfPageBytes) {
    const auto left = duration_cast<milliseconds>(deadline - steady_clock::now()).count();
    pollfd waiting{pipe.number(), POLLIN, 0};
    const int ready = left > 0 ? poll(&waiting, 1, static_cast<int>(left)) : 0;
    if (ready == 0) return false;
    const ssize_t count = ready > 0 ? read(pipe.number(), buffer.data(), buffer.size()) : -1;
    if (count > 0) output.append(buffer.data(), count);
    if (count == 0 || (count < 0 && errno != EINTR)) return true;
  }
  return false;
}

std::string firstLineOf(const Descriptor& file) {
  std::string text(200, '\0');
  text.resize(std::max<ssize_t>(0, pread(file.number(), text.data(), text.size(), 0)));
  return text.substr(0, text.find('\n'));
}

}  // namespace

std::string runTool(std::vector<std::string> command, std::string_view input) {
  const Descriptor source(memfd_create("pdf", MFD_CLOEXEC));
  const Descriptor complaints(memfd_create("messages", MFD_CLOEXEC));
  std::array<int, 2> ends{-1, -1};
  const bool piped = pipe2(ends.data(), O_CLOEXEC) == 0;
  const Descriptor reading(ends[0]);
  Descriptor writing(ends[1]);
  if (!piped || !complaints.isOpen() || !source.writeAll(input) || lseek(source.number(), 0, SEEK_SET) != 0) {
    throw Error("pdf-tool", fmt::format("there is no memory or file descriptor left to run {}", command[0]));
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, source.number(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, writing.number(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, complaints.number(), STDERR_FILENO);
  std::vector<char*> words(command.size() + 1);
  std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
  pid_t child = 0;
  const int refusal = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (refusal != 0)
    throw Error("pdf-tool", fmt::format("reading PDF needs {}; install the package poppler-utils", command[0]));
  writing = Descriptor();
  std::string output;
  const bool whole = readAll(reading, output);
  if (!whole) kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (!whole) {
    throw Error("over-limit", fmt::format("the PDF's first page takes more than {} s or {} MB to convert",
                                          limits::pdfSeconds, limits::pdfPageBytes >> 20U));
  }
  if (status != 0)
    throw Error("bad-pdf",
                fmt::format("the PDF is damaged or locked: {} says \"{}\"", command[0], firstLineOf(complaints)));
  return output;
}

}  // namespace sanmen::pdf
