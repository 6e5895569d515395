// Draws the progress bar, or prints plain lines.
#include "cli/batch/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "cli/console.hpp"
#include "cli/report/reports.hpp"

namespace sanmen::cli {
namespace {

constexpr size_t barWidth = 30;
constexpr const char* clearLine = "\r\x1b[K";

bool canRedraw() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (!terminal || std::string_view(terminal) != "dumb");
}

}  // namespace

Progress::Progress(size_t total, bool shown) : total_(total), shown_(shown && total > 0), onTerminal_(canRedraw()) {}

void Progress::count(const Record& record) {
  ++done_;
  if (shown_ && !onTerminal_) {
    printMessage(fmt::format("[{}/{}] {}: {} in {}", done_, total_, record.input, nameOf(record.status),
                             describeDuration(record.seconds)));
  }
}

void Progress::hide() {
  if (barDrawn_) std::fputs(clearLine, stderr);
  barDrawn_ = false;
}

void Progress::show() {
  if (!shown_ || !onTerminal_) return;
  std::string bar(barWidth * done_ / total_, '#');
  bar.resize(barWidth, '.');
  std::string line = fmt::format("{}[{}] {}/{}", clearLine, bar, done_, total_);
  if (done_ > 0) {
    const double spent = std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
    const double left = spent * static_cast<double>(total_ - done_) / static_cast<double>(done_);
    line += fmt::format(", {} left", describeDuration(std::ceil(left)));
  }
  std::fputs(line.c_str(), stderr);
  barDrawn_ = true;
}

}  // namespace sanmen::cli
