// sanmen run: runs a script, then writes its model, its exports and its pictures.
#include <fmt/core.h>

#include <set>

#include "cli/commands/commands.hpp"
#include "cli/pictures.hpp"
#include "cli/writing.hpp"
#include "core/measures.hpp"
#include "formats/files.hpp"
#include "formats/script/script.hpp"
#include "render/palette.hpp"

namespace sanmen {
namespace {

namespace fs = std::filesystem;

ScriptDefinitions definitionsFrom(const Arguments& arguments) {
  ScriptDefinitions definitions;
  for (const std::string& typed : arguments.texts("--define")) {
    const size_t sign = typed.find('=');
    if (sign == 0 || sign == std::string::npos)
      throw Error("usage", fmt::format("-D takes NAME=VALUE, not '{}'", typed));
    definitions[typed.substr(0, sign)] = typed.substr(sign + 1);
  }
  return definitions;
}

/// `everything` holds the models of all pictures, so that three views keep one scale from frame to frame.
RenderOptions optionsFor(const ScriptPicture& picture, const Box3& everything) {
  using enum RenderStyle;
  using rendering::pixelOf;
  const ScriptEye& eye = picture.eye;
  RenderOptions options{.width = picture.width, .height = picture.height, .background = pixelOf(picture.background)};
  options.style = std::array{Wireframe, Hidden, Hidden, Flat, Smooth, Shaded}[static_cast<size_t>(eye.effect)];
  if (options.style == Hidden && eye.hiddenLines) options.style = Dashed;
  if (eye.threeViews) options.layout = eye.pictorial ? ViewLayout::Four : ViewLayout::Three;
  options.firstAngle = eye.firstAngle;
  options.tangentEdges = eye.facetLines;
  constexpr double roundnessAngle = 35;  // Twelve facets or more stand for a curved surface.
  options.creaseAngle = eye.facetLines ? 0 : roundnessAngle;
  options.camera = {.eye = eye.position, .target = eye.target, .perspective = eye.perspective};
  options.camera.halfHeight = distance(eye.position, eye.target) / eye.zoom;
  if (eye.threeViews) options.camera.frame = everything;
  options.axes = picture.axisLength.has_value();
  options.axisLength = picture.axisLength;
  if (picture.axisColour) options.axisColour = pixelOf(*picture.axisColour);
  return options;
}

/// Where a script's own files go. All of their names are checked before any is written.
class OutputFolder {
 public:
  OutputFolder(const Job& job, const ScriptResult& made) : folder_(job.outDir), read_(made.filesRead) {
    read_.push_back(job.input);
    if (folder_.empty() && !job.outputs.empty()) folder_ = job.outputs[0].path.parent_path();
    for (const Output& output : job.outputs) {
      if (output.path != "-") claim(output.path, {});
    }
  }

  fs::path reserve(const fs::path& name, const Place& place = {}) {
    fs::path path = folder_ / name;
    const fs::path below = resolved(path).lexically_relative(resolved(folder_ / "."));
    if (below.empty() || *below.begin() == "..") {
      throw Error("outside-output-folder", fmt::format("a link leads '{}' out of the output folder", path.string()),
                  place);
    }
    claim(path, place);
    return path;
  }

 private:
  static fs::path resolved(const fs::path& path) { return fs::weakly_canonical(fs::absolute(path)); }

  void claim(const fs::path& path, const Place& place) {
    std::error_code ignored;
    if (std::ranges::any_of(read_, [&](const fs::path& input) { return fs::equivalent(input, path, ignored); })) {
      throw Error("output-is-input", fmt::format("'{}' would replace a file that the script reads", path.string()),
                  place);
    }
    if (!claimed_.insert(resolved(path)).second) {
      throw Error("output-collision", fmt::format("'{}' would be written twice", path.string()), place);
    }
  }

