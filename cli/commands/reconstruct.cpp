// sanmen reconstruct: an engineering drawing as a proven solid.
#include "reconstruct/reconstruct.hpp"

#include <fmt/core.h>

#include <map>

#include "cli/commands/commands.hpp"
#include "cli/pictures.hpp"
#include "cli/sheet_options.hpp"
#include "cli/writing.hpp"
#include "core/ascii.hpp"
#include "formats/formats.hpp"
#include "formats/step/read_back.hpp"
#include "reconstruct/explanation.hpp"

namespace sanmen {
namespace {

namespace fs = std::filesystem;

constexpr long usualSolids = 10;

struct Request {
  SheetOptions sheet;
  SolveOptions solve;
  WriteOptions writing;
  bool all = false, wireframe = false;
  fs::path explanation;
};

bool isPng(const fs::path& path) { return equalIgnoringCase(path.extension().string(), ".png"); }

/// Without --out-dir, every input's explanation would take one name.
void requirePlaceForEach(const Arguments& arguments) {
  const std::vector<std::string> inputs = arguments.texts("INPUT");
  std::error_code unknown;
  const bool many =
      arguments.has("--files-from") || inputs.size() > 1 || (!inputs.empty() && fs::is_directory(inputs[0], unknown));
  for (const char* option : {"--explain", "--debug-dir"}) {
    if (many && arguments.has(option) && !arguments.has("--out-dir"))
      throw Error("usage", fmt::format("{} serves one input; for many, add --out-dir DIR", option));
  }
}

Request requestFrom(const Arguments& arguments) {
  requirePlaceForEach(arguments);
  const auto most = arguments.integer("--max-solids", 2, 1000);
  Request request{sheetOptionsFrom(arguments),  {},
                  writeOptionsFrom(arguments),  arguments.has("--all") || most,
                  arguments.has("--wireframe"), arguments.text("--explain").value_or("")};
  if (request.all) request.solve.mostSolids = most.value_or(usualSolids);
  request.solve.survivesWriting = survivesStep;
  request.solve.debugDir = arguments.text("--debug-dir").value_or("");
  if (arguments.has("--explain") && !isPng(request.explanation) &&
      !equalIgnoringCase(request.explanation.extension().string(), ".svg")) {
    throw Error("usage", fmt::format("--explain writes svg or png, not \"{}\"", request.explanation.string()));
  }
  if (request.all && request.wireframe)
    throw Error("usage", "--all and --wireframe do not go together: there is one wireframe");
  return request;
}

void checkOutputs(const Job& job, const Request& request) {
  for (const Output& output : job.outputs) {
    if (request.all && output.path == "-")
      throw Error("usage", "--all writes several files, so it needs a file name, not -");
    if (output.path.lexically_normal() == request.explanation.lexically_normal())
      throw Error("output-collision", "this output is named twice", {.file = output.path});
    const Format* format = formatForExtension(output.format);
    if (output.format == "png" || (format != nullptr && format->writeModel != nullptr)) continue;
    throw Error("usage",
                fmt::format("reconstruct writes a model, such as step, or a png picture, not \"{}\"", output.format));
  }
  std::error_code unknown;
  if (fs::equivalent(request.explanation, job.input, unknown))
    throw Error("usage", "--explain would replace the input");
}

/// In a batch, each input has its own file or folder.
fs::path ownPath(const Job& job, const fs::path& path) {
  return job.outDir.empty() ? path : job.outDir / (job.input.stem().string() + "." + path.filename().string());
}

/// Writes the first `count` solids to each output, numbering all but the first.
void writeSolids(const std::vector<TopoDS_Shape>& solids, size_t count, const Job& job, const Findings& reading,
                 const WriteOptions& options, Result& result) {
  std::vector<Output> outputs;
  std::map<fs::path, TopoDS_Shape> shapes;
  for (size_t i = 0; i < std::min(count, solids.size()); ++i) {
    for (Output output : job.outputs) {
      if (i > 0) output.path.replace_extension(fmt::format(".{}{}", i + 1, output.path.extension().string()));
      shapes[output.path] = solids[i];
      outputs.push_back(std::move(output));
    }
  }
  const std::string name = job.input == "-" ? "part" : job.input.stem().string();
  writeOutputs([&](const Output& output) { return modelOf(shapes.at(output.path), name); }, reading, outputs, options,
               result);
}

Reconstruction wireframeOf(const Drawing& drawing, const SheetOptions& options) {
  Sheet sheet = interpretSheet(drawing, options);
  Reconstruction found{.diagnostics = std::move(sheet.diagnostics)};
  if (sheet.interpretations.empty()) return found;
  const Interpretation& reading = found.interpretation.emplace(std::move(sheet.interpretations[0]));
  if (reading.views.views.size() < 2) throw Error("usage", "--wireframe needs a drawing of two or more views");
  std::ranges::copy(reading.decisions, std::back_inserter(found.diagnostics));
  const TopoDS_Shape edges = wireframeOf(reading.views);
  if (edges.IsNull() || edges.NbChildren() == 0) {
    found.diagnostics.push_back({Severity::Error, "no-edges", "no edge in space agrees with all the views"});
  } else {
    found.solids.push_back(edges);
  }
  return found;
}

void addFields(const Reconstruction& found, Result& result) {
  result.fields.emplace_back("exhaustive", found.exhaustive);
  result.fields.emplace_back("solids", found.solids.size());
  if (!found.interpretation) return;
  Json::Array views;
  for (const View& view : found.interpretation->views.views) views.emplace_back(nameOf(view.side));
  if (views.size() > 1) {
    result.fields.emplace_back("projection",
                               found.interpretation->projection == ProjectionAngle::First ? "first" : "third");
  }
  result.fields.emplace_back("views", views);
}

void reconstructOne(const Job& job, Request request, Result& result) {
  checkOutputs(job, request);
  Findings findings;
  const Drawing drawing = readDrawing(job.input, {.encoding = job.encoding}, findings);
  request.solve.deadline = job.deadline;
  if (!request.solve.debugDir.empty()) {
    request.solve.debugDir = ownPath(job, request.solve.debugDir);
    fs::create_directories(request.solve.debugDir);
  }
  const Reconstruction found =
      request.wireframe ? wireframeOf(drawing, request.sheet) : reconstruct(drawing, request.sheet, request.solve);
  result.diagnostics = std::exchange(findings.diagnostics, {});
  std::ranges::copy(found.diagnostics, std::back_inserter(result.diagnostics));
  constexpr std::array statuses{Status::Verified, Status::Ambiguous, Status::Approximate, Status::Failed};
  if (request.wireframe) {
    result.status = found.solids.empty() ? Status::Failed : Status::Ok;
  } else {
    result.status = statuses[static_cast<size_t>(found.fit)];
    addFields(found, result);
  }
  writeSolids(found.solids, request.all ? found.solids.size() : 1, job, std::exchange(findings, {}), request.writing,
              result);
  const auto explain = [&](const fs::path& path) {
    const Drawing picture = explanationOf(drawing, found);
    if (isPng(path)) {
      writePicture(render(picture, {}, findings.diagnostics), path, result);
    } else {
      std::ranges::move(writeDocument(picture, path, "svg", {}, findings), std::back_inserter(result.outputs));
    }
  };
  if (!request.explanation.empty()) explain(ownPath(job, request.explanation));
  if (!request.solve.debugDir.empty()) explain(request.solve.debugDir / "sheet.svg");
  std::ranges::move(findings.diagnostics, std::back_inserter(result.diagnostics));
}

}  // namespace

Command reconstructCommand() {
  std::vector<Option> options{
      {"--all", "", "Where several solids fit, write the others too, as part.2.step, part.3.step..."},
      {"--max-solids", "N", "As --all, with at most so many (default 10)"},
      {"--wireframe", "", "Write only the edges in space that agree with the views"},
      {"--explain", "PATH", "Draw how the sheet was read, with faults in red, as SVG or PNG"},
      {"--debug-dir", "DIR", "Draw what each stage found"}};
  std::ranges::move(sheetOptions(), std::back_inserter(options));
  std::ranges::move(writeOptions(), std::back_inserter(options));
  return {.name = "reconstruct",
          .summary = "Turn a drawing into a proven solid",
          .description =
              "Reads DXF, SXF, SVG, vector PDF or typed .views. Finds the views on the sheet, builds the solid, and "
              "proves it by projecting it again. The status is verified, ambiguous (other solids fit too), approximate "
              "(the nearest solid is written, and the lines at fault are listed) or failed.\n\n"
              "Projection, scale, units and views are found from the sheet; the options override them. The default "
              "--timeout is 20 s.",
          .examples = {"sanmen reconstruct bracket.dxf -o bracket.step -o bracket.png",
                       "sanmen reconstruct sheet.pdf -o part.step --explain how.png",
                       "sanmen reconstruct plate.dxf --thickness 3.2 -o plate.step",
                       "sanmen reconstruct drawings/ --out-dir solids --to step --json"},
          .options = std::move(options),
          .reads = Command::Reads::Drawings,
          .writes = Command::Writes::Optionally,
          .softTimeout = 20,
          .prepare = [](const Arguments& arguments) -> Task {
            return [request = requestFrom(arguments)](const Job& job, Result& result) {
              reconstructOne(job, request, result);
            };
          }};
}

}  // namespace sanmen
