// Edits a model. Features take each change into their parameters, and their dimensions follow.
#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/drawing.hpp"
#include "core/drawing/codes.hpp"
#include "core/edit/addresses.hpp"
#include "core/edit/editor.hpp"
#include "core/features/rebuild.hpp"
#include "core/features/ties.hpp"
#include "core/measures.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

std::vector<Node>& childrenOf(Node& node) { return node.children; }

/// As `forEachNode`, with the profiles and paths of features too.
void forEachPart(Node& top, const std::function<void(Node&)>& visit) {
  forEachNode(top, [&](Node& node) {
    visit(node);
    if (!node.feature) return;
    for (Node& operand : node.feature->operands) forEachPart(operand, visit);
  });
}

void retie(Node& top, const std::map<std::string, std::string>& renamed) {
  forEachNode(top, [&](Node& node) {
    if (!node.feature || !node.feature->has("target")) return;
    const auto found = renamed.find(node.feature->text("target"));
    if (found != renamed.end()) (*node.feature)["target"] = found->second;
  });
}

int widthCodeOf(const Setting& setting) {
  std::string widths;
  for (int code = 1; code <= std::ssize(standardWidths); ++code) {
    const float width = standardWidths[code - 1];
    if (std::abs(width - setting.number()) < tolerances::sxfResolution) return code;
    widths += fmt::format(", {}", width);
  }
  setting.refuse("one of the standard widths in a model (" + widths.substr(2) + ")");
}

/// The key is a parameter's name, or for one item of a list, such as `points[2]`, that and its number from 1.
void setParameter(Feature& feature, const Setting& setting) {
  const size_t bracket = setting.key.find('[');
  const std::string name = setting.key.substr(0, bracket);
  ParameterValue& value = feature[name];
  const auto itemOf = [&](auto& list) -> auto& {
    const auto number = setting.key.ends_with(']')
                            ? numberIn<size_t>(setting.key.substr(bracket + 1, setting.key.size() - bracket - 2))
                            : 0;
    if (number.value_or(0) < 1 || *number > list.size()) {
      throw Error("usage", fmt::format("name one item of the list, from {0}[1] to {0}[{1}]", name, list.size()));
    }
    return list[*number - 1];
  };
  if (auto* points = std::get_if<std::vector<Vec3>>(&value)) {
    itemOf(*points) = setting.point();
  } else if (auto* numbers = std::get_if<std::vector<double>>(&value)) {
    itemOf(*numbers) = setting.number();
  } else if (bracket != std::string::npos) {
    throw Error("usage", fmt::format("{} is no list", name));
  } else if (std::holds_alternative<std::string>(value)) {
    value = setting.value;
  } else if (std::holds_alternative<Vec3>(value)) {
    value = setting.point();
  } else {
    const double number = setting.number();
    const bool isCode = std::ranges::find(parametersOf(feature.kind), name, &Parameter::name)->role == Role::Code;
    if (isCode && (number != std::round(number) || std::abs(number) > 1e6)) setting.refuse("a whole number");
    value = number;
  }
}

class ModelEditor : public Editor {
 public:
  ModelEditor(Model& model, Diagnostics& diagnostics)
      : model_(model), diagnostics_(diagnostics), chosen_(select(model, {})) {
    forEachPart(model_.root, [&](Node& node) {
      names_.insert(node.name);
      if (node.feature) lastId_ = std::max(lastId_, node.feature->id);
    });
  }

  void choose(const Selection& selection) override { chosen_ = select(model_, selection); }
  size_t chosen() const override { return chosen_.size(); }

  Vec3 centre() const override {
    Box3 box;
    for (const Address& address : chosen_) box.add(measure(nodeAt(address), frameAround(address)).bounds);
    if (box.empty()) throw Error("usage", "annotations alone have no centre; give the point as X,Y,Z");
    return box.centre();
  }

  void transform(const Affine3& map) override {
    const Model before = model_;
    for (const Address& address : chosen_) {
      const Affine3 frame = frameAround(address);
      sanmen::transform(nodeAt(address), inverse(frame) * map * frame);
    }
    followTies(model_, before);
  }

