// What a command declares (name, help, options) and the job that it does for one input.
//
// The framework around it supplies inputs, folders and batches, -o, --to, --out-dir, --json, --strict, --timeout and
// --encoding, prints results and diagnostics, and sets the exit status. A whole command, in cli/commands/weigh.cpp:
//
//   Command weighCommand() {
//     return {.name = "weigh",
//             .summary = "Print the mass of a model",
//             .examples = {"sanmen weigh part.step --density 7.85"},
//             .options = {{"--density", "G/CM3", "Density of the material (default 1)"}},
//             .prepare = [](const Arguments& arguments) -> Task {
//               const double density = arguments.number("--density", 0, 100).value_or(1);
//               return [=](const Job& job, Result& result) {
//                 const double mass = density * volumeOf(job.input);
//                 result.text = fmt::format("{} g\n", mass);
//                 result.fields.emplace_back("mass", mass);
//               };
//             }};
//   }
#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/json.hpp"
#include "core/diagnostics.hpp"

namespace sanmen {

struct Option {
  /// "--deflection" or "-D,--define". A name without a dash, such as "QUESTION", is a required word before the inputs.
  std::string name;
  /// What the help calls its value, such as "MM"; empty for a flag. A "FILE" is another input, which no output may
  /// replace; shell completion offers paths for it and for "PATH" and "DIR".
  std::string value;
  std::string help;
  std::vector<std::string> choices;  ///< If not empty, other values are refused.
  bool repeats = false;              ///< It may be given more than once.
  int words = 1;                     ///< How many words follow the name each time.
};

/// The options as typed, looked up by their long name. A bad value throws an `Error` with the code "usage".
struct Arguments {
  struct Given {
    std::string name, value;
  };
  std::vector<Given> given;  ///< In the order typed, one entry for each flag and each word of a value.

  bool has(std::string_view name) const;
  std::optional<std::string> text(std::string_view name) const;
  std::vector<std::string> texts(std::string_view name) const;
  /// A finite number from `least` to `most`.
  std::optional<double> number(std::string_view name, double least = -infinity, double most = infinity) const;
  std::optional<long> integer(std::string_view name, long least, long most) const;
  std::optional<Vec3> point(std::string_view name) const;  ///< "X,Y,Z"
};

/// Exactly `count` finite numbers with `separator` between them, or a usage error that names `option`.
std::vector<double> parseNumbers(std::string_view option, std::string_view text, size_t count, char separator = ',');

struct Output {
  std::filesystem::path path;  ///< "-" is standard output. Its folder exists, and it is none of the inputs.
  std::string format;          ///< From the extension or --to: lower case, no dot, such as "step".
};

struct Job {
  std::filesystem::path input;   ///< "-" is standard input.
  std::vector<Output> outputs;   ///< From -o, or from --out-dir and --to.
  std::filesystem::path outDir;  ///< --out-dir, or in a batch the folder below it that mirrors the input's; or empty.
  std::string encoding;          ///< --encoding, or empty.
  bool strict = false;
  int threads = 1;  ///< This job's share of the cores.
  std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::time_point::max();
};

/// Exit status 0: Ok, Verified, Ambiguous. 1: Invalid, Approximate, Failed; under --strict also Ambiguous, and Ok with
/// a warning. 2: Error.
enum class Status { Ok, Verified, Ambiguous, Invalid, Approximate, Failed, Error };

struct Result {
  Status status = Status::Ok;
  std::vector<std::filesystem::path> outputs;  ///< Every file that was written.
  Diagnostics diagnostics;
  Json::Object fields;  ///< Added to the --json line.
  std::string text;     ///< Whole lines for standard output, printed unless --json is given.
};

/// Does one job, in a worker process, and prints nothing itself. Whatever it throws becomes `Status::Error`, and what
/// it has put in the result so far is kept. A worker calls one task for many jobs, so a mutable lambda can keep what
/// is costly to make.
using Task = std::function<void(const Job&, Result&)>;

struct Command {
  enum class Reads { Anything, Drawings, Models, Scripts };
  enum class Writes { Nothing, Optionally, Always };

  std::string name;
  std::string summary;      ///< One line, with no full stop.
  std::string description;  ///< Further paragraphs for --help and the manual page; they are wrapped for you.
  std::vector<std::string> examples;
  std::vector<Option> options;
  Reads reads = Reads::Anything;  ///< Which files are taken from a folder.
  Writes writes = Writes::Nothing;
  /// Above 0: the default --timeout in seconds, which the task meets itself through `Job::deadline`. Its worker is
  /// killed only some seconds later.
  double softTimeout = 0;
  /// Reads the options, once, before any worker is forked: it must be quick and start no thread.
  std::function<Task(const Arguments&)> prepare;
  /// In place of `prepare`, for a command that is no batch of jobs and takes none of their options. Its inputs are the
  /// arguments named "INPUT". Returns the exit status.
  std::function<int(const Arguments&)> runAlone;
};

}  // namespace sanmen
