// sanmen info: what a model or a drawing holds, and its measures.
#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/selecting.hpp"
#include "core/drawing/extents.hpp"
#include "core/features/rebuild.hpp"
#include "core/measures.hpp"
#include "formats/formats.hpp"

namespace sanmen {
namespace {

/// Gathers each fact once, for the text and for the JSON.
struct Facts {
  void add(const std::string& key, const Json& value) { fields.emplace_back(key, value); }
  void line(std::string_view label, std::string_view value) { text += fmt::format("  {:<10} {}\n", label, value); }

  Json::Object fields;
  std::string text;
};

/// Eight digits of `scale`, so that what should be zero shows as zero.
std::string rounded(double value, double scale = 0) {
  return fmt::format("{:.8g}", std::abs(value) <= 1e-8 * scale ? 0 : value);
}

std::string joined(Vec3 v, std::string_view separator, double scale = 0) {
  return fmt::format("{1}{0}{2}{0}{3}", separator, rounded(v.x, scale), rounded(v.y, scale), rounded(v.z, scale));
}

/// A name from a file must not steer the terminal.
std::string printable(std::string name) {
  std::ranges::replace_if(
      name, [](char c) { return static_cast<unsigned char>(c) < ' '; }, '?');
  return name;
}

void addCounts(const std::string& key, const std::map<std::string, long>& counts, Facts& facts) {
  std::string list;
  for (const auto& [kind, count] : counts) list += fmt::format("{}{} {}", list.empty() ? "" : ", ", kind, count);
  facts.add(key, Json::Object(counts.begin(), counts.end()));
  if (!list.empty()) facts.line(key, list);
}

void addLayers(const std::vector<Model::Layer>& layers, Facts& facts) {
  Json::Array items;
  std::string list;
  for (const auto& [name, visible] : layers) {
    items.emplace_back(Json::Object{{"name", name}, {"visible", visible}});
    list += fmt::format("{}{}{}", list.empty() ? "" : ", ", printable(name), visible ? "" : " (hidden)");
  }
  facts.add("layers", items);
  if (!list.empty()) facts.line("layers", list);
}

void addMass(const Measures& measures, double density, Facts& facts) {
  const double gramsPerCubicMillimetre = measures.volume == 0 ? 0 : density / 1000;
  const Vec3 moments = principalMoments(measures) * gramsPerCubicMillimetre;
  facts.add("mass", measures.volume * gramsPerCubicMillimetre);
  facts.line("mass", rounded(measures.volume * gramsPerCubicMillimetre) + " g");
  Json::Array rows;
  for (const Vec3 row : measures.inertia) {
    const Vec3 scaled = row * gramsPerCubicMillimetre;
    facts.line(rows.empty() ? "inertia" : "",
               joined(scaled, ", ", length(moments)) + (rows.empty() ? " g mm², about the centroid" : ""));
    rows.emplace_back(scaled);
  }
  facts.add("inertia", rows);
  facts.add("principal_moments", moments);
  facts.line("principal", joined(moments, ", ") + " g mm²");
}

struct Totals {
  Measures measures;
  Topology topology;
};

void addTotals(const Totals& totals, std::optional<double> density, Facts& facts) {
  const auto& [m, t] = totals;
  facts.add("size", m.bounds.size());
  facts.line("size", joined(m.bounds.size(), " x ", m.bounds.diagonal()) + " mm");
  if (!m.bounds.empty()) {
    facts.add("bounds", Json::Array{m.bounds.low, m.bounds.high});
    facts.line("bounds", joined(m.bounds.low, ", ", m.bounds.diagonal()) + " to " +
                             joined(m.bounds.high, ", ", m.bounds.diagonal()));
  }
  for (const auto& [key, value, unit] :
       {std::tuple{"volume", m.volume, " mm³"}, {"area", m.area, " mm²"}, {"length", m.length, " mm of free curves"}}) {
    facts.add(key, value);
    if (value != 0) facts.line(key, rounded(value) + unit);
  }
  facts.add("centroid", m.centroid);
  facts.line("centroid", joined(m.centroid, ", ", m.bounds.diagonal()));
  if (density) addMass(m, *density, facts);
  std::string list;
  for (const auto& [key, count] : {std::pair{"solids", t.solids},
                                   {"shells", t.shells},
                                   {"faces", t.faces},
                                   {"loops", t.loops},
                                   {"edges", t.edges},
                                   {"vertices", t.vertices},
                                   {"genus", t.genus}}) {
    facts.add(key, count);
    list += fmt::format("{}{} {}", list.empty() ? "" : ", ", key, count);
  }
  facts.line("topology", list);
  addCounts("surfaces", t.surfaces, facts);
}

std::string_view kindOf(const Node& node) {
  if (node.feature) return nameOf(node.feature->kind);
  if (node.annotation) return "annotation";
  return node.mesh ? "mesh" : node.shape ? "shape" : "group";
}

void addFeature(const Node& node, Facts& facts) {
  if (!node.feature) return;
  Json::Object parameters;
  for (const Parameter& parameter : parametersOf(node.feature->kind)) {
    const auto toJson = [](const auto& value) {
      if constexpr (
          requires { value.data(); } && !requires { value.c_str(); }) {
        return Json(Json::Array(value.begin(), value.end()));
      } else {
        return Json(value);
      }
    };
    parameters.emplace_back(parameter.name, std::visit(toJson, (*node.feature)[parameter.name]));
  }
  facts.add("parameters", parameters);
  const std::vector<Vec3> vertices = numberedVertices(node);
  if (!vertices.empty()) facts.add("numbered_vertices", Json::Array(vertices.begin(), vertices.end()));
}

std::string summaryOf(const Node& node, const Totals& totals, std::optional<double> density) {
  const auto& [m, t] = totals;
  std::string text = fmt::format("{} ({})", node.name.empty() ? "-" : printable(node.name), kindOf(node));
  if (m.bounds.empty()) return text;
  text += fmt::format(": vertices {}, edges {}, faces {}, ", t.vertices, t.edges, t.faces);
  if (m.volume == 0) return text + (m.area != 0 ? rounded(m.area) + " mm²" : rounded(m.length) + " mm");
  return text + rounded(m.volume) + " mm³" +
         (density ? fmt::format(", {} g", rounded(m.volume * *density / 1000)) : "");
}

struct TreeWalk {
  const Model& model;
  std::optional<double> density;

