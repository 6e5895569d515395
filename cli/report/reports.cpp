// Counts records and writes the reports that were asked for.
#include "cli/report/reports.hpp"

#include <fmt/core.h>

#include <set>

#include "cli/console.hpp"
#include "cli/counted.hpp"
#include "formats/files.hpp"

namespace sanmen::cli {

Reports::Reports(std::string title, const Arguments& arguments)
    : title_("sanmen " + std::move(title)), junit_(arguments.text("--junit")), html_(arguments.text("--html")) {}

void Reports::add(Record record) {
  ++counts_[record.status];
  exitStatus_ = std::max(exitStatus_, record.exitStatus);
  if (junit_ || html_) records_.push_back(std::move(record));
}

std::string Reports::summary() const {
  size_t total = 0;
  std::string parts;
  for (const auto& [status, count] : counts_) {
    total += count;
    parts += fmt::format("{} {} {}", parts.empty() ? ":" : ",", count, nameOf(status));
  }
  return counted(total, "file") + parts;
}

void Reports::write() const {
  if (junit_) writeFile(*junit_, junitReport(title_, records_));
  if (html_) writeFile(*html_, htmlReport(title_, summary(), records_));
}

std::map<std::string, size_t> filesByCode(const std::vector<Record>& records) {
  std::map<std::string, size_t> counts;
  for (const Record& record : records) {
    std::set<std::string_view> seen;
    for (const Diagnostic& diagnostic : record.diagnostics) {
      if (diagnostic.severity != Severity::Note && seen.insert(diagnostic.code).second) ++counts[diagnostic.code];
    }
  }
  return counts;
}

std::string escapedMarkup(std::string_view text) {
  std::string result;
  for (const char c : withoutControls(text)) {
    if (std::string_view("<>&\"'").find(c) == std::string_view::npos) {
      result += c;
    } else {
      result += fmt::format("&#{};", static_cast<int>(c));
    }
    if (result.ends_with("\xef\xbf\xbe") || result.ends_with("\xef\xbf\xbf")) result.back() = '\xbd';
  }
  return result;
}

std::string describeDuration(double seconds) {
  if (seconds < 10) return fmt::format("{:.2g} s", std::max(seconds, 0.001));
  const long whole = std::lround(seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

}  // namespace sanmen::cli
