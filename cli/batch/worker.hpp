// One worker process, as its parent sees it.
//
// It is forked after the list of jobs is made, so a job is sent as its number alone. The answer comes back as text
// preceded by its length.
#pragma once

#include <sys/types.h>

#include <csignal>
#include <functional>
#include <optional>
#include <string>

#include "core/descriptor.hpp"

namespace sanmen::cli {

/// Runs in the worker, and must not throw.
using Work = std::function<std::string(size_t job)>;

class Worker {
 public:
  /// The process starts with `signalMask`, and dies with its parent. Throws std::system_error if it cannot be made.
  Worker(const Work& work, const sigset_t& signalMask);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() { stop(); }

  /// False if the process has died.
  bool assign(size_t job) const;

  /// Readable when `receive` has something to do.
  int channel() const { return channel_.number(); }
  /// Takes in what has arrived. False if the process has died.
  bool receive();
  std::optional<std::string> takeAnswer();

  size_t residentBytes() const;

  /// Kills the process if it lives, and returns its wait status.
  int stop();

 private:
  pid_t process_ = 0;
  Descriptor channel_;
  std::string received_;
};

}  // namespace sanmen::cli
