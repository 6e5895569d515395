// sanmen report: merges the --json output of several runs.
#include <fmt/core.h>

#include "cli/batch/outputs.hpp"
#include "cli/commands/commands.hpp"
#include "cli/console.hpp"
#include "cli/report/reports.hpp"
#include "cli/usage/usage.hpp"
#include "core/ascii.hpp"
#include "core/splitting.hpp"
#include "formats/files.hpp"

namespace sanmen::cli {
namespace {

struct Line {
  std::string text;
  Record record;
};

/// Returns whether the whole file could be read. A later line for an input replaces an earlier one.
bool readLines(const std::string& path, std::map<std::string, Line>& byInput) {
  std::string bytes;
  try {
    bytes = readFile(path);
  } catch (const Error& error) {
    printDiagnostic(path, error.diagnostic());
    return false;
  }
  long number = 0;
  Diagnostics faults;
  for (const std::string_view text : splitAt('\n', bytes)) {
    ++number;
    if (withoutBlanks(text).empty()) continue;
    if (const auto record = parseRecord(text)) {
      byInput[record->input] = {std::string(text), *record};
    } else if (faults.empty()) {
      faults.push_back({Severity::Error, "bad-report", "this is not a whole line of --json output", {.line = number}});
    }
  }
  for (const Diagnostic& fault : faults) printDiagnostic(path, fault);
  return faults.empty();
}

std::string describeResults(const std::vector<Record>& records, const std::string& summary) {
  std::string text;
  for (const Record& record : records) {
    if (record.exitStatus == exitSuccess) continue;
    std::string codes;
    for (const auto& [code, files] : filesByCode({record})) codes += fmt::format(" [{}]", code);
    text += fmt::format("{}: {}{}\n", record.input, nameOf(record.status), codes);
  }
  for (const auto& [code, files] : filesByCode(records)) text += fmt::format("{:>7}  {}\n", files, code);
  return withoutControls(text + summary + '\n');
}

int mergeReports(const Arguments& arguments) {
  const Command command = reportCommand();
  if (!arguments.has("INPUT")) throw Error("usage", "an input is missing: " + synopsisOf(command));
  checkReportPaths(command, arguments);
  std::map<std::string, Line> byInput;
  bool whole = true;
  for (const std::string& path : arguments.texts("INPUT")) whole = readLines(path, byInput) && whole;
  // One shard may well be empty. If all are, the runs never started, and that must not pass for success.
  if (whole && byInput.empty()) throw Error("no-inputs", "the reports hold no result");

  Reports reports(command.name, arguments);
  std::vector<Record> records;
  for (auto& [input, line] : byInput) {
    if (arguments.has("--json")) printResult(line.text + '\n');
    reports.add(line.record);
    records.push_back(std::move(line.record));
  }
  if (!arguments.has("--json") && !arguments.has("--quiet") && !reports.usesStandardOutput()) {
    printResult(describeResults(records, reports.summary()));
  }
  reports.write();
  return whole ? reports.exitStatus() : exitError;
}

}  // namespace
}  // namespace sanmen::cli

sanmen::Command sanmen::reportCommand() {
  return {.name = "report",
          .summary = "Merge the --json output of several runs into a summary, JUnit XML or a web page",
          .description =
              "Where an input has several lines, the last counts. The exit status is the worst among the results, or 2 "
              "if a line is cut short or foreign.",
          .examples = {"sanmen report shard-*.jsonl --junit results.xml --html results.html"},
          .options = cli::reportOptions(),
          .runAlone = cli::mergeReports};
}
