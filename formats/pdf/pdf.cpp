// Reads the first page of a vector PDF: its lines by way of SVG, and its words with their boxes.
#include "formats/pdf/pdf.hpp"

#include <pugixml.hpp>

#include "formats/pdf/tool.hpp"
#include "formats/svg/read.hpp"

namespace sanmen {
namespace {

constexpr double point = 25.4 / 72;

void addWords(const Reading& reading, Drawing& drawing) {
  const std::string layout =
      pdf::runTool({"pdftotext", "-bbox-layout", "-cropbox", "-l", "2", "-enc", "UTF-8", "-", "-"}, reading.bytes);
  pugi::xml_document document;
  document.load_buffer(layout.data(), layout.size());
  const pugi::xml_node page = document.child("html").child("body").child("doc").child("page");
  if (page.next_sibling("page"))
    reading.findings.diagnostics.push_back(
        {Severity::Warning, "more-pages", "only the first page of the PDF was read"});
  const double top = drawing.paper ? drawing.paper->size.y : 0;
  page.find_node([&](pugi::xml_node line) {
    if (std::string_view(line.name()) != "line") return false;
    Text text{.anchor = Anchor::MiddleCentre};
    for (const pugi::xml_node word : line.children("word"))
      text.string.append(text.string.empty() ? "" : " ").append(word.text().get());
    Box2 box;
    box.add(Vec2{line.attribute("xMin").as_double() * point, top - line.attribute("yMin").as_double() * point});
    box.add(Vec2{line.attribute("xMax").as_double() * point, top - line.attribute("yMax").as_double() * point});
    // Only the box tells that a line of text reads upwards.
    const int along = text.string.size() > 2 && box.size().y > 1.1 * box.size().x ? 1 : 0;
    constexpr double capitalShare = 0.62;
    text.position = box.centre();
    text.width = box.size()[along];
    text.height = capitalShare * box.size()[1 - along];
    text.angle = along * pi / 2;
    if (text.height > 0 && box.diagonal() < 1e6 && length(text.position) < 1e6)
      drawing.entities.push_back({std::move(text)});
    return false;
  });
}

/// Print drivers round to their dots. The steps between points show how large those are.
double gridOf(const Drawing& drawing) {
  constexpr double cairoRounding = 0.006 * point;
  std::vector<double> steps;
  const auto add = [&](Vec2 step) {
    for (int axis = 0; axis < 2; ++axis) {
      if (std::abs(step[axis]) > 2 * cairoRounding && std::abs(step[axis]) < 20) steps.push_back(step[axis]);
    }
  };
  for (const Entity& entity : drawing.entities) {
    if (const auto* line = std::get_if<Segment>(entity.as<Curve>())) add(line->to - line->from);
    const auto* polyline = entity.as<Polyline>();
    for (size_t i = 1; polyline != nullptr && i < polyline->points.size(); ++i)
      add(polyline->points[i] - polyline->points[i - 1]);
  }
  for (const double dotsPerInch : {300, 400, 600, 720, 1000, 1016, 1200, 1440, 2400}) {
    const double grid = 25.4 / dotsPerInch;
    const auto onGrid = std::ranges::count_if(
        steps, [&](double step) { return std::abs(std::remainder(step, grid)) <= cairoRounding; });
    if (steps.size() >= 20 && 4 * onGrid >= 3 * std::ssize(steps)) return grid;
  }
  return 0.015 * point;
}

}  // namespace

bool recognisesPdf(std::string_view head, size_t /*fileSize*/) { return head.starts_with("%PDF-"); }

Drawing readPdf(const Reading& reading) {
  const std::string page =
      pdf::runTool({"pdftocairo", "-svg", "-f", "1", "-l", "1", "-origpagesizes", "-noshrink", "-nocenter", "-", "-"},
                   reading.bytes);
  const ReadOptions options{.encoding = "UTF-8"};
  Drawing drawing;
  try {
    drawing = readSvg({page, reading.path, options, reading.findings});
  } catch (const Error& error) {
    throw Error(error.diagnostic().code, error.what());  // Its line is not one of the user's file.
  }
  drawing.resolution = gridOf(drawing);
  addWords(reading, drawing);
  return drawing;
}

}  // namespace sanmen
