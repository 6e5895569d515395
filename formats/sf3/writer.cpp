// Writes a model as feature records. What has no feature is written as lines and triangles.
#include <fmt/core.h>

#include <set>

#include "core/ascii.hpp"
#include "core/drawing.hpp"
#include "core/features/rebuild.hpp"
#include "core/standard_colours.hpp"
#include "core/text_decoding.hpp"
#include "core/transcoder.hpp"
#include "formats/drawing_writing.hpp"
#include "formats/mesh/mesher.hpp"
#include "formats/model_losses.hpp"
#include "formats/sf3/layout.hpp"
#include "formats/sf3/sf3.hpp"

namespace sanmen::sf3 {
namespace {

/// Each of these starts with a comma.
std::string numberText(double value) {
  std::string text = ",";
  appendNumber(text, value);
  if (text.find('.') == std::string::npos) text += ".0";
  return text;
}

std::string vectorText(Vec3 v) { return numberText(v.x) + numberText(v.y) + numberText(v.z); }

std::string listText(const std::vector<double>& values) {
  std::string text;
  for (const double value : values) text += numberText(value);
  return fmt::format(",({})", std::string_view(text).substr(text.empty() ? 0 : 1));
}

/// The records of one feature, without their numbers; or a figure, which is written once and then only placed.
struct Item {
  std::vector<std::string> records;
  const Node* figure = nullptr;
  std::string style, placing;  ///< A figure's parameters after its name, in its first and last record.
  std::vector<Item> members;
};

void appendContent(const Item& item, std::string& text) {
  for (const std::string& record : item.records) text += record;
  for (const Item& member : item.members) {
    if (member.figure != nullptr) text += member.figure->name + member.style + member.placing;
    appendContent(member, text);
    text += '\n';
  }
}

class Writer {
 public:
  Writer(const Model& model, Writing& writing) : losses_(writing.findings.losses), mesher_(writing) {
    forEachNode(model.root, [&](const Node& node) { noteIds(node); });
    for (const Model::Layer& layer : model.layers)
      put(fmt::format("layer_feature({},{:d})", stringOf(layer.name), layer.visible));
    for (const std::string& font : model.fonts) put(fmt::format("text_font_feature({})", stringOf(font)));
    std::vector<Item> items;
    addContent(model.root, model.root.placement, items);
    for (const Item& item : items) put(item);
  }

  std::string take() { return std::move(text_); }

 private:
  void noteIds(const Node& node) {
    if (!node.feature) return;
    lastId_ = std::max(lastId_, node.feature->id);
    for (const Node& operand : node.feature->operands) noteIds(operand);
  }

  std::string stringOf(std::string_view utf8) {
    std::string text = "\"";
    size_t length = 0;
    while (!utf8.empty()) {
      const char32_t c = takeCharacter(utf8);
      std::string bytes;
      if (c < ' ' || !encoder_.append(c, bytes)) {
        losses_.approximate("character outside Shift_JIS", "'?'");
        bytes = '?';
      }
      length += bytes.size();
      if (length > longestString) {
        losses_.drop("end of a string over 256 bytes");
        break;
      }
      text += c == '"' ? "\"\"" : bytes;
    }
    return text + '"';
  }

  int codeOf(const std::optional<Colour>& colour) {
    if (!colour) return 0;
    const auto asVector = [](Colour c) { return Vec3{1.0 * c.red, 1.0 * c.green, 1.0 * c.blue}; };
    const auto* nearest = std::ranges::min_element(standardColours, {}, [&](const StandardColour& standard) {
      return distance(asVector(standard.colour), asVector(*colour));
    });
    if (nearest->colour != *colour) losses_.approximate("colour", "the nearest of SXF's sixteen");
    return static_cast<int>(nearest - standardColours.begin()) + 1;
  }

  std::string styleOf(const Node& node, FeatureKind kind) {
    const std::string style = fmt::format(",{},{}", node.layer, codeOf(node.colour));
    return hasLineStyle(kind) ? fmt::format("{},{},{}", style, node.lineType, node.lineWidth) : style;
  }

  std::string parametersText(const Feature& feature) {
    const auto parameters = parametersOf(feature.kind);
    const bool plainRevolution =
        feature.kind == FeatureKind::Revolution && feature.vector("origin") == Vec3{} && feature.number("angle") == 360;
    std::string text;
    for (size_t i = 0; i < (plainRevolution ? 1 : parameters.size()); ++i) {
      if (countComesBefore(feature, i)) text += fmt::format(",{}", feature.points("points").size());
      const ParameterValue& value = feature.values[i];
      if (const auto* number = std::get_if<double>(&value)) {
        text += parameters[i].role == Role::Code ? fmt::format(",{:.0f}", *number) : numberText(*number);
      } else if (const auto* string = std::get_if<std::string>(&value)) {
        text += ',' + stringOf(*string);
      } else if (const auto* vector = std::get_if<Vec3>(&value)) {
        text += vectorText(*vector);
      } else if (const auto* numbers = std::get_if<std::vector<double>>(&value)) {
        text += listText(*numbers);
      } else {
        for (int axis = 0; axis < 3; ++axis) {
          std::vector<double> coordinates;
          for (const Vec3 point : std::get<std::vector<Vec3>>(value)) coordinates.push_back(point[axis]);
          text += listText(coordinates);
        }
      }
    }
    return text;
  }

  void addRecords(const Node& node, Item& item) {
    const Feature& feature = *node.feature;
    const std::string name = stringOf(node.name);
    item.records.push_back(fmt::format("{}_feature({},{}{}{})", recordNames[static_cast<size_t>(feature.kind)],
                                       feature.id, name, styleOf(node, feature.kind), parametersText(feature)));
    for (const Node& operand : feature.operands) addRecords(operand, item);
    if (feature.kind == FeatureKind::CompositeCurve)
      item.records.push_back(fmt::format("composite_curve_feature({})", name));
  }

