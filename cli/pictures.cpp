// Declares and reads the options of a view.
#include "cli/pictures.hpp"

#include <fmt/core.h>

#include "core/limits.hpp"
#include "formats/files.hpp"

namespace sanmen {
namespace {

constexpr std::array allSides{Side::Front, Side::Back, Side::Top, Side::Bottom, Side::Right, Side::Left};

void readSize(const std::string& text, RenderOptions& options) {
  const std::vector<double> sides = parseNumbers("--size", text, 2, text.find('X') == std::string::npos ? 'x' : 'X');
  for (const double side : sides) {
    if (side < 1 || side != std::floor(side)) throw Error("usage", "--size takes whole pixels, such as 800x600");
  }
  if (std::max(sides[0], sides[1]) > limits::pictureSide || sides[0] * sides[1] > limits::picturePixels) {
    throw Error("over-limit", fmt::format("--size {} is over the limit of {} pixels a side and {} in all", text,
                                          limits::pictureSide, limits::picturePixels));
  }
  options.width = static_cast<int>(sides[0]);
  options.height = static_cast<int>(sides[1]);
}

/// "y", "-x=12.5", or a point and a normal.
SectionPlane sectionFrom(std::string_view text) {
  const bool turned = text.starts_with('-');
  const std::string_view named = text.substr(turned ? 1 : 0);
  const size_t letter = named.empty() ? std::string_view::npos : std::string_view("xyzXYZ").find(named[0]);
  if (letter == std::string_view::npos && text.find(',') != std::string_view::npos) {
    const std::vector<double> numbers = parseNumbers("--section", text, 6);
    return {Vec3{numbers[0], numbers[1], numbers[2]}, {numbers[3], numbers[4], numbers[5]}};
  }
  if (letter == std::string_view::npos || (named.size() > 1 && named[1] != '=')) {
    throw Error("usage", fmt::format("--section takes x, y or z, z=10, or X,Y,Z,NX,NY,NZ, not \"{}\"", text));
  }
  const auto axis = static_cast<int>(letter % 3);
  constexpr Vec3 towardUsualEye{1, -1, 1};
  SectionPlane plane{.normal = {}};
  plane.normal[axis] = towardUsualEye[axis] * (turned ? -1 : 1);
  if (named.size() > 1) plane.point.emplace()[axis] = parseNumbers("--section", named.substr(2), 1)[0];
  return plane;
}

}  // namespace

std::vector<Option> viewOptions() {
  std::vector<std::string> views{"iso", "three", "four"};
  for (const Side side : allSides) views.emplace_back(nameOf(side));
  return {
      {"--view", "VIEW", "The side to look from (default iso); three is front, top and right, and four adds iso",
       views},
      {"--projection", "ANGLE", "How three or four views are arranged (default third)", {"first", "third"}},
      {"--eye", "X,Y,Z", "Look from this point"},
      {"--target", "X,Y,Z", "Put this point in the middle of the picture"},
      {"--up", "X,Y,Z", "The direction that points up in the picture (default 0,0,1)"},
      {"--zoom", "FACTOR", "Enlarge the view; at 1, the default, everything fits"},
      {"--perspective", "", "Use a perspective projection instead of a parallel one"},
      {"--size", "WxH", "Pixels (default 800x600 for a model, and to suit a drawing)"},
      {"--section", "PLANE",
       "Cut away the near side of x, y or z through the middle, or of z=10; -z cuts the far side; or give a point and "
       "the normal to the side removed, as X,Y,Z,NX,NY,NZ"},
      {"--axes", "", "Draw the coordinate axes"},
      {"--grid", "", "Draw a construction grid"},
  };
}

RenderOptions viewFrom(const Arguments& arguments) {
  RenderOptions options;
  const std::string view = arguments.text("--view").value_or("iso");
  options.layout = view == "three" ? ViewLayout::Three : view == "four" ? ViewLayout::Four : ViewLayout::One;
  options.firstAngle = arguments.text("--projection") == "first";
  options.camera = {.eye = arguments.point("--eye"),
                    .target = arguments.point("--target"),
                    .up = arguments.point("--up"),
                    .zoom = arguments.number("--zoom", 1 / limits::pictureZoom, limits::pictureZoom).value_or(1),
                    .perspective = arguments.has("--perspective")};
  for (const Side side : allSides) {
    if (view == nameOf(side)) options.camera.side = side;
  }
  if (options.camera.eye && arguments.has("--view") && options.layout == ViewLayout::One) {
    throw Error("usage", fmt::format("--eye and --view {} both say where to look from; give one", view));
  }
  for (const char* name : {"--eye", "--target", "--up", "--zoom", "--perspective"}) {
    if (options.layout != ViewLayout::Three || !arguments.has(name)) continue;
    throw Error("usage", fmt::format("{} aims a pictorial view, which --view three lacks; use --view four", name));
  }
  if (options.firstAngle && options.layout == ViewLayout::One) {
    throw Error("usage", "--projection arranges --view three or --view four");
  }
  if (const auto size = arguments.text("--size")) readSize(*size, options);
  if (const auto section = arguments.text("--section")) options.section = sectionFrom(*section);
  options.axes = arguments.has("--axes");
  options.grid = arguments.has("--grid");
  return options;
}

void writePicture(const Image& image, const std::filesystem::path& path, Result& result) {
  writeFile(path, encodePng(image));
  result.outputs.push_back(path);
}

}  // namespace sanmen
