// Shows how far a batch has come, on standard error.
#pragma once

#include "cli/report/record.hpp"

namespace sanmen::cli {

/// On a terminal, one line that is drawn over and over; elsewhere, a plain line for each input.
class Progress {
 public:
  Progress(size_t total, bool shown);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { hide(); }

  void count(const Record& record);
  /// Takes the bar away, so that something else can be printed.
  void hide();
  void show();

 private:
  size_t total_, done_ = 0;
  bool shown_, onTerminal_, barDrawn_ = false;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
};

}  // namespace sanmen::cli
