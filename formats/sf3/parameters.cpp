// Reads parameters by the table in core/features/feature.cpp, and checks their codes.
#include "formats/sf3/parameters.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/standard_colours.hpp"
#include "core/text_decoding.hpp"
#include "formats/sf3/layout.hpp"

namespace sanmen::sf3 {
namespace {

bool isDefined(std::string_view what, int code, int least, int most, const Record& record, const Reading& reading) {
  if (code >= least && code <= most) return true;
  reading.fault("undefined-code", fmt::format("{} is {}, and must be from {} to {}", what, code, least, most),
                record.place);
  return false;
}

/// A code of 0 leaves the choice to the enclosing figure.
void readStyle(Arguments& arguments, Node& node, const Record& record, const Reading& reading) {
  const auto code = [&](std::string_view what, int most, int fallback) {
    const int value = arguments.code(what);
    return value == 0 || isDefined(what, value, 1, most, record, reading) ? value : fallback;
  };
  if (const int colour = code("the colour code", standardColours.size(), 0); colour != 0) {
    node.colour = standardColours[colour - 1].colour;
  }
  if (!hasLineStyle(node.feature->kind)) return;
  node.lineType = code("the line type code", static_cast<int>(standardLineTypeNames.size()), 1);
  node.lineWidth = code("the line width code", static_cast<int>(standardWidths.size()), 0);
}

std::vector<Vec3> readPoints(Arguments& arguments, int stated, const Record& record, const Reading& reading) {
  const std::vector<double>& xs = arguments.list("the x coordinates");
  const std::vector<double>& ys = arguments.list("the y coordinates");
  const std::vector<double>& zs = arguments.list("the z coordinates");
  const bool even = xs.size() == ys.size() && ys.size() == zs.size();
  if (!even || std::ssize(xs) != stated) {
    const std::string message = fmt::format("{} points are stated, but {}, {} and {} coordinates are listed", stated,
                                            xs.size(), ys.size(), zs.size());
    if (!even && !reading.options.asWritten) throw Error("count-mismatch", message, record.place);
    reading.fault("count-mismatch", message, record.place);
  }
  std::vector<Vec3> points(std::min({xs.size(), ys.size(), zs.size()}));
  for (size_t i = 0; i < points.size(); ++i) points[i] = {xs[i], ys[i], zs[i]};
  return points;
}

std::vector<double> readRotation(Arguments& arguments, const Record& record) {
  const std::vector<double>& m = arguments.list("the rotation matrix");
  if (m.size() == 16) return m;
  if (m.size() == 9) return {m[0], m[1], m[2], 0, m[3], m[4], m[5], 0, m[6], m[7], m[8], 0, 0, 0, 0, 1};
  throw Error("count-mismatch", fmt::format("a rotation matrix has 16 or 9 numbers, not {}", m.size()), record.place);
}

void readParameters(Arguments& arguments, Feature& feature, const Record& record, const Reading& reading) {
  const auto parameters = parametersOf(feature.kind);
  int statedCount = 0;
  for (size_t i = 0; i < parameters.size(); ++i) {
    const auto& [name, role] = parameters[i];
    if (countComesBefore(feature, i)) statedCount = arguments.code("the number of points");
    if (arguments.left() == 0 && feature.kind == FeatureKind::Line && name == "x-axis") return;
    if (arguments.left() == 0 && feature.kind == FeatureKind::Revolution && name == "origin") {
      feature["angle"] = 360.0;
      return;
    }
    ParameterValue& value = feature.values[i];
    switch (role) {
      case Role::Code:
        value = static_cast<double>(arguments.code(name));
        break;
      case Role::Number:
      case Role::Length:
        value = arguments.number(name);
        break;
      case Role::Text:
        value = arguments.text(name);
        break;
      case Role::Numbers:
        value = arguments.list(name);
        break;
      case Role::Points:
        value = readPoints(arguments, statedCount, record, reading);
        break;
      case Role::Rotation:
        value = readRotation(arguments, record);
        break;
      default:
        value = arguments.vector(name);
    }
  }
}

/// Fields after a flag of 0 may hold leftovers, and are not judged.
void checkValues(const Feature& feature, const Record& record, const Reading& reading) {
  const auto check = [&](std::string_view name, int least, int most) {
    if (feature.has(name)) isDefined(name, feature.code(name), least, most, record, reading);
  };
  for (const char* flag : {"open", "clockwise", "has-text", "extension1", "extension2"}) check(flag, 0, 1);
  check("marker", 1, 7);
  check("arrow", 0, 11);
  for (const std::string arrow : {"arrow1", "arrow2"}) {
    check(arrow + "-side", 0, 2);
    if (feature.has(arrow) && feature.code(arrow + "-side") != 0) check(arrow, 0, 11);
  }
  if (!isAnnotation(feature.kind)) return;
  const auto degenerate = [&](std::string_view why) {
    reading.fault("degenerate-geometry", fmt::format("the {} {}", nameOf(feature.kind), why), record.place);
  };
  if (feature.has("points") && feature.points("points").size() < 2) degenerate("has fewer than two points");
  if (feature.has("radius") && feature.number("radius") <= 0) degenerate("has no radius");
  if (feature.has("scale") && feature.number("scale") <= 0) degenerate("has no size");
  if (!feature.has("text") || (feature.has("has-text") && feature.code("has-text") == 0)) return;
  check("text-anchor", 1, 9);
  check("text-direction", 1, 2);
  if (feature.number("text-height") <= 0) degenerate("has text of no height");
}

size_t lengthInShiftJis(std::string_view utf8) {
  size_t length = 0;
  while (!utf8.empty()) {
    const char32_t c = takeCharacter(utf8);
    length += c < 0x80 || (c >= U'｡' && c <= U'ﾟ') ? 1 : 2;
  }
  return length;
}

}  // namespace

template <class T>
const T& Arguments::take(std::string_view what, std::string_view type) {
  if (left() == 0) {
    throw Error("count-mismatch",
                fmt::format("{}_feature ends after {} parameters, before {}", record_.name, next_, what),
                record_.place);
  }
  const T* value = std::get_if<T>(&record_.arguments[next_++]);
  if (value == nullptr) {
    throw Error("bad-syntax",
                fmt::format("parameter {} of {}_feature ({}) must be {}", next_, record_.name, what, type),
                record_.place);
  }
  return *value;
}

double Arguments::number(std::string_view what) { return take<double>(what, "a number"); }

int Arguments::code(std::string_view what) {
  const double value = number(what);
  if (value != std::floor(value))
    throw Error("bad-number", fmt::format("{} must be whole, not {}", what, value), record_.place);
  return static_cast<int>(value);
}

const std::string& Arguments::text(std::string_view what) {
  const auto& value = take<std::string>(what, "a string");
  if (lengthInShiftJis(value) > longestString) {
    reading_.fault("sxf-limit", fmt::format("the string {} is longer than {} bytes", excerpt(value), longestString),
                   record_.place);
  }
  return value;
}

const std::vector<double>& Arguments::list(std::string_view what) { return take<std::vector<double>>(what, "a list"); }

Vec3 Arguments::vector(std::string_view what) {
  const auto* numbers = left() > 0 ? std::get_if<std::vector<double>>(&record_.arguments[next_]) : nullptr;
  if (numbers == nullptr || numbers->size() != 3) return {number(what), number(what), number(what)};
  ++next_;
  return {(*numbers)[0], (*numbers)[1], (*numbers)[2]};
}

void Arguments::finish() const {
  if (left() == 0) return;
  throw Error("count-mismatch",
              fmt::format("{}_feature has {} parameters, not {}", record_.name, next_, record_.arguments.size()),
              record_.place);
}

Node nodeOf(FeatureKind kind, const Record& record, const Reading& reading) {
  Arguments arguments(record, reading);
  Node node{.feature = Feature(kind), .line = record.place.line, .entity = record.place.entity};
  // The specification's example of a line has no id and no axes; its shortest form has no style either.
  const bool shortLine = kind == FeatureKind::Line && !record.arguments.empty() &&
                         std::holds_alternative<std::string>(record.arguments[0]);
  if (!shortLine) node.feature->id = arguments.code("the id");
  node.name = arguments.text("the name");
  node.layer = arguments.code("the layer code");
  if (!shortLine || arguments.left() > 6) readStyle(arguments, node, record, reading);
  if (kind != FeatureKind::Figure) readParameters(arguments, *node.feature, record, reading);
  arguments.finish();
  checkValues(*node.feature, record, reading);
  return node;
}

}  // namespace sanmen::sf3
