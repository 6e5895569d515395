// The time limit, which every long loop of the solver looks at.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>

namespace sanmen::solver {

/// The attempt has run out of time, or grown past what memory should hold.
struct OutOfBudget : std::exception {};

struct Deadline {
  std::chrono::steady_clock::time_point end = std::chrono::steady_clock::time_point::max();
  const std::atomic<bool>* calledOff = nullptr;  ///< Set when the work is no longer needed.

  bool passed() const { return (calledOff != nullptr && *calledOff) || std::chrono::steady_clock::now() >= end; }
  void check() const {
    if (passed()) throw OutOfBudget{};
  }
  /// A deadline that leaves all but `share` of the remaining time for later.
  Deadline portion(double share) const {
    // Counted back from the end: forward, rounding would overflow where there is no limit.
    const auto later = (end - std::chrono::steady_clock::now()) * (1 - share);
    return {end - std::chrono::duration_cast<std::chrono::steady_clock::duration>(later), calledOff};
  }
};

}  // namespace sanmen::solver