  void set(const Setting& setting) override {
    if (setting.key == "name") return rename(setting);
    if (const auto restyle = styleSetter(setting)) {
      for (const Address& address : chosen_) forEachPart(nodeAt(address), restyle);
      return;
    }
    const Model before = model_;
    for (const Address& address : chosen_) {
      Node& node = nodeAt(address);
      if (!node.feature) {
        throw Error("unknown-parameter",
                    fmt::format("'{}' is no feature, so only its name, colour, line-type, width and "
                                "layer can be set, not '{}'",
                                node.name, setting.key));
      }
      setParameter(*node.feature, setting);
      rebuildShape(node);
    }
    followTies(model_, before);
  }

  void remove() override { siftWithTies(false); }
  void extract() override { siftWithTies(true); }

  void copy() override {
    std::map<std::string, std::string> renamed;
    for (Address& address : chosen_) {
      std::vector<Node>& siblings = nodeAt({address.begin(), address.end() - 1}).children;
      Node twin = siblings[address.back()];
      // Inside a copied group, names need only differ from each other, as they do.
      forEachPart(twin, [&](Node& node) { renumber(node); });
      if (!twin.name.empty()) twin.name = renamed[siblings[address.back()].name] = takeName(twin.name, names_);
      address.back() = siblings.size();
      siblings.push_back(std::move(twin));
    }
    for (const Address& address : chosen_) {
      if (nodeAt(address).children.empty()) retie(nodeAt(address), renamed);
    }
    std::ranges::sort(chosen_);
  }

  void group(const std::string& name) override {
    if (!names_.insert(name).second) throw Error("usage", fmt::format("the name '{}' is in use already", name));
    Address home = commonGroupOf(chosen_);
    home.push_back(nodeAt(home).children.size());
    Node figure = figureNamed(name);
    for (const Address& address : chosen_) {
      figure.children.push_back(nodeAt(address));
      if (address.size() > home.size())
        sanmen::transform(figure.children.back(), inverse(frameAround(home)) * frameAround(address));
    }
    home.pop_back();
    nodeAt(home).children.push_back(std::move(figure));
    sift(model_.root.children, chosen_, false, childrenOf);
    home.push_back(nodeAt(home).children.size() - 1);
    chosen_ = {home};
  }

  void insert(std::variant<Drawing, Model> document, const std::string& name, Vec3 at) override {
    auto* part = std::get_if<Model>(&document);
    if (part == nullptr) throw Error("usage", "a drawing cannot be inserted into a model");
    forEachPart(part->root, [&](Node& node) {
      renumber(node);
      if (node.layer > 0 && node.layer <= std::ssize(part->layers)) node.layer = layerFor(part->layers[node.layer - 1]);
      if (node.feature && node.feature->has("font"))
        (*node.feature)["font"] = fontFor(*part, node.feature->code("font"));
    });
    Node figure = figureNamed(name);
    figure.placement = part->root.placement;
    figure.colour = part->root.colour;
    figure.children = std::move(part->root.children);
    if (figure.children.size() == 1 && !figure.children[0].children.empty() && figure.placement == Affine3{}) {
      figure = Node(figure.children[0]);
    }
    figure.name = takeName(figure.name, names_);
    forEachPart(figure, [&](Node& node) { names_.insert(node.name); });
    sanmen::transform(figure, inverse(model_.root.placement) * translation(at));
    chosen_ = {{model_.root.children.size()}};
    model_.root.children.push_back(std::move(figure));
  }

  void finish() override { std::ranges::copy(looseTies(model_), std::back_inserter(diagnostics_)); }

 private:
  Node& nodeAt(const Address& address) const {
    Node* node = &model_.root;
    for (const size_t index : address) node = &node->children[index];
    return *node;
  }