  Node featureLike(const Node& node, FeatureKind kind) {
    Node made{.name = node.name,
              .colour = node.colour,
              .layer = node.layer,
              .lineType = node.lineType,
              .lineWidth = node.lineWidth,
              .feature = Feature(kind)};
    made.feature->id = ++lastId_;
    return made;
  }

  Node polylineLike(const Node& node, std::vector<Vec3> points, const Affine3& map) {
    std::ranges::transform(points, points.begin(), map);
    Node made = featureLike(node, points.size() == 2 ? FeatureKind::Line : FeatureKind::Polyline);
    if (points.size() == 2) {
      (*made.feature)["start"] = points[0];
      (*made.feature)["end"] = points[1];
    } else {
      (*made.feature)["points"] = std::move(points);
    }
    return made;
  }

  void addFacets(const Node& node, const Affine3& map, Item& item) {
    const Tessellation& facets = mesher_.of(node, map);
    if (!facets.mesh.triangles.empty()) losses_.approximate("solid or surface", "separate triangles");
    for (const Triangle& t : facets.mesh.triangles) {
      const std::vector<Vec3>& at = facets.mesh.vertices;
      Node face = featureLike(node, FeatureKind::CompositeCurve);
      face.feature->operands.push_back(polylineLike({}, {at[t[0]], at[t[1]], at[t[2]], at[t[0]]}, map));
      addRecords(face, item);
    }
    for (const std::vector<Vec3>& wire : facets.wires) addRecords(polylineLike(node, wire, map), item);
    for (const Vec3 point : facets.points) {
      Node marker = featureLike(node, FeatureKind::Marker);
      (*marker.feature)["origin"] = map(point);
      (*marker.feature)["marker"] = static_cast<double>(Annotation3::Marker().code);
      (*marker.feature)["scale"] = 1.0;
      addRecords(marker, item);
    }
  }

  /// What `node` holds; `map` leads from its frame to that of the records.
  void addContent(const Node& node, const Affine3& map, std::vector<Item>& items) {
    const bool isFeature = node.feature && node.feature->kind != FeatureKind::Figure;
    if (isFeature && map == Affine3{}) {
      addRecords(node, items.emplace_back());
    } else if (isFeature && uniformScaleOf(map)) {
      Node moved = node;
      moved.placement = {};
      moved.shape = nullptr;
      transform(moved, map);
      addRecords(moved, items.emplace_back());
    } else if (node.shape || node.mesh) {
      if (isFeature) losses_.drop("stretched feature's parameters");
      addFacets(node, map, items.emplace_back());
    } else if (isFeature || node.annotation) {
      losses_.drop("stretched annotation");
    }
    for (const Node& child : node.children) add(child, map * child.placement, items);
  }

  void add(const Node& node, const Affine3& map, std::vector<Item>& items) {
    const bool isFigure = node.feature && node.feature->kind == FeatureKind::Figure;
    if (!isFigure && node.children.empty()) return addContent(node, map, items);
    const bool keepsSize = isRigid(scaling({}, uniformScaleOf(map).value_or(0)));
    const Affine3 frame = keepsSize ? map : Affine3{};
    Item figure{.figure = &node, .style = styleOf(node, FeatureKind::Figure), .placing = vectorText(frame.origin)};
    for (const Vec3 axis : {frame.x, frame.y, frame.z}) figure.placing += listText({axis.x, axis.y, axis.z});
    figure.placing += numberText(isFigure ? node.feature->number("distance") : 0);
    addContent(node, keepsSize ? Affine3{} : map, figure.members);
    items.push_back(std::move(figure));
  }

  void put(std::string_view record) { text_ += fmt::format("#{} = {}\r\n", lastRecord_ += 10, record); }

  void put(const Item& item) {
    for (const std::string& record : item.records) put(record);
    if (item.figure == nullptr) return;
    const Node& node = *item.figure;
    std::string content = item.style;
    appendContent(item, content);
    const auto [known, isNew] = figures_.try_emplace({node.name, std::move(content)});
    if (isNew) {
      // Figures are found by name, so two that differ cannot share one.
      known->second = stringOf(node.name);
      if (!figureNames_.insert(known->second).second)
        losses_.approximate("name of two different figures", "a numbered name");
      for (int copy = 2; figureNames_.size() < figures_.size(); ++copy) {
        known->second = stringOf(fmt::format("{} {}", firstBytes(node.name, longestString / 2), copy));
        figureNames_.insert(known->second);
      }
      put(fmt::format("sfig_org_feature({},{}{})", node.feature ? node.feature->id : ++lastId_, known->second,
                      item.style));
      for (const Item& member : item.members) put(member);
    }
    put(fmt::format("sfig_locate_feature({}{})", known->second, item.placing));
  }

  Losses& losses_;
  Mesher mesher_;
  ShiftJisEncoder encoder_;
  std::string text_;
  long lastRecord_ = 0, lastId_ = 0;
  std::map<std::pair<std::string, std::string>, std::string> figures_;  ///< From name and content to the name written.
  std::set<std::string> figureNames_;
};

}  // namespace
}  // namespace sanmen::sf3

namespace sanmen {

std::string writeSf3(const Model& model, Writing& writing) {
  countLosses(model,
              {.names = true,
               .groups = true,
               .colours = true,
               .layers = true,
               .lineStyles = true,
               .annotations = true,
               .features = true},
              writing.findings.losses);
  std::string text = sf3::Writer(model, writing).take();
  if (text.empty()) throw nothingToWrite("a feature file");
  return text;
}

}  // namespace sanmen
