// Starts, feeds and stops a worker process.
#include "cli/batch/worker.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <malloc.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <charconv>
#include <cstring>
#include <system_error>

namespace sanmen::cli {
namespace {

/// The kernel takes and frees a megabyte or two for every face, and glibc would hand it back to the system each time.
void keepFreedMemory() {
  constexpr int megabyte = 1 << 20;
  mallopt(M_MMAP_THRESHOLD, 4 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 16 * megabyte);
}

[[noreturn]] void serve(const Descriptor& channel, const Work& work) noexcept {
  size_t job = 0;
  while (recv(channel.number(), &job, sizeof job, MSG_WAITALL) == sizeof job) {
    std::string answer = work(job);
    const size_t size = answer.size();
    answer.insert(0, reinterpret_cast<const char*>(&size), sizeof size);
    if (!channel.writeAll(answer)) break;
  }
  _exit(0);
}

}  // namespace

Worker::Worker(const Work& work, const sigset_t& signalMask) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot connect a worker; try fewer --jobs");
  }
  channel_ = Descriptor(ends[0]);
  const Descriptor workersEnd(ends[1]);
  const pid_t parent = getpid();
  process_ = fork();
  if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker; try fewer --jobs");
  if (process_ > 0) return;

  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(0);
  sigprocmask(SIG_SETMASK, &signalMask, nullptr);
  // An output whose reader has gone is one that cannot be written, not a crash.
  std::signal(SIGPIPE, SIG_IGN);
  // If the whole machine runs out of memory, the system should kill a worker rather than the batch.
  Descriptor(open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC)).writeAll("500");
  keepFreedMemory();
  serve(workersEnd, work);
}

bool Worker::assign(size_t job) const { return send(channel(), &job, sizeof job, MSG_NOSIGNAL) == sizeof job; }

bool Worker::receive() {
  std::array<char, 16384> buffer{};
  const ssize_t count = recv(channel(), buffer.data(), buffer.size(), 0);
  if (count > 0) received_.append(buffer.data(), count);
  return count > 0;
}

std::optional<std::string> Worker::takeAnswer() {
  size_t size = 0;
  if (received_.size() < sizeof size) return std::nullopt;
  std::memcpy(&size, received_.data(), sizeof size);
  if (received_.size() - sizeof size < size) return std::nullopt;
  return std::exchange(received_, {}).substr(sizeof size);
}

size_t Worker::residentBytes() const {
  // The second number of this file counts resident pages.
  const Descriptor file(open(fmt::format("/proc/{}/statm", process_).c_str(), O_RDONLY | O_CLOEXEC));
  std::array<char, 128> buffer{};
  const std::string_view text(buffer.data(), std::max<ssize_t>(0, read(file.number(), buffer.data(), buffer.size())));
  size_t pages = 0;
  std::from_chars(text.data() + (text.find(' ') + 1), text.data() + text.size(), pages);
  return pages * sysconf(_SC_PAGESIZE);
}

int Worker::stop() {
  int status = 0;
  if (process_ > 0) {
    kill(process_, SIGKILL);
    waitpid(std::exchange(process_, 0), &status, 0);
  }
  return status;
}

}  // namespace sanmen::cli
