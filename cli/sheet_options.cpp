// The options that override how a drawing sheet is read.
#include "cli/sheet_options.hpp"

#include <fmt/core.h>

namespace sanmen {
namespace {

constexpr double extreme = 1e6;

ViewWindow windowFrom(std::string_view text) {
  for (const Side side : {Side::Front, Side::Back, Side::Top, Side::Bottom, Side::Right, Side::Left}) {
    if (!text.starts_with(std::string(nameOf(side)) + "=")) continue;
    const auto numbers = parseNumbers("--view", text.substr(nameOf(side).size() + 1), 4);
    ViewWindow window{side};
    window.box.add(Vec2{numbers[0], numbers[1]});
    window.box.add(Vec2{numbers[2], numbers[3]});
    return window;
  }
  throw Error("usage", fmt::format("--view takes front, back, top, bottom, right or left and two corners, as in "
                                   "front=0,0,80,60, not \"{}\"",
                                   text));
}

}  // namespace

std::vector<Option> sheetOptions() {
  return {{"--projection", "ANGLE", "How the views are arranged", {"first", "third"}},
          {"--scale", "A:B", "Drawn size to true size, such as 2:1"},
          {"--units", "UNIT", "The drawing's unit", {"mm", "cm", "m", "in", "inch", "ft"}},
          {"--tolerance", "MM", "The largest slip to heal; 0 heals nothing"},
          {"--thickness", "MM", "Read the largest view as a plate so thick"},
          {"--view", "SIDE=X0,Y0,X1,Y1", "A view and a box round it on the sheet; give one for each view", {}, true},
          {"--ignore-layer", "NAME", "Set this layer aside", {}, true},
          {"--hidden-layer", "NAME", "Read this layer's lines as hidden lines", {}, true}};
}

std::optional<double> scaleFrom(const Arguments& arguments) {
  const auto text = arguments.text("--scale");
  if (!text) return std::nullopt;
  const auto ratio = parseNumbers("--scale", *text, 2, ':');
  const double scale = ratio[0] / ratio[1];
  if (!(ratio[0] > 0 && scale >= 1 / extreme && scale <= extreme)) {
    throw Error("usage", fmt::format("--scale takes a ratio such as 2:1 or 1:5, not \"{}\"", *text));
  }
  return scale;
}

SheetOptions sheetOptionsFrom(const Arguments& arguments) {
  SheetOptions options{.tolerance = arguments.number("--tolerance", 0, extreme),
                       .thickness = arguments.number("--thickness", 1e-4, extreme),
                       .ignoredLayers = arguments.texts("--ignore-layer"),
                       .hiddenLayers = arguments.texts("--hidden-layer")};
  if (const auto angle = arguments.text("--projection")) {
    options.projection = *angle == "first" ? ProjectionAngle::First : ProjectionAngle::Third;
  }
  options.scale = scaleFrom(arguments);
  constexpr std::array<std::pair<std::string_view, double>, 6> units{
      {{"mm", 1}, {"cm", 10}, {"m", 1000}, {"in", 25.4}, {"inch", 25.4}, {"ft", 304.8}}};
  for (const auto& [name, millimetres] : units) {
    if (arguments.text("--units") == name) options.millimetresPerUnit = millimetres;
  }
  for (const std::string& text : arguments.texts("--view")) options.windows.push_back(windowFrom(text));
  if (options.thickness && options.windows.size() > 1)
    throw Error("usage", "--thickness goes with one view, not several");
  return options;
}

}  // namespace sanmen
