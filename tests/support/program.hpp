// Runs the built program, or any other, and reads its --json output. A suite that calls `runSanmen` names
// `test_program` among its libraries, so that the program is built first.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/files.hpp"

namespace sanmen::test {

/// The value at a JSON pointer such as "/diagnostics/0/code": a string as itself, anything else as JSON, and "" if
/// there is none. Throws if `json` is not JSON.
std::string jsonAt(std::string_view json, const std::string& pointer);

std::vector<std::string> linesOf(std::string_view text);

struct Run {
  int status = 0;  ///< The exit status, or 128 plus the signal, as a shell gives it.
  std::string out, err;

  /// From the first line of standard output.
  std::string json(const std::string& pointer) const;
  double number(const std::string& pointer) const;
  /// Whether a diagnostic in the --json output has this code.
  bool reports(std::string_view code) const;
};

struct RunOptions {
  std::string input;                     ///< Its standard input.
  std::vector<std::string> environment;  ///< Added to the test's own, each as "NAME=value".
  std::string folder;                    ///< Where it runs; by default the repository's root.
};

/// A child process with a cache folder of its own. It is killed if it still runs when this is destroyed.
class Process {
 public:
  /// Exits with what `body` returns.
  Process(const std::function<int()>& body, const RunOptions& options);
  /// The first word is looked for on the PATH.
  Process(const std::vector<std::string>& words, const RunOptions& options);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  int id() const { return id_; }
  std::string outputSoFar() const { return contentsOf(streams_ / "out"); }
  Run wait();

 private:
  TemporaryFolder streams_;
  int id_ = 0;
};

std::string sanmenPath();

Run runSanmen(std::vector<std::string> arguments, const RunOptions& options = {});

/// Runs a script in bash, stopping at its first failure, with the built program on the PATH.
Run runShell(const std::string& script, RunOptions options = {});

}  // namespace sanmen::test
