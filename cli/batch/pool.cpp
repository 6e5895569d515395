// The loop that watches the workers.
#include "cli/batch/pool.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include <cstring>
#include <memory>

namespace sanmen::cli {
namespace {

using Clock = std::chrono::steady_clock;

/// How often time and memory are looked at. Resident memory is watched, since a limit on address space would refuse
/// the large, untouched reservations that threads and the renderer make.
constexpr std::chrono::milliseconds watchInterval{20};
constexpr size_t mebibyte = size_t{1} << 20U;
/// A worker that keeps more between jobs is replaced, so that what one file leaked is not charged to the next.
constexpr size_t mostKeptMemory = 512 * mebibyte;

/// While it lives, the signals that ask a program to end can be read instead.
class Interruptions {
 public:
  Interruptions() {
    sigset_t signals;
    sigemptyset(&signals);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
      struct sigaction action {};
      sigaction(number, nullptr, &action);
      if (action.sa_handler != SIG_IGN) sigaddset(&signals, number);  // As under nohup.
    }
    sigprocmask(SIG_BLOCK, &signals, &formerMask_);
    file_ = Descriptor(signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK));
  }
  Interruptions(const Interruptions&) = delete;
  Interruptions& operator=(const Interruptions&) = delete;
  ~Interruptions() { sigprocmask(SIG_SETMASK, &formerMask_, nullptr); }

  const sigset_t& formerMask() const { return formerMask_; }
  int channel() const { return file_.number(); }

  /// The signal that has arrived, or 0.
  int take() const {
    signalfd_siginfo information{};
    return read(channel(), &information, sizeof information) > 0 ? static_cast<int>(information.ssi_signo) : 0;
  }

 private:
  sigset_t formerMask_{};
  Descriptor file_;
};

struct Slot {
  std::unique_ptr<Worker> worker;
  std::optional<size_t> job;
  Clock::time_point started, watched;
};

Diagnostic describeDeath(int status) {
  const std::string how = WIFSIGNALED(status)
                              ? fmt::format("by signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)))
                              : fmt::format("with exit status {}", WEXITSTATUS(status));
  return {Severity::Error, "crashed", "the process working on this file ended " + how};
}

std::optional<Diagnostic> limitExceeded(const Worker& worker, double seconds, const Settings& settings) {
  if (seconds > settings.killAfter) {
    return Diagnostic{Severity::Error, "timeout",
                      fmt::format("stopped after {} s; --timeout allows more", settings.killAfter)};
  }
  if (worker.residentBytes() > settings.mostMemory) {
    return Diagnostic{
        Severity::Error, "out-of-memory",
        fmt::format("stopped for using over {} MiB; --max-memory allows more", settings.mostMemory / mebibyte)};
  }
  return std::nullopt;
}

/// The outcome of the slot's job, if it has come to an end.
std::optional<Outcome> attend(Slot& slot, bool readable, const Settings& settings) {
  const Clock::time_point now = Clock::now();
  Outcome outcome{*slot.job, std::chrono::duration<double>(now - slot.started).count()};
  if (readable && !slot.worker->receive()) {
    outcome.failure = describeDeath(slot.worker->stop());
  } else if (readable) {
    auto answer = slot.worker->takeAnswer();
    if (!answer) return std::nullopt;
    outcome.answer = std::move(*answer);
  } else {
    if (now - slot.watched < watchInterval) return std::nullopt;
    slot.watched = now;
    outcome.failure = limitExceeded(*slot.worker, outcome.seconds, settings);
    if (!outcome.failure) return std::nullopt;
  }
  if (outcome.failure || slot.worker->residentBytes() > std::min(mostKeptMemory, settings.mostMemory / 2)) {
    slot.worker.reset();
  }
  slot.job.reset();
  return outcome;
}

void start(Slot& slot, size_t job, const Work& work, const sigset_t& signalMask) {
  if (!slot.worker || !slot.worker->assign(job)) {
    slot.worker = std::make_unique<Worker>(work, signalMask);
    slot.worker->assign(job);  // If even this one has died, its closed channel will say so.
  }
  slot.job = job;
  slot.started = slot.watched = Clock::now();
}

}  // namespace

int runInWorkers(const std::vector<size_t>& jobs, const Settings& settings, const Work& work,
                 const std::function<void(Outcome)>& finished) {
  std::signal(SIGCHLD, SIG_DFL);  // If it were inherited as ignored, a worker's end could not be read.
  const Interruptions interruptions;
  std::vector<Slot> slots(std::min<size_t>(settings.cores, jobs.size()));
  auto next = jobs.begin();
  for (Slot& slot : slots) start(slot, *next++, work, interruptions.formerMask());

  std::vector<pollfd> channels;
  for (size_t left = jobs.size(); left > 0;) {
    channels.clear();
    for (const Slot& slot : slots) channels.push_back({slot.job ? slot.worker->channel() : -1, POLLIN, 0});
    channels.push_back({interruptions.channel(), POLLIN, 0});
    poll(channels.data(), channels.size(), static_cast<int>(watchInterval.count()));
    // Ctrl-C kills the workers too, and that is no crash.
    if (const int signal = interruptions.take()) return signal;

    std::vector<Outcome> outcomes;
    for (size_t i = 0; i < slots.size(); ++i) {
      auto outcome = slots[i].job ? attend(slots[i], channels[i].revents != 0, settings) : std::nullopt;
      if (!outcome) continue;
      outcomes.push_back(std::move(*outcome));
      if (next != jobs.end()) start(slots[i], *next++, work, interruptions.formerMask());
    }
    left -= outcomes.size();
    for (Outcome& outcome : outcomes) finished(std::move(outcome));
  }
  return 0;
}

}  // namespace sanmen::cli
