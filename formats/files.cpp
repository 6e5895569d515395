// Whole-file input and output on POSIX descriptors.
#include "formats/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <cstdlib>
#include <system_error>

#include "core/descriptor.hpp"
#include "core/diagnostics.hpp"
#include "core/large_buffers.hpp"
#include "core/limits.hpp"

namespace sanmen {
namespace {

Error cannotRead(const std::filesystem::path& path) {
  return {"cannot-read", "cannot be read: " + std::generic_category().message(errno), {.file = path}};
}

Error cannotWrite(const std::filesystem::path& path, int cause = errno) {
  return {"cannot-write", "cannot be written: " + std::generic_category().message(cause), {.file = path}};
}

/// A file with no name until it is whole leaves nothing behind if the process is killed. Returns whether `name` was
/// made.
bool writeUnnamedThenLink(const std::filesystem::path& name, std::string_view bytes) {
  const Descriptor file(open(name.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
  if (!file.isOpen() || !file.writeAll(bytes)) return false;
  const std::string self = fmt::format("/proc/self/fd/{}", file.number());
  return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool writeNamed(const std::filesystem::path& name, std::string_view bytes) {
  const Descriptor file(open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666));
  // Network file systems, which have no unnamed files, report a full disk only now.
  return file.isOpen() && file.writeAll(bytes) && fsync(file.number()) == 0;
}

}  // namespace

std::string readFile(const std::filesystem::path& path) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file.isOpen() || fstat(file.number(), &status) != 0) throw cannotRead(path);
  std::string bytes;
  size_t filled = 0;
  while (true) {
    const size_t expected = std::max(filled, static_cast<size_t>(status.st_size));
    if (expected > limits::fileBytes) {
      throw Error("over-limit", fmt::format("the file is over the limit of {} MiB", limits::fileBytes >> 20U),
                  {.file = path});
    }
    if (bytes.empty()) reserveLarge(bytes, expected + BUFSIZ);
    if (filled == bytes.size()) bytes.resize(std::min(expected + filled / 2, limits::fileBytes) + BUFSIZ);
    const ssize_t count = read(file.number(), bytes.data() + filled, bytes.size() - filled);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) throw cannotRead(path);
    if (count > 0) filled += static_cast<size_t>(count);
  }
  bytes.resize(filled);
  return bytes;
}

void writeFile(const std::filesystem::path& path, std::string_view bytes) {
  struct stat status {};
  // A pipe or device is written into: renaming would replace it.
  if (path == "-" || (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode))) {
    const Descriptor stream(path == "-" ? dup(STDOUT_FILENO) : open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!stream.isOpen() || !stream.writeAll(bytes)) throw cannotWrite(path);
    return;
  }
  const std::filesystem::path beside = (path.has_parent_path() ? path.parent_path() : ".") /
                                       fmt::format(".sanmen-{}-{:x}.part", gettid(), hash_value(path));
  unlink(beside.c_str());
  if ((writeUnnamedThenLink(beside, bytes) || writeNamed(beside, bytes)) && rename(beside.c_str(), path.c_str()) == 0) {
    return;
  }
  const int cause = errno;
  unlink(beside.c_str());
  throw cannotWrite(path, cause);
}

std::tm outputTime() {
  std::time_t seconds = std::time(nullptr);
  if (const char* epoch = std::getenv("SOURCE_DATE_EPOCH")) {
    const std::string_view text = epoch;
    std::from_chars(text.begin(), text.end(), seconds);
  }
  std::tm time{};
  gmtime_r(&seconds, &time);
  return time;
}

}  // namespace sanmen
