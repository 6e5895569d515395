// Gathers records into the tree of a model: operands under their features, members under their figures.
#include <fmt/core.h>

#include <set>

#include "core/ascii.hpp"
#include "core/drawing.hpp"
#include "core/features/annotations.hpp"
#include "core/features/frame.hpp"
#include "core/features/rebuild.hpp"
#include "core/features/ties.hpp"
#include "core/limits.hpp"
#include "core/text_decoding.hpp"
#include "formats/sf3/layout.hpp"
#include "formats/sf3/parameters.hpp"
#include "formats/sf3/sf3.hpp"

namespace sanmen::sf3 {
namespace {

FeatureKind kindOf(const Record& record) {
  if (record.name == "clothoid") return FeatureKind::Clothoid;
  if (record.name == "bezier_surface") return FeatureKind::BezierSurface;
  if (record.name == "nurba_surface") return FeatureKind::NurbsSurface;
  const auto* found = std::ranges::find(recordNames, record.name);
  if (found == recordNames.end())
    throw Error("bad-syntax", "there is no feature named " + excerpt(record.name), record.place);
  return static_cast<FeatureKind>(found - recordNames.begin());
}

/// How much a subtree costs to place once more.
struct Weight {
  size_t nodes = 0, numbers = 0;
  int depth = 0;
};

void weigh(const Node& node, int depth, Weight& weight) {
  ++weight.nodes;
  weight.depth = std::max(weight.depth, depth);
  weight.numbers += node.name.size();
  for (const ParameterValue& value : node.feature->values) {
    std::visit(
        [&](const auto& held) {
          if constexpr (requires { held.size(); }) weight.numbers += held.size();
        },
        value);
  }
  for (const Node& operand : node.feature->operands) weigh(operand, depth + 1, weight);
  for (const Node& child : node.children) weigh(child, depth + 1, weight);
}

class Reader {
 public:
  Reader(std::string_view text, const Reading& reading) : records_(text), reading_(reading) {}

  Model read() {
    while (const auto record = nextFeature()) {
      if (record->name == "sfig_locate") {
        locate(*record);
      } else if (record->name == "sfig_org") {
        open_.push_back(nodeOf(FeatureKind::Figure, *record, reading_));
        count(open_.back(), record->place);
      } else {
        Node node = feature(*record, 0);
        count(node, record->place);
        build(node);
        current().children.push_back(std::move(node));
      }
    }
    if (!open_.empty()) {
      throw Error("truncated", fmt::format("no sfig_locate_feature closes the figure {}", excerpt(open_.back().name)),
                  {.line = open_.back().line, .entity = open_.back().entity});
    }
    if (model_.root.children.empty() && model_.layers.empty() && model_.fonts.empty() &&
        reading_.findings.diagnostics.empty()) {
      throw Error("empty-input", "the file has no records");
    }
    forEachNode(model_.root, [&](Node& node) { checkTableCodes(node); });
    for (const Diagnostic& loose : looseTies(model_)) faultOnce(loose.code, loose.message, loose.place);
    rebuildAnnotations(model_);
    return std::move(model_);
  }

 private:
  Node& current() { return open_.empty() ? model_.root : open_.back(); }

  /// Takes in the layers and fonts on the way, which may stand anywhere.
  std::optional<Record> nextFeature() {
    while (auto record = records_.next()) {
      Arguments arguments(*record, reading_);
      if (record->name == "layer") {
        model_.layers.push_back({arguments.text("the name"), arguments.code("the flag for being shown") != 0});
      } else if (record->name == "text_font") {
        model_.fonts.push_back(arguments.text("the name"));
      } else {
        return record;
      }
      arguments.finish();
    }
    return std::nullopt;
  }

  static bool closesComposite(const Record& record) {
    return record.name == "composite_curve" && record.arguments.size() == 1;
  }

  Node feature(const Record& record, int depth) {
    if (depth > limits::modelNesting) throw tooDeep(record.place);
    if (closesComposite(record))
      throw Error("bad-syntax", "this closes a composite curve, but none is open", record.place);
    const FeatureKind kind = kindOf(record);
    Node node = nodeOf(kind, record, reading_);
    const bool composite = kind == FeatureKind::CompositeCurve;
    const size_t wanted = kind == FeatureKind::Sweep                                          ? 2
                          : kind == FeatureKind::Extrusion || kind == FeatureKind::Revolution ? 1
                                                                                              : 0;
    std::vector<Node>& operands = node.feature->operands;
    while (composite || operands.size() < wanted) {
      const auto next = nextFeature();
      const std::string lack = fmt::format("the {} {} {}", nameOf(kind), excerpt(node.name),
                                           composite          ? "is not closed"
                                           : operands.empty() ? "has no profile"
                                                              : "has no path");
      if (!next) throw Error("truncated", lack, record.place);
      if (next->name.starts_with("sfig_")) throw Error("bad-syntax", lack, record.place);
      if (composite && closesComposite(*next)) break;
      operands.push_back(feature(*next, depth + 1));
    }
    return node;
  }