  /// Adds the node's children to `tree` and their lines to `text`, and returns the totals of all in and below it.
  Totals walk(const Node& node, const Affine3& parentToWorld, size_t depth, Json::Array& tree,
              std::string& text) const {
    const Affine3 toWorld = parentToWorld * node.placement;
    Totals totals{measure(Node{.shape = node.shape, .mesh = node.mesh}, toWorld), topologyOf(node)};
    for (const Node& child : node.children) {
      Json::Array children;
      std::string below;
      const Totals own = walk(child, toWorld, depth + 1, children, below);
      Facts facts{{{"name", child.name}, {"kind", kindOf(child)}}, {}};
      if (child.layer >= 1 && child.layer <= std::ssize(model.layers))
        facts.add("layer", model.layers[child.layer - 1].name);
      if (const auto& c = child.colour)
        facts.add("colour", fmt::format("#{:02x}{:02x}{:02x}", c->red, c->green, c->blue));
      if (!own.measures.bounds.empty()) addTotals(own, density, facts);
      addFeature(child, facts);
      if (!children.empty()) facts.add("children", children);
      tree.emplace_back(facts.fields);
      text += fmt::format("{:{}}{}\n{}", "", 2 * depth + 4, summaryOf(child, own, density), below);
      totals = {totals.measures + own.measures, totals.topology + own.topology};
    }
    return totals;
  }
};

Facts factsOf(const Model& model, std::optional<double> density) {
  Facts facts{{{"kind", "model"}, {"name", model.root.name}}, "model\n"};
  if (!model.root.name.empty()) facts.line("name", printable(model.root.name));
  Json::Array tree;
  std::string lines;
  addTotals(TreeWalk{model, density}.walk(model.root, {}, 0, tree, lines), density, facts);
  addLayers(model.layers, facts);
  facts.add("tree", tree);
  facts.text += "  tree\n" + lines;
  return facts;
}

Facts factsOf(const Drawing& drawing, std::optional<double> /*density*/) {
  Facts facts{{{"kind", "drawing"}}, "drawing\n"};
  const bool hasUnits = drawing.millimetresPerUnit > 0;
  const Vec2 size = extentsOf(drawing).size() * (hasUnits ? drawing.millimetresPerUnit : 1);
  facts.add("size", Vec3{size.x, size.y, 0});
  facts.add("millimetres_per_unit", hasUnits ? Json(drawing.millimetresPerUnit) : Json());
  facts.line("size", fmt::format("{} x {} {}", rounded(size.x), rounded(size.y),
                                 hasUnits ? "mm" : "(the file states no unit)"));
  if (const auto& paper = drawing.paper) {
    facts.add("sheet", Json::Object{{"name", paper->name}, {"size", paper->size}});
    facts.line("sheet", fmt::format("{}, {} x {} mm", printable(paper->name), paper->size.x, paper->size.y));
  }
  if (drawing.titleBlock && !drawing.titleBlock->title.empty()) {
    facts.add("title", drawing.titleBlock->title);
    facts.line("title", printable(drawing.titleBlock->title));
  }
  addCounts("entities", countEntities(drawing), facts);
  facts.add("blocks", drawing.blocks.size());
  facts.line("blocks", std::to_string(drawing.blocks.size()));
  std::vector<Model::Layer> layers;
  layers.reserve(drawing.layers.size());
  for (const Layer& layer : drawing.layers) layers.push_back({layer.name, !layer.off && !layer.frozen});
  addLayers(layers, facts);
  return facts;
}

}  // namespace

Command infoCommand() {
  return {.name = "info",
          .summary = "Print what a model or a drawing holds, and its measures",
          .description =
              "For a model: the tree of groups and parts, topology, size, area, volume and centroid; --json gives all "
              "of them for each part too. For a drawing: its size, layers and entities by kind.",
          .examples = {"sanmen info part.step --density 7.85", "sanmen info plan.sfc --json"},
          .options = {{"--density", "G/CM3", "Also print mass, inertia tensor and principal moments at this density"},
                      selectOption()},
          .prepare = [](const Arguments& arguments) -> Task {
            return [density = arguments.number("--density", 1e-9, 1e6), selection = selectionFrom(arguments)](
                       const Job& job, Result& result) {
              Findings findings;
              const Document document = readSelected(job.input, {.encoding = job.encoding}, selection, findings);
              result.diagnostics = std::move(findings.diagnostics);
              std::ranges::move(findings.losses.warnings(), std::back_inserter(result.diagnostics));
              Facts facts = std::visit([&](const auto& content) { return factsOf(content, density); }, document);
              result.fields = std::move(facts.fields);
              result.text = fmt::format("{}: {}", job.input.native(), facts.text);
            };
          }};
}

}  // namespace sanmen
