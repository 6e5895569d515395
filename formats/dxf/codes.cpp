// Tables of DXF's colours, units, line weights and arrow heads.
#include "formats/dxf/codes.hpp"

#include "core/ascii.hpp"

namespace sanmen::dxf {
namespace {

constexpr int foreground = 7;

constexpr Ink paletteInk(int index) {
  constexpr std::array<Ink, 10> first{{{0, 0, 0},
                                       {255, 0, 0},
                                       {255, 255, 0},
                                       {0, 255, 0},
                                       {0, 255, 255},
                                       {0, 0, 255},
                                       {255, 0, 255},
                                       {255, 255, 255},
                                       {128, 128, 128},
                                       {192, 192, 192}}};
  constexpr std::array<std::uint8_t, 6> greys{51, 91, 132, 173, 214, 255};
  if (index < 10) return first[index];
  if (index >= 250) return {greys[index - 250], greys[index - 250], greys[index - 250]};
  // The rest are 24 hues, each in five shades, each shade pure and pale.
  constexpr std::array<int, 5> shades{255, 165, 127, 76, 38};
  const auto channel = [&](int peakHue) {
    const int away = (index / 10 - 1 - peakHue + 24) % 24;
    const int quarters = std::clamp(8 - std::min(away, 24 - away), 0, 4);
    return static_cast<std::uint8_t>(shades[index % 10 / 2] * (index % 2 == 0 ? 2 * quarters : 4 + quarters) / 8);
  };
  return {channel(0), channel(8), channel(16)};
}

constexpr std::array<Ink, 256> palette = [] {
  std::array<Ink, 256> inks;
  for (int i = 0; i < 256; ++i) inks[i] = paletteInk(i);
  return inks;
}();

constexpr std::array<double, 17> units{0,      25.4,  304.8, 1609344, 1,    10,  1000, 1e6, 25.4e-6,
                                       0.0254, 914.4, 1e-7,  1e-6,    1e-3, 100, 1e4,  1e5};

/// In the order of `ArrowShape`.
constexpr std::array<std::string_view, 12> arrowNames{"_None",     "_ClosedBlank", "_BoxBlank", "_DotBlank",
                                                      "_Origin",   "_BoxFilled",   "",          "_Dot",
                                                      "_Integral", "_Open",        "_Oblique",  "_Closed"};

}  // namespace

Ink inkOfIndex(int index) { return palette[index > 0 && index < colourByLayer ? index : foreground]; }

int indexOfInk(Ink ink) {
  if (ink == palette[0]) return foreground;
  int nearest = 1;
  double least = infinity;
  for (int i = 1; i < colourByLayer && least > 0; ++i) {
    const Vec3 apart{1.0 * ink.red - palette[i].red, 1.0 * ink.green - palette[i].green,
                     1.0 * ink.blue - palette[i].blue};
    if (dot(apart, apart) < least) {
      least = dot(apart, apart);
      nearest = i;
    }
  }
  return nearest;
}

double millimetresOfUnit(int code) { return code > 0 && code < std::ssize(units) ? units[code] : 0; }

int unitOfMillimetres(double millimetres) {
  const auto* unit = std::find(units.begin(), units.end(), millimetres);
  return unit == units.end() ? 0 : static_cast<int>(unit - units.begin());
}

int weightOfWidth(float width) {
  if (width < 0) return static_cast<int>(width);
  constexpr std::array<int, 24> weights{0,  5,  9,  13, 15, 18,  20,  25,  30,  35,  40,  50,
                                        53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211};
  const double wanted = std::min(width * 100.0, 1000.0);
  return *std::min_element(weights.begin(), weights.end(),
                           [&](int a, int b) { return std::abs(a - wanted) < std::abs(b - wanted); });
}

std::vector<double> dashesOf(const std::vector<double>& elements) {
  std::vector<double> pattern;
  double leadingGap = 0;
  for (const double element : elements) {
    if (pattern.size() % 2 == (element < 0 ? 1 : 0)) pattern.push_back(0);
    (pattern.empty() ? leadingGap : pattern.back()) += std::abs(element);
  }
  // The pattern repeats, so its end joins its start.
  if (pattern.size() % 2 == 1 && leadingGap > 0) pattern.push_back(0);
  if (pattern.size() % 2 == 1) {
    pattern.front() += pattern.back();
    pattern.pop_back();
  }
  if (!pattern.empty()) pattern.back() += leadingGap;
  return pattern;
}

ArrowShape arrowOfName(std::string_view name) {
  if (name.starts_with('_')) name.remove_prefix(1);
  for (size_t i = 0; i < arrowNames.size(); ++i) {
    if (!arrowNames[i].empty() && equalIgnoringCase(name, arrowNames[i].substr(1))) return static_cast<ArrowShape>(i);
  }
  const std::string upper = upperCase(name);
  if (upper.starts_with("OPEN")) return ArrowShape::OpenArrow;
  if (upper.starts_with("DOT")) return ArrowShape::FilledDot;
  if (upper.starts_with("ORIGIN") || upper == "SMALL") return ArrowShape::Origin;
  return upper == "ARCHTICK" ? ArrowShape::Slash : ArrowShape::FilledArrow;
}

std::string_view nameOfArrow(ArrowShape shape) { return arrowNames[static_cast<size_t>(shape)]; }

Block::Kind kindOfDescription(std::string_view description) {
  for (const Block::Kind kind : {Block::Kind::PartialDrawing, Block::Kind::Group}) {
    if (equalIgnoringCase(description, descriptionOfKind(kind))) return kind;
  }
  return Block::Kind::Part;
}

std::string_view descriptionOfKind(Block::Kind kind) {
  return kind == Block::Kind::Part ? "" : kind == Block::Kind::Group ? "SXF group" : "SXF partial drawing";
}

}  // namespace sanmen::dxf
