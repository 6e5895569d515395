// Searches folders and reads lists of files.
#include "cli/batch/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "cli/usage/usage.hpp"
#include "core/splitting.hpp"
#include "formats/files.hpp"
#include "formats/formats.hpp"

namespace sanmen::cli {
namespace {

namespace fs = std::filesystem;

bool isReadBy(const Command& command, const fs::path& file) {
  const Format* format = formatForExtension(file.extension().native());
  if (command.reads == Command::Reads::Scripts) return format == formatForExtension("sol");
  return format && ((format->readDrawing && command.reads != Command::Reads::Models) ||
                    (format->readModel && command.reads != Command::Reads::Drawings));
}

void addFolder(const Command& command, const fs::path& top, const fs::path& outDir, Inputs& inputs) {
  const size_t nameStart = (top / "").native().size();
  const auto first = std::ssize(inputs.files);
  for (std::vector<fs::path> folders = {top}; !folders.empty();) {
    const fs::path folder = std::move(folders.back());
    folders.pop_back();
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
      std::error_code ignored;
      if (entry.path().filename().native().starts_with('.')) continue;
      if (entry.is_directory(ignored)) {
        if (!entry.is_symlink(ignored) && !fs::equivalent(entry, outDir, ignored)) folders.push_back(entry);
      } else if (isReadBy(command, entry)) {
        inputs.files.push_back({entry.path(), nameStart});
      } else {
        ++inputs.passedOver;
      }
    }
    // As an input it fails with its own line in the report, and stops nothing else.
    if (error) inputs.files.push_back({folder, std::min(nameStart, folder.native().size())});
  }
  std::ranges::sort(inputs.files.begin() + first, inputs.files.end(), {}, &Input::path);
}

std::vector<std::string> listedIn(const std::string& list) {
  std::string bytes;
  try {
    bytes = readFile(list);
  } catch (const Error& error) {
    throw Error(error.diagnostic().code, error.what(), {.file = list});
  }
  const char separator = bytes.find('\0') == std::string::npos ? '\n' : '\0';
  std::vector<std::string> paths;
  for (std::string_view path :
       splitAt(separator, std::string_view(bytes).substr(bytes.starts_with("\xef\xbb\xbf") ? 3 : 0))) {
    if (separator == '\n' && path.ends_with('\r')) path.remove_suffix(1);
    if (!path.empty()) paths.emplace_back(path);
  }
  return paths;
}

}  // namespace

Inputs findInputs(const Command& command, const Arguments& arguments) {
  std::vector<std::string> named = arguments.texts("INPUT");
  const auto list = arguments.text("--files-from");
  if (named.empty() && !list) throw Error("usage", "an input is missing: " + synopsisOf(command));
  Inputs inputs{.isBatch = list || named.size() > 1};
  if (list) {
    for (std::string& path : listedIn(*list)) named.push_back(std::move(path));
  }
  const fs::path outDir = arguments.text("--out-dir").value_or("");
  for (const std::string& path : named) {
    if (std::error_code ignored; path != "-" && fs::is_directory(path, ignored)) {
      inputs.isBatch = true;
      addFolder(command, path, outDir, inputs);
    } else {
      inputs.files.push_back({path, path.rfind('/') + 1});
    }
  }
  // An empty list is how a script says that nothing has changed; an empty folder is more likely a mistake.
  if (inputs.files.empty() && !named.empty()) {
    throw Error("no-inputs", fmt::format("no file here has an extension that 'sanmen {}' reads", command.name),
                {.file = named.front()});
  }
  if (named.size() > 1) {
    std::unordered_set<std::string> seen;
    std::erase_if(inputs.files,
                  [&](const Input& input) { return !seen.insert(fs::path(input.path).lexically_normal()).second; });
  }
  return inputs;
}

}  // namespace sanmen::cli
