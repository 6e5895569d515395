// How an SVG element is painted: from its attributes, the simple rules of style sheets, and what it inherits.
#pragma once

#include <map>
#include <pugixml.hpp>

#include "core/drawing.hpp"

namespace sanmen::svg {

struct Paint {
  std::optional<Ink> stroke, fill = Ink{0, 0, 0};
  double width = 1, fontSize = 16;
  std::vector<double> dashes;
  Anchor anchor = Anchor::BottomLeft;
  bool shown = true;
  bool fixedWidth = false;       ///< Transforms do not scale the stroke.
  std::array<bool, 2> arrows{};  ///< It has a marker at its start, at its end.
};

class StyleSheet {
 public:
  /// Takes the rules whose selector is one name, class or id; for a longer one, its last part.
  void add(std::string_view css);
  Paint paintOf(pugi::xml_node element, Paint inherited) const;

 private:
  std::map<std::string, std::map<std::string, std::string>, std::less<>> rules_;
};

}  // namespace sanmen::svg
