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

/// What a figure costs each time it is placed.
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
}

/// Figures are copied to their places only once the whole file is known to be within the limits.
struct Definition {
  struct Member {
    Node node;
    std::optional<size_t> figure;  ///< The definition whose members are to be its children.
  };
  Node head;
  std::vector<Member> members;
  Weight weight;
};

class Reader {
 public:
  Reader(std::string_view text, const Reading& reading) : records_(text), reading_(reading) {}

  Model read() {
    while (const auto record = nextFeature()) {
      if (record->name == "sfig_locate") {
        locate(*record);
      } else if (record->name == "sfig_org") {
        if (std::ssize(open_) > limits::modelNesting) throw tooDeep(record->place);
        open_.push_back({nodeOf(FeatureKind::Figure, *record, reading_)});
      } else {
        Node node = feature(*record, 0);
        build(node);
        add({std::move(node)}, record->place);
      }
    }
    if (open_.size() > 1) {
      const Node& figure = open_.back().head;
      throw Error("truncated", fmt::format("no sfig_locate_feature closes the figure {}", excerpt(figure.name)),
                  {.line = figure.line, .entity = figure.entity});
    }
    expand(open_.front(), model_.root);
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
  void expand(const Definition& definition, Node& node) const {
    for (const Definition::Member& member : definition.members) {
      Node& child = node.children.emplace_back(member.node);
      if (member.figure) expand(figures_[*member.figure], child);
    }
  }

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
    const auto hasName = [&](const Definition& figure) { return figure.head.feature && figure.head.name == name; };
    if (hasName(open_.back())) {
      figureNumbers_[name] = figures_.size();
      figures_.push_back(std::move(open_.back()));
      open_.pop_back();
    } else if (!figureNumbers_.contains(name)) {
      const bool cyclic = std::ranges::any_of(open_, hasName);
      reading_.fault(
          cyclic ? "cyclic-figure" : "undefined-figure",
          fmt::format("the figure {} is placed {}", excerpt(name), cyclic ? "inside itself" : "but not defined before"),
          record.place);
      return;
    }
    Node placed = figures_[figureNumbers_[name]].head;
    (*placed.feature)["distance"] = distance;
    try {
      placed.placement = squaredUp(frame);
    } catch (const Error& error) {
      if (!reading_.options.asWritten) throw Error(error.diagnostic().code, error.what(), record.place);
      reading_.fault(error.diagnostic().code, error.what(), record.place);
    }
    add({std::move(placed), figureNumbers_[name]}, record.place);
  }

  static Error tooDeep(const Place& place) {
    return {"over-limit", fmt::format("features nest deeper than the limit of {}", limits::modelNesting), place};
  }

  void add(Definition::Member member, const Place& place) {
    Weight& total = open_.back().weight;
    weigh(member.node, 1, total);
    if (member.figure) {
      const Weight& inside = figures_[*member.figure].weight;
      total = {total.nodes + inside.nodes, total.numbers + inside.numbers, std::max(total.depth, inside.depth + 1)};
    }
    open_.back().members.push_back(std::move(member));
    if (total.depth > limits::modelNesting) throw tooDeep(place);
    if (total.nodes > limits::modelNodes || total.numbers > limits::featureNumbers) {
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
  std::vector<Definition> open_{1};  ///< The whole file, then the figures being defined.
  std::vector<Definition> figures_;
  std::map<std::string, size_t> figureNumbers_;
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