  void build(Node& node) {
    try {
      rebuildShape(node);
    } catch (const Error& error) {
      const Diagnostic& why = error.diagnostic();
      if (why.code == "over-limit") throw;
      reading_.fault(why.code, why.message, why.place);
    }
  }

  void locate(const Record& record) {
    Arguments arguments(record, reading_);
    const std::string& name = arguments.text("the name");
    Affine3 frame{.origin = arguments.vector("the placement point")};
    for (Vec3* axis : {&frame.x, &frame.y, &frame.z}) *axis = arguments.vector("an axis");
    const double distance = arguments.number("the members' distance");
    arguments.finish();
    if (!open_.empty() && open_.back().name == name) {
      figures_.insert_or_assign(name, std::move(open_.back()));
      open_.pop_back();
    } else if (const auto known = figures_.find(name); known != figures_.end()) {
      count(known->second, record.place);
    } else {
      const bool cyclic = std::ranges::count(open_, name, &Node::name) > 0;
      reading_.fault(
          cyclic ? "cyclic-figure" : "undefined-figure",
          fmt::format("the figure {} is placed {}", excerpt(name), cyclic ? "inside itself" : "but not defined before"),
          record.place);
      return;
    }
    Node& placed = current().children.emplace_back(figures_.at(name));
    (*placed.feature)["distance"] = distance;
    try {
      placed.placement = squaredUp(frame);
    } catch (const Error& error) {
      if (!reading_.options.asWritten) throw Error(error.diagnostic().code, error.what(), record.place);
      reading_.fault(error.diagnostic().code, error.what(), record.place);
    }
  }

  static Error tooDeep(const Place& place) {
    return {"over-limit", fmt::format("features nest deeper than the limit of {}", limits::modelNesting), place};
  }

  void count(const Node& node, const Place& place) {
    weigh(node, static_cast<int>(open_.size()), total_);
    if (total_.depth > limits::modelNesting) throw tooDeep(place);
    if (total_.nodes > limits::modelNodes || total_.numbers > limits::featureNumbers) {
      throw Error("over-limit",
                  fmt::format("with its figures placed, the model is over the limit of {} features or {} listed values",
                              limits::modelNodes, limits::featureNumbers),
                  place);
    }
  }

  /// A figure that is placed many times has its faults only once.
  void faultOnce(const std::string& code, const std::string& message, const Place& place) {
    if (reported_.emplace(place.line, message).second) reading_.fault(code, message, place);
  }

  void checkTableCodes(Node& node) {
    if (!node.feature) return;
    const Place place{.line = node.line, .entity = node.entity};
    if (node.layer < 0 || node.layer > std::ssize(model_.layers)) {
      faultOnce("undefined-layer",
                fmt::format("layer {} is used, but the file defines {}", node.layer, model_.layers.size()), place);
      node.layer = 0;
    }
    const Feature& feature = *node.feature;
    const bool showsText = feature.has("font") && (!feature.has("has-text") || feature.code("has-text") != 0);
    if (showsText && (feature.code("font") < 0 || feature.code("font") > std::ssize(model_.fonts))) {
      faultOnce("undefined-code",
                fmt::format("font {} is used, but the file defines {}", feature.code("font"), model_.fonts.size()),
                place);
    }
    for (Node& operand : node.feature->operands) checkTableCodes(operand);
  }

  RecordReader records_;
  const Reading& reading_;
  Model model_;
  std::vector<Node> open_;  ///< The figures being defined, outermost first.
  std::map<std::string, Node> figures_;
  Weight total_;
  std::set<std::pair<long, std::string>> reported_;
};

}  // namespace
}  // namespace sanmen::sf3

namespace sanmen {

bool recognisesSf3(std::string_view head, size_t /*fileSize*/) {
  const std::string start = upperCase(withoutBlanks(head).substr(0, 1024));
  const size_t feature = start.find("_FEATURE");
  return feature != std::string::npos && start.rfind('=', feature) != std::string::npos &&
         (start.starts_with('#') || start.starts_with("/*")) && start.find("/*SXF") == std::string::npos;
}

Model readSf3(const Reading& reading) {
  const std::string text = decodeText(reading.bytes, {.encoding = reading.options.encoding, .declared = "CP932"});
  return sf3::Reader(text, reading).read();
}

}  // namespace sanmen
