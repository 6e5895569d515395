// sanmen render: a picture of a model or a drawing.
#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/pictures.hpp"
#include "cli/selecting.hpp"
#include "core/check/check.hpp"
#include "core/drawing/check.hpp"
#include "core/limits.hpp"
#include "core/typed_colour.hpp"
#include "formats/formats.hpp"
#include "render/palette.hpp"

namespace sanmen {
namespace {

/// In the order of `RenderStyle`.
std::vector<std::string> styleNames() { return {"wireframe", "hidden", "dashed", "flat", "smooth", "shaded", "zebra"}; }

Pixel backgroundFrom(std::string_view text) {
  if (text == "transparent") return {255, 255, 255, 0};
  if (const std::optional<Colour> colour = colourIn(text)) return rendering::pixelOf(*colour);
  throw Error("usage", fmt::format("--background takes transparent, RRGGBB or a name such as black, not \"{}\"", text));
}

RenderOptions optionsFrom(const Arguments& arguments) {
  RenderOptions options = viewFrom(arguments);
  const std::vector<std::string> styles = styleNames();
  const std::string style = arguments.text("--style").value_or("shaded");
  options.style = static_cast<RenderStyle>(std::ranges::find(styles, style) - styles.begin());
  options.tangentEdges = !arguments.has("--no-tangent-edges");
  options.facetLines = arguments.has("--facet-lines");
  options.creaseAngle = arguments.number("--crease", 0, 180);
  options.antialiasing =
      static_cast<int>(arguments.integer("--antialias", 1, limits::pictureAntialiasing).value_or(options.antialiasing));
  options.background = backgroundFrom(arguments.text("--background").value_or("white"));
  options.highlight = arguments.texts("--highlight");
  options.font = arguments.text("--font").value_or("");
  return options;
}

/// Warns of each of the options `names` that was given.
void warnOfUnused(const Arguments& arguments, std::initializer_list<const char*> names, const char* where,
                  Diagnostics& diagnostics) {
  for (const char* name : names) {
    if (!arguments.has(name)) continue;
    diagnostics.push_back({Severity::Warning, "unused-option", fmt::format("{} has no effect on {}", name, where), {}});
  }
}

/// Adds what check finds to what reading found, and returns all. The picture is made, so none of it is an error here.
const Diagnostics& addFaults(const Document& document, Diagnostics& diagnostics) {
  const auto* model = std::get_if<Model>(&document);
  std::ranges::move(model != nullptr ? checkModel(*model) : checkDrawing(std::get<Drawing>(document)),
                    std::back_inserter(diagnostics));
  for (Diagnostic& fault : diagnostics) fault.severity = std::min(fault.severity, Severity::Warning);
  return diagnostics;
}

void writeVectors(const Document& document, RenderOptions options, const Arguments& arguments, const Output& output,
                  Findings& findings, Result& result) {
  warnOfUnused(arguments, {"--background", "--antialias", "--font"}, "SVG", findings.diagnostics);
  std::optional<Drawing> lines;
  if (const auto* model = std::get_if<Model>(&document)) {
    if (!arguments.has("--style")) options.style = RenderStyle::Hidden;
    lines = renderLines(*model, options, findings.diagnostics);
  } else {
    warnOfUnused(arguments, {"--size", "--zoom", "--target", "--highlight"}, "the SVG of a drawing",
                 findings.diagnostics);
  }
  for (auto& path :
       writeDocument(lines ? *lines : std::get<Drawing>(document), output.path, output.format, {}, findings)) {
    result.outputs.push_back(std::move(path));
  }
}

void renderOne(const Job& job, RenderOptions options, const Selection& selection, const Arguments& arguments,
               Result& result) {
  for (const Output& output : job.outputs) {
    if (output.format == "png" || output.format == "svg") continue;
    throw Error("usage", fmt::format("render writes png or svg; for {}, use convert or project", output.format));
  }
  Findings findings;
  const bool showFaults = std::erase(options.highlight, "faults") > 0;
  const Document document =
      readSelected(job.input, {.encoding = job.encoding, .asWritten = showFaults}, selection, findings);
  if (showFaults) options.faults = addFaults(document, findings.diagnostics);
  if (std::holds_alternative<Drawing>(document)) {
    warnOfUnused(arguments,
                 {"--style", "--view", "--eye", "--up", "--perspective", "--section", "--axes", "--grid",
                  "--no-tangent-edges", "--facet-lines", "--crease"},
                 "a drawing", findings.diagnostics);
  }
  // Vectors come first: a style that they cannot show is refused before anything is written.
  for (const Output& output : job.outputs) {
    if (output.format == "svg") writeVectors(document, options, arguments, output, findings, result);
  }
  for (const Output& output : job.outputs) {
    if (output.format != "png") continue;
    const auto draw = [&](const auto& content) { return render(content, options, findings.diagnostics); };
    writePicture(std::visit(draw, document), output.path, result);
  }
  result.diagnostics = std::move(findings.diagnostics);
  std::ranges::move(findings.losses.warnings(), std::back_inserter(result.diagnostics));
}

}  // namespace

Command renderCommand() {
  std::vector<Option> options{
      {"--style", "STYLE", "How a model is drawn (default shaded, and hidden for SVG)", styleNames()}};
  std::ranges::move(viewOptions(), std::back_inserter(options));
  options.insert(options.end(),
                 {{"--no-tangent-edges", "", "Leave out the edges between faces that meet smoothly"},
                  {"--facet-lines", "", "Draw the edges of the triangles too"},
                  {"--crease", "DEGREES",
                   "Draw facets that meet at less than this as one curved face (default 30, for meshes only)"},
                  {"--highlight",
                   "NAME",
                   "Pick out a part, group, block or layer; or with \"faults\", what check finds",
                   {},
                   true},
                  {"--background", "COLOUR", "transparent, RRGGBB, or a name such as black (default white)"},
                  {"--antialias", "N", "Take N by N samples a pixel (default 2); 1 gives hard edges"},
                  {"--font", "FILE", "The font of all text (default IPAex Gothic)"}});
  options.push_back(selectOption());
  return {.name = "render",
          .summary = "Make a picture of a model or a drawing",
          .description =
              "Writes PNG with no display or GPU. Drawings, and models in the styles wireframe, hidden and "
              "dashed, can also be written as SVG vectors.",
          .examples = {"sanmen render part.step -o part.png",
                       "sanmen render part.step --style dashed --view four -o part.svg",
                       "sanmen render part.step --section y --size 1600x1200 -o cut.png",
                       "sanmen render drawings/ --out-dir pictures --to png"},
          .options = std::move(options),
          .writes = Command::Writes::Always,
          .prepare = [](const Arguments& arguments) -> Task {
            return [arguments, wanted = optionsFrom(arguments), selection = selectionFrom(arguments)](
                       const Job& job, Result& result) { renderOne(job, wanted, selection, arguments, result); };
          }};
}

}  // namespace sanmen
