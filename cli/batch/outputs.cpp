// Works out and checks the names of outputs, before any work starts.
#include "cli/batch/outputs.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <set>

#include "cli/batch/stable_hash.hpp"
#include "cli/usage/usage.hpp"
#include "core/ascii.hpp"
#include "formats/formats.hpp"

namespace sanmen::cli {
namespace {

namespace fs = std::filesystem;

std::string formatNamed(const std::string& extension) {
  return lowerCase(extension.substr(extension.starts_with('.') ? 1 : 0));
}

/// --to names the format of a lone output, and among several, of those whose names do not.
std::vector<Output> namedOutputs(const std::vector<std::string>& paths, const std::vector<std::string>& formats) {
  if (formats.size() > 1) throw Error("usage", "--to may repeat only with --out-dir; repeat -o instead");
  std::vector<Output> outputs;
  for (const std::string& path : paths) {
    Output output{path == "/dev/stdout" ? "-" : path, formatNamed(fs::path(path).extension())};
    if (!formats.empty() && (paths.size() == 1 || output.format.empty())) output.format = formats.front();
    if (output.format.empty()) {
      throw Error("usage", fmt::format("'{}' has no extension to tell its format by; add --to EXT", path));
    }
    outputs.push_back(std::move(output));
  }
  return outputs;
}

void requireWritablePlace(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) {
    throw Error("cannot-write", "this is a folder; name a file, or use --out-dir", {.file = path});
  }
  if (path.has_parent_path() && !fs::is_directory(path.parent_path(), ignored)) {
    throw Error("cannot-write", fmt::format("there is no folder {}", path.parent_path().native()), {.file = path});
  }
}

/// The files that a run reads, known by device and inode so that no link or spelling disguises one.
class ReadFiles {
 public:
  ReadFiles(const Command& command, const Arguments& arguments) {
    for (const std::string& path : arguments.texts("INPUT")) add(path);
    for (const std::string& path : arguments.texts("--files-from")) add(path);
    for (const Option& option : command.options) {
      if (option.value != "FILE") continue;
      for (const std::string& path : arguments.texts(spellingsOf(option).back())) add(path);
    }
  }

  void add(const std::string& path) {
    if (const auto identity = identityOf(path == "-" ? "/dev/stdin" : path)) identities_.insert(*identity);
  }

  void protectFrom(const fs::path& output) const {
    if (const auto identity = identityOf(output); output != "-" && identity && identities_.contains(*identity)) {
      throw Error("output-is-input", "this output would replace an input", {.file = output});
    }
  }

 private:
  using Identity = std::pair<dev_t, ino_t>;

  static std::optional<Identity> identityOf(const std::string& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
    return Identity{status.st_dev, status.st_ino};
  }

  std::set<Identity> identities_;
};

std::vector<fs::path> reportPaths(const Arguments& arguments) {
  std::vector<fs::path> paths;
  for (const char* option : {"--junit", "--html"}) {
    if (const auto path = arguments.text(option)) paths.emplace_back(*path);
  }
  return paths;
}

void requireDistinct(const std::vector<fs::path>& paths, bool json) {
  std::set<fs::path> seen;
  for (const fs::path& path : paths) {
    if (path == "-" && json) throw Error("usage", "--json and an output of - would share standard output");
    std::error_code ignored;
    if (!seen.insert(path == "-" ? path : fs::weakly_canonical(fs::absolute(path, ignored), ignored)).second) {
      throw Error("output-collision", "this output is named twice", {.file = path});
    }
  }
}

void requireDistinctNames(const OutputPlan& plan, const Inputs& inputs) {
  // Sorted hashes take a fraction of the memory of a set of names.
  std::vector<std::pair<uint64_t, const Input*>> hashes;
  const auto nameOf = [&](const Input& input) { return plan.outputsOf(input).front().path; };
  for (const Input& input : inputs.files) hashes.emplace_back(stableHash(nameOf(input).native()), &input);
  std::ranges::sort(hashes);
  std::string clashes;
  for (size_t i = 1; i < hashes.size(); ++i) {
    const Input& first = *hashes[i - 1].second;
    const Input& second = *hashes[i].second;
    if (hashes[i - 1].first != hashes[i].first || nameOf(first) != nameOf(second)) continue;
    clashes += fmt::format("\n  {} and {} would both become {}", first.path, second.path, nameOf(first).native());
  }
  if (!clashes.empty()) throw Error("output-collision", "inputs would share an output; nothing was done" + clashes);
}

}  // namespace

OutputPlan::OutputPlan(const Command& command, const Arguments& arguments, const Inputs& inputs)
    : outDir_(arguments.text("--out-dir").value_or("")) {
  for (const std::string& extension : arguments.texts("--to")) {
    const std::string format = formatNamed(extension);
    if (format != "png" && !formatForExtension(format)) {
      throw Error("usage", fmt::format("--to takes the extension of a format, such as step, not '{}'", extension));
    }
    if (std::ranges::find(formats_, format) == formats_.end()) formats_.push_back(format);
  }
  if (const std::vector<std::string> paths = arguments.texts("--output"); !paths.empty()) {
    if (inputs.files.size() > 1) throw Error("usage", "-o serves one input; for many, use --out-dir DIR --to EXT");
    named_ = namedOutputs(paths, formats_);
    formats_.clear();
  } else if (outDir_.empty() && !formats_.empty()) {
    throw Error("usage", "--to needs -o or --out-dir");
  } else if (command.writes == Command::Writes::Always && formats_.empty()) {
    throw Error("usage", "name an output with -o PATH, or with --out-dir DIR --to EXT");
  }

  std::vector<fs::path> typed = reportPaths(arguments);
  for (const Output& output : named_) typed.push_back(output.path);
  requireDistinct(typed, arguments.has("--json"));
  if (!formats_.empty()) requireDistinctNames(*this, inputs);

  ReadFiles read(command, arguments);
  for (const Input& input : inputs.files) read.add(input.path);
  for (const fs::path& path : typed) read.protectFrom(path);
  for (const Input& input : inputs.files) {
    for (const Output& output : outputsOf(input)) read.protectFrom(output.path);
  }

  if (std::error_code error; !outDir_.empty() && (fs::create_directories(outDir_, error), error)) {
    throw Error("cannot-write", "cannot make this folder: " + error.message(), {.file = outDir_});
  }
  for (const fs::path& path : typed) requireWritablePlace(path);
}

std::vector<Output> OutputPlan::outputsOf(const Input& input) const {
  std::vector<Output> outputs = named_;
  for (const std::string& format : formats_) {
    outputs.push_back({(outDir_ / (input.path == "-" ? "stdin" : input.name())).replace_extension(format), format});
  }
  return outputs;
}

fs::path OutputPlan::folderOf(const Input& input) const {
  const fs::path below = fs::path(input.name()).parent_path();
  return outDir_.empty() || below.empty() ? outDir_ : outDir_ / below;
}

bool OutputPlan::usesStandardOutput() const {
  return std::ranges::any_of(named_, [](const Output& output) { return output.path == "-"; });
}

void checkReportPaths(const Command& command, const Arguments& arguments) {
  const std::vector<fs::path> paths = reportPaths(arguments);
  requireDistinct(paths, arguments.has("--json"));
  const ReadFiles read(command, arguments);
  for (const fs::path& path : paths) {
    read.protectFrom(path);
    requireWritablePlace(path);
  }
}

}  // namespace sanmen::cli
