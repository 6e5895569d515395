// Writes records as JUnit XML, which CI servers show as test results.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "cli/report/reports.hpp"

namespace sanmen::cli {
namespace {

std::string testCase(const std::string& title, const Record& record) {
  std::string lines;
  for (const Diagnostic& diagnostic : record.diagnostics) {
    lines += escapedMarkup(fmt::format("{}: {}: {}\n", locationOf(record.input, diagnostic.place),
                                       nameOf(diagnostic.severity), describe(diagnostic)));
  }
  std::string body;
  if (record.exitStatus != exitSuccess) {
    const auto worst = std::ranges::max_element(record.diagnostics, {}, &Diagnostic::severity);
    const bool explained = worst != record.diagnostics.end();
    body =
        fmt::format(R"(<{0} type="{1}" message="{2}">{3}</{0}>)", record.exitStatus == exitError ? "error" : "failure",
                    escapedMarkup(explained ? worst->code : nameOf(record.status)),
                    escapedMarkup(explained ? worst->message : nameOf(record.status)), lines);
  } else if (!lines.empty()) {
    body = fmt::format("<system-out>{}</system-out>", lines);
  }
  return fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"{:.3f}\">{}</testcase>\n", escapedMarkup(title),
                     escapedMarkup(record.input), record.seconds, body);
}

}  // namespace

std::string junitReport(const std::string& title, const std::vector<Record>& records) {
  std::array<size_t, 3> byExitStatus{};
  double seconds = 0;
  std::string cases;
  for (const Record& record : records) {
    ++byExitStatus.at(record.exitStatus);
    seconds += record.seconds;
    cases += testCase(title, record);
  }
  const std::string attributes =
      fmt::format(R"(name="{}" tests="{}" failures="{}" errors="{}" time="{:.3f}")", escapedMarkup(title),
                  records.size(), byExitStatus[exitNegative], byExitStatus[exitError], seconds);
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites {0}>
  <testsuite {0}>
{1}  </testsuite>
</testsuites>
)",
                     attributes, cases);
}

}  // namespace sanmen::cli
