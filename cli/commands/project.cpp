// sanmen project: a model's views as an engineering drawing.
#include <fmt/core.h>

#include <TopoDS_Shape.hxx>

#include "cli/commands/commands.hpp"
#include "cli/sheet_options.hpp"
#include "cli/writing.hpp"
#include "core/drafting/drafting.hpp"
#include "core/drafting/plain_forms.hpp"
#include "core/splitting.hpp"
#include "formats/formats.hpp"

namespace sanmen {
namespace {

/// In the order of `TangentEdges`.
std::vector<std::string> tangentChoices() { return {"none", "visible", "all"}; }

void readViews(std::string_view list, DraftingOptions& options) {
  constexpr std::array sides{Side::Front, Side::Top, Side::Right, Side::Left, Side::Bottom, Side::Back};
  std::vector<std::string_view> names = splitAt(',', list);
  options.isometric = std::erase(names, "iso") > 0;
  options.sides.clear();
  for (const Side side : sides) {
    if (std::erase(names, nameOf(side)) > 0) options.sides.push_back(side);
  }
  if (names.empty()) return;
  throw Error("usage", fmt::format("--views takes front, back, top, bottom, right, left and iso, with commas between "
                                   "them, not \"{}\"",
                                   names.front()));
}

DraftingOptions optionsFrom(const Arguments& arguments) {
  DraftingOptions options;
  options.firstAngle = arguments.text("--projection") == "first";
  readViews(arguments.text("--views").value_or(options.firstAngle ? "front,top,left" : "front,top,right"), options);
  const std::vector<std::string> choices = tangentChoices();
  const auto tangent = std::ranges::find(choices, arguments.text("--tangent-edges").value_or("none"));
  options.lines = {static_cast<TangentEdges>(tangent - choices.begin()), !arguments.has("--no-hidden-lines")};
  options.centreLines = !arguments.has("--no-centre-lines");
  if (const std::optional<std::string> name = arguments.text("--sheet")) {
    options.paper = standardPaper(*name);
    if (!options.paper) throw Error("usage", fmt::format("--sheet takes A0, A1, A2, A3 or A4, not \"{}\"", *name));
  }
  options.scale = scaleFrom(arguments);
  options.title = arguments.text("--title").value_or("");
  if (arguments.has("--title") && !options.paper) throw Error("usage", "--title is for the title block: add --sheet");
  return options;
}

void checkOutputs(const Job& job) {
  for (const Output& output : job.outputs) {
    const Format* format = formatForExtension(output.format);
    if (output.format == "png" || (format != nullptr && format->writeDrawing != nullptr)) continue;
    throw Error("usage", fmt::format("project writes dxf, sfc, p21, svg or png, not \"{}\"", output.format));
  }
}

/// Each format is given only what it can hold. The frame and title block are drawn in any case.
Drawing suitedTo(const std::string& format, Drawing drawing) {
  if (format == "dxf" || format == "svg") drawing.titleBlock.reset();
  if (format == "dxf") drawing.paper.reset();
  if (format == "svg") drafting::explodeDimensions(drawing);
  if (format != "dxf" && format != "svg" && format != "png") drafting::giveEntitiesTheirPens(drawing);
  return drawing;
}

void projectOne(const Job& job, DraftingOptions options, const WriteOptions& writing, Result& result) {
  checkOutputs(job);
  Findings findings;
  const Model model = readModel(job.input, {.encoding = job.encoding}, findings);
  if (options.title.empty()) options.title = job.input == "-" ? model.root.name : job.input.stem().string();
  const Draft draft = draftOf(shapeOf(model), options);
  writeOutputs([&](const Output& output) { return suitedTo(output.format, draft.drawing); }, findings, job.outputs,
               writing, result);
  result.fields.emplace_back("projection", options.firstAngle ? "first" : "third");
  result.fields.emplace_back("scale", draft.scale);
}

}  // namespace

Command projectCommand() {
  return {
      .name = "project",
      .summary = "Make a three-view drawing of a model",
      .description =
          "Writes DXF, SXF, SVG or PNG. Lines, arcs and ellipses are exact, and none is drawn twice. Visible, "
          "hidden and centre lines each have their own layer.",
      .examples = {"sanmen project part.step -o part.dxf",
                   "sanmen project part.step --sheet A3 --views front,top,right,iso -o part.sfc -o part.png",
                   "sanmen project parts/ --projection first --sheet A4 --out-dir drawings --to dxf"},
      .options = {{"--projection", "ANGLE", "How the views are arranged (default third)", {"first", "third"}},
                  {"--views", "LIST",
                   "Any of front, back, top, bottom, right, left and iso (default front,top,right, and in first "
                   "angle front,top,left)"},
                  {"--sheet", "SIZE", "A0 to A4: add a frame, title block, projection symbol and overall dimensions"},
                  {"--scale", "A:B",
                   "Drawn to true size (default 1:1, and on a sheet the largest standard scale that fits)"},
                  {"--title", "TEXT", "For the title block (default the file's name)"},
                  {"--tangent-edges", "WHICH", "The edges between faces that meet smoothly to draw (default none)",
                   tangentChoices()},
                  {"--no-hidden-lines", "", "Leave out hidden lines"},
                  {"--no-centre-lines", "", "Leave out centre lines"},
                  dxfVersionOption()},
      .reads = Command::Reads::Models,
      .writes = Command::Writes::Always,
      .prepare = [](const Arguments& arguments) -> Task {
        return [writing = writeOptionsFrom(arguments), options = optionsFrom(arguments)](
                   const Job& job, Result& result) { projectOne(job, options, writing, result); };
      }};
}

}  // namespace sanmen