  fs::path folder_;
  std::vector<fs::path> read_;
  std::set<fs::path> claimed_;
};

void writeAll(const Job& job, const ScriptResult& made, const WriteOptions& options, const Findings& findings,
              Result& result) {
  if (!job.outputs.empty() && made.model.root.children.empty()) {
    throw Error("empty-model", "nothing is alive at the end of the script, so there is nothing to write");
  }
  OutputFolder folder(job, made);
  std::vector<fs::path> exports;
  for (const ScriptExport& one : made.exports) exports.push_back(folder.reserve(one.path, one.place));
  std::vector<fs::path> pictures;
  Box3 everything;
  const std::string stem = made.model.root.name;
  for (const ScriptPicture& picture : made.pictures) {
    const std::string number = made.pictures.size() == 1 ? "" : fmt::format("-{:04}", pictures.size() + 1);
    const bool taken =
        std::ranges::any_of(job.outputs, [&](const Output& output) { return output.path.filename() == stem + ".png"; });
    pictures.push_back(folder.reserve(stem + (number.empty() && taken ? "-0001" : number) + ".png"));
    if (picture.eye.threeViews) everything.add(measure(picture.model.root).bounds);
  }

  writeOutputs(made.model, findings, job, options, result);
  for (size_t i = 0; i < exports.size(); ++i) {
    if (exports[i].has_parent_path()) fs::create_directories(exports[i].parent_path());
    Result one;
    writeOutputs(made.exports[i].model, {}, {.outputs = {{exports[i], ""}}}, options, one);
    std::ranges::move(one.outputs, std::back_inserter(result.outputs));
    std::ranges::move(one.diagnostics, std::back_inserter(result.diagnostics));
  }
  for (size_t i = 0; i < pictures.size(); ++i) {
    const ScriptPicture& picture = made.pictures[i];
    writePicture(render(picture.model, optionsFor(picture, everything), result.diagnostics), pictures[i], result);
  }
}

void reportPrinted(const Job& job, const std::vector<std::string>& lines, Result& result) {
  const bool outputIsTaken = std::ranges::any_of(job.outputs, [](const Output& output) { return output.path == "-"; });
  for (const std::string& line : lines) {
    if (outputIsTaken) {
      result.diagnostics.push_back({Severity::Note, "printed", line});
    } else {
      result.text += line + "\n";
    }
  }
  result.fields.emplace_back("printed", Json::Array(lines.begin(), lines.end()));
}

void runOne(const Job& job, const ScriptDefinitions& definitions, const WriteOptions& options, Result& result) {
  const std::string bytes = readFile(job.input);
  if (job.input.extension() != ".sol" && job.input != "-") {
    const Format& format = formatOfContent(bytes, job.input);
    if (format.readModel != readScript) {
      throw Error("usage", fmt::format("this is a {} file, not a script; use convert", format.name));
    }
  }
  Findings findings;
  ScriptResult made;
  try {
    runScript({bytes, job.input, {.encoding = job.encoding}, findings}, definitions, made);
  } catch (const Error&) {
    reportPrinted(job, made.printed, result);
    throw;
  }
  reportPrinted(job, made.printed, result);
  writeAll(job, made, options, findings, result);
}

}  // namespace

Command runCommand() {
  std::vector<Option> options{
      {"-D,--define", "NAME=VALUE", "Give a variable this value in place of the script's own", {}, true}};
  std::ranges::move(writeOptions(), std::back_inserter(options));
  return {.name = "run",
          .summary = "Run a script of the modelling language",
          .description =
              "Writes all that is alive at the script's end to each -o. The script's pictures and exports go "
              "below --out-dir or, without that, beside the first -o or into the working folder. A script that "
              "fails writes nothing.",
          .examples = {"sanmen run bracket.sol -o bracket.step", "sanmen run fan.sol -D blades=7 -o fan.stl",
                       "sanmen run arm.sol --out-dir frames"},
          .options = std::move(options),
          .reads = Command::Reads::Scripts,
          .writes = Command::Writes::Optionally,
          .prepare = [](const Arguments& arguments) -> Task {
            return [definitions = definitionsFrom(arguments), writing = writeOptionsFrom(arguments)](
                       const Job& job, Result& result) { runOne(job, definitions, writing, result); };
          }};
}

}  // namespace sanmen
