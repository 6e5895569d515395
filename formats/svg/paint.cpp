// How an SVG element is painted: from its attributes, the simple rules of style sheets, and what it inherits.
#include "formats/svg/paint.hpp"

#include "core/ascii.hpp"
#include "formats/svg/path_data.hpp"

namespace sanmen::svg {
namespace {

constexpr size_t mostDashes = 32, mostProperties = 64, longestValue = 256, mostSelectors = 256;

template <class Visitor>
void forEachPart(std::string_view text, char separator, Visitor visit) {
  while (!text.empty()) {
    const size_t end = std::min(text.size(), text.find(separator));
    visit(withoutBlanks(text.substr(0, end)));
    text.remove_prefix(std::min(text.size(), end + 1));
  }
}

template <class Visitor>
void forEachDeclaration(std::string_view text, Visitor visit) {
  forEachPart(text, ';', [&](std::string_view part) {
    const size_t colon = part.find(':');
    if (colon != std::string_view::npos)
      visit(withoutBlanks(part.substr(0, colon)), withoutBlanks(part.substr(colon + 1, part.find('!') - colon - 1)));
  });
}

/// Black for what is not understood.
std::optional<Ink> inkOf(std::string_view text) {
  if (text == "none" || text == "transparent") return {};
  std::array<std::uint8_t, 3> channels{};
  if (text.starts_with('#') && text.size() >= 4) {
    const size_t digits = text.size() < 7 ? 1 : 2;
    for (size_t i = 0; i < 3; ++i) {
      const char* first = text.data() + 1 + i * digits;
      std::from_chars(first, first + digits, channels[i], 16);
      if (digits == 1) channels[i] *= 17;
    }
  } else if (text.starts_with("rgb") && text.find('(') != std::string_view::npos) {
    size_t i = 0;
    forEachPart(text.substr(text.find('(') + 1), ',', [&](std::string_view part) {
      const double value = numberIn<double>(part.substr(0, part.find_first_of("%)"))).value_or(0);
      const double level = part.find('%') != std::string_view::npos ? value * 2.55 : value;
      if (i < 3 && level >= 0) channels[i] = static_cast<std::uint8_t>(std::lround(std::min(level, 255.0)));
      ++i;
    });
  }
  constexpr std::array<std::pair<std::string_view, Ink>, 10> names{{{"white", {255, 255, 255}},
                                                                    {"red", {255, 0, 0}},
                                                                    {"green", {0, 128, 0}},
                                                                    {"lime", {0, 255, 0}},
                                                                    {"blue", {0, 0, 255}},
                                                                    {"yellow", {255, 255, 0}},
                                                                    {"cyan", {0, 255, 255}},
                                                                    {"magenta", {255, 0, 255}},
                                                                    {"gray", {128, 128, 128}},
                                                                    {"grey", {128, 128, 128}}}};
  for (const auto& [name, ink] : names) {
    if (equalIgnoringCase(name, text)) return ink;
  }
  return Ink{channels[0], channels[1], channels[2]};
}

std::vector<double> dashesOf(std::string_view text) {
  std::vector<double> dashes;
  forEachPart(text, ',', [&](std::string_view group) {
    forEachPart(group, ' ', [&](std::string_view part) {
      if (const auto dash = lengthOf(part); dash && dashes.size() < mostDashes) dashes.push_back(std::abs(*dash));
    });
  });
  if (std::ranges::all_of(dashes, [](double dash) { return dash == 0; })) return {};
  for (size_t i = 0, count = dashes.size(); count % 2 == 1 && i < count; ++i) dashes.push_back(dashes[i]);
  return dashes;
}

void set(Paint& paint, std::string_view name, std::string_view value) {
  if (value == "inherit") return;
  if (name == "stroke") paint.stroke = inkOf(value);
  if (name == "fill") paint.fill = value.starts_with("url") ? std::nullopt : inkOf(value);
  if (name == "stroke-width") paint.width = std::abs(lengthOf(value).value_or(paint.width));
  if (name == "font-size") paint.fontSize = std::abs(lengthOf(value).value_or(paint.fontSize));
  if (name == "stroke-dasharray") paint.dashes = dashesOf(value);
  if (name == "vector-effect") paint.fixedWidth = value == "non-scaling-stroke";
  if (name == "marker-start") paint.arrows[0] = value != "none";
  if (name == "marker-end") paint.arrows[1] = value != "none";
  if ((name == "display" && value == "none") || (name == "visibility" && value == "hidden")) paint.shown = false;
  if (name == "text-anchor") paint.anchor = value == "middle" ? Anchor::BottomCentre : Anchor::BottomLeft;
  if (name == "text-anchor" && value == "end") paint.anchor = Anchor::BottomRight;
}

}  // namespace

void StyleSheet::add(std::string_view css) {
  forEachPart(css, '}', [&](std::string_view rule) {
    const size_t open = rule.rfind('{');
    if (open == std::string_view::npos) return;
    size_t selectors = 0;
    forEachPart(rule.substr(0, open), ',', [&](std::string_view selector) {
      if (++selectors > mostSelectors) return;
      selector.remove_prefix(selector.find_last_of(" \n>/") + 1);
      if (const size_t mark = selector.find_last_of(".#"); mark != std::string_view::npos) selector.remove_prefix(mark);
      auto& properties = rules_[std::string(selector)];
      forEachDeclaration(rule.substr(open + 1), [&](std::string_view name, std::string_view value) {
        if (properties.size() < mostProperties) properties[std::string(name)] = value.substr(0, longestValue);
      });
    });
  });
}

Paint StyleSheet::paintOf(pugi::xml_node element, Paint inherited) const {
  Paint paint = std::move(inherited);
  for (const pugi::xml_attribute attribute : element.attributes()) set(paint, attribute.name(), attribute.value());
  const auto apply = [&](const std::string& selector) {
    const auto rule = rules_.find(selector);
    if (rule == rules_.end()) return;
    for (const auto& [name, value] : rule->second) set(paint, name, value);
  };
  apply(element.name());
  forEachPart(element.attribute("class").value(), ' ', [&](std::string_view name) { apply("." + std::string(name)); });
  apply(std::string("#") + element.attribute("id").value());
  forEachDeclaration(element.attribute("style").value(),
                     [&](std::string_view name, std::string_view value) { set(paint, name, value); });
  return paint;
}

}  // namespace sanmen::svg