  /// From the frame of the group that holds the address to the world's.
  Affine3 frameAround(const Address& address) const {
    const Node* node = &model_.root;
    Affine3 frame = node->placement;
    for (size_t i = 0; i + 1 < address.size(); ++i) {
      node = &node->children[address[i]];
      frame = frame * node->placement;
    }
    return frame;
  }

  void renumber(Node& node) {
    node.entity = node.line = 0;
    if (node.feature) node.feature->id = ++lastId_;
  }

  Node figureNamed(const std::string& name) {
    Node figure{.name = name, .feature = Feature(FeatureKind::Figure)};
    renumber(figure);
    return figure;
  }

  int layerFor(const Model::Layer& layer) {
    const auto found = std::ranges::find(model_.layers, layer.name, &Model::Layer::name) - model_.layers.begin();
    if (found == std::ssize(model_.layers)) model_.layers.push_back(layer);
    return static_cast<int>(found) + 1;
  }

  double fontFor(const Model& part, int code) {
    if (code < 1 || code > std::ssize(part.fonts)) return 0;
    const auto found = std::ranges::find(model_.fonts, part.fonts[code - 1]) - model_.fonts.begin();
    if (found == std::ssize(model_.fonts)) model_.fonts.push_back(part.fonts[code - 1]);
    return static_cast<double>(found + 1);
  }

  /// Null if the key is no style.
  std::function<void(Node&)> styleSetter(const Setting& setting) {
    if (setting.key == "colour") {
      return [colour = setting.colour()](Node& node) {
        node.colour = colour;
        node.faceColours.clear();
      };
    }
    if (setting.key == "line-type") return [code = setting.lineType()](Node& node) { node.lineType = code; };
    if (setting.key == "width") return [code = widthCodeOf(setting)](Node& node) { node.lineWidth = code; };
    if (setting.key == "layer") return [layer = layerFor({setting.value})](Node& node) { node.layer = layer; };
    return nullptr;
  }

  void rename(const Setting& setting) {
    for (const Address& address : chosen_) {
      Node& node = nodeAt(address);
      if (node.name == setting.value) continue;
      const std::string name = takeName(setting.value, names_);
      std::set<const Node*> followers;
      for (const Tie& tie : tiesOf(model_)) {
        if (tie.target == &node) followers.insert(tie.dimension);
      }
      forEachNode(model_.root, [&](Node& other) {
        if (followers.contains(&other)) (*other.feature)["target"] = name;
      });
      node.name = name;
    }
  }

  /// A dimension goes with its feature: when that is deleted, and when it is extracted.
  void siftWithTies(bool keep) {
    std::set<const Node*> selected;
    for (const Address& address : chosen_) forEachPart(nodeAt(address), [&](Node& node) { selected.insert(&node); });
    std::set<const Node*> followers;
    for (const Tie& tie : tiesOf(model_)) {
      if (selected.contains(tie.target) && !selected.contains(tie.dimension)) followers.insert(tie.dimension);
    }
    Address here;
    addAddresses(model_.root, followers, here);
    std::ranges::sort(chosen_);
    if (!keep && !followers.empty()) {
      diagnostics_.push_back({Severity::Note, "dimension-deleted",
                              fmt::format("{} tied dimension{} deleted too", followers.size(),
                                          followers.size() == 1 ? " was" : "s were")});
    }
    sift(model_.root.children, chosen_, keep, childrenOf);
    if (!keep) chosen_.clear();
  }

  void addAddresses(const Node& node, const std::set<const Node*>& wanted, Address& here) {
    if (wanted.contains(&node)) chosen_.push_back(here);
    for (here.push_back(0); here.back() < node.children.size(); ++here.back())
      addAddresses(node.children[here.back()], wanted, here);
    here.pop_back();
  }

  Model& model_;
  Diagnostics& diagnostics_;
  std::vector<Address> chosen_;
  std::set<std::string> names_;
  long lastId_ = 0;
};

}  // namespace

std::unique_ptr<Editor> editorOf(Model& model, Diagnostics& diagnostics) {
  return std::make_unique<ModelEditor>(model, diagnostics);
}

}  // namespace sanmen
