// Gathers records into a summary, JUnit XML and a web page.
#pragma once

#include <map>

#include "cli/report/record.hpp"

namespace sanmen::cli {

class Reports {
 public:
  /// Follows --junit and --html. Without them no record is kept, so memory does not grow.
  Reports(std::string title, const Arguments& arguments);

  void add(Record record);

  /// "12 files: 11 ok, 1 invalid"
  std::string summary() const;
  int exitStatus() const { return exitStatus_; }
  bool usesStandardOutput() const { return junit_ == "-" || html_ == "-"; }

  /// Throws Error.
  void write() const;

 private:
  std::string title_;
  std::optional<std::string> junit_, html_;
  std::vector<Record> records_;
  std::map<Status, size_t> counts_;
  int exitStatus_ = exitSuccess;
};

/// How many records have each code as a warning or an error.
std::map<std::string, size_t> filesByCode(const std::vector<Record>& records);

/// One test case for each record: exit status 1 is a failure, and 2 an error.
std::string junitReport(const std::string& title, const std::vector<Record>& records);

/// A page that needs no other file and has no script. The worst records come first.
std::string htmlReport(const std::string& title, const std::string& summary, const std::vector<Record>& records);

/// For the text and attributes of both. `text` must be UTF-8; characters that XML forbids are replaced.
std::string escapedMarkup(std::string_view text);

/// "0.25 s", "3 min 20 s" or "2 h 5 min".
std::string describeDuration(double seconds);

}  // namespace sanmen::cli
