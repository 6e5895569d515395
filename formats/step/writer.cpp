// Writes a model as STEP products: a part for each shape, an assembly for each group, and their colours and layers.
#include <Precision.hxx>
#include <TopoDS_Shape.hxx>
#include <ctime>
#include <tuple>

#include "formats/files.hpp"
#include "formats/model_losses.hpp"
#include "formats/step/step.hpp"
#include "formats/step/topology.hpp"

namespace sanmen::step {
namespace {

struct Schema {
  std::string_view identifier, context, protocol;
  int year;
};

constexpr Schema ap214{"AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }",
                       "core data for automotive mechanical design processes", "automotive_design", 2000};
constexpr Schema ap242{"AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }",
                       "managed model based 3d engineering", "ap242_managed_model_based_3d_engineering", 2014};

struct Product {
  Id definition = 0, representation = 0, origin = 0;
};

struct Use {
  Product product;
  Affine3 placement;
  std::string name;
};

/// What a node takes from those above it.
struct Inherited {
  Affine3 distortion;  ///< STEP places parts rigidly, so any other map goes into their geometry.
  std::optional<Colour> colour;
  int layer = 0;
};

class Writer {
 public:
  Writer(const Schema& schema, Losses& losses) : losses_(losses), geometry_(out_, losses) {
    const Id application = out_.add("APPLICATION_CONTEXT('{}')", schema.context);
    out_.add("APPLICATION_PROTOCOL_DEFINITION('international standard','{}',{},#{})", schema.protocol, schema.year,
             application);
    productContext_ = out_.add("PRODUCT_CONTEXT('',#{},'mechanical')", application);
    definitionContext_ = out_.add("PRODUCT_DEFINITION_CONTEXT('part definition',#{},'design')", application);
    units_ = {out_.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"),
              out_.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"),
              out_.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")};
  }

  const std::string& write(const Model& model, const std::string& defaultName) {
    defaultName_ = defaultName;
    const Node* top = &model.root;
    Inherited inherited;
    // A root that only wraps one thing is no assembly.
    if (!top->shape && !top->mesh && top->children.size() == 1 &&
        (top->name.empty() || top->name == top->children[0].name)) {
      inherited = {top->placement, top->colour, top->layer};
      top = top->children.data();
    }
    inherited.distortion = inherited.distortion * top->placement;
    if (!productOf(*top, inherited)) throw nothingToWrite("STEP");
    writeLayers(model.layers);
    return out_.text();
  }

 private:
  /// `inherited.distortion` includes the node's own placement.
  std::optional<Product> productOf(const Node& node, Inherited inherited) {
    if (node.colour) inherited.colour = node.colour;
    if (node.layer != 0) inherited.layer = node.layer;
    const std::string name = stringOf(node.name.empty() ? defaultName_ : node.name);
    const std::optional<Product> own = node.shape || node.mesh ? partOf(node, name, inherited) : std::nullopt;
    if (node.children.empty()) return own;
    std::vector<Use> uses;
    if (own) uses.push_back({*own, {}, name});
    for (const Node& child : node.children) {
      const Affine3 map = inherited.distortion * child.placement;
      const bool rigid = isRigid(map);
      if (const auto product = productOf(child, {rigid ? Affine3{} : map, inherited.colour, inherited.layer})) {
        uses.push_back({*product, rigid ? map : Affine3{}, stringOf(child.name)});
      }
    }
    if (uses.empty()) return std::nullopt;
    std::string key = name;
    for (const Use& use : uses) key += fmt::format("#{}{}", use.product.definition, keyOf(use.placement));
    const auto [known, isNew] = assemblies_.try_emplace(std::move(key));
    if (isNew) known->second = writeAssembly(name, uses);
    return known->second;
  }

  static std::string keyOf(const Affine3& map) {
    std::string key;
    for (const Vec3 v : {map.x, map.y, map.z, map.origin}) key += fmt::format(" {} {} {}", v.x, v.y, v.z);
    return key;
  }

  std::optional<Product> partOf(const Node& node, const std::string& name, const Inherited& inherited) {
    const auto [known, isNew] =
        parts_.try_emplace({node.shape.get(), node.mesh.get(), name + keyOf(inherited.distortion), inherited.colour,
                            inherited.layer, node.faceColours});
    if (!isNew) return known->second;
    const TopoDS_Shape shape = node.shape ? transformed(*node.shape, inherited.distortion)
                                          : facetedShape(transformed(*node.mesh, inherited.distortion));
    const Items items = writeShape(shape, name, out_, geometry_, losses_);
    const Id context = writeContext(items.tolerance);
    const Id origin = writePlacement({});
    std::vector<Id> representations;
    std::vector<Id> styled;
    for (auto [type, members] : {std::pair{"ADVANCED_BREP", items.solids}, std::pair{"MANIFOLD_SURFACE", items.sheets},
                                 std::pair{"GEOMETRICALLY_BOUNDED_WIREFRAME", items.curveSets}}) {
      if (members.empty()) continue;
      for (const Id item : members) {
        if (inherited.colour) styled.push_back(writeStyle(item, *inherited.colour, members == items.curveSets));
        layerItems_[inherited.layer].push_back(item);
      }
      members.insert(members.begin(), origin);
      representations.push_back(out_.add("{}_SHAPE_REPRESENTATION('',{},#{})", type, list(members), context));
    }
    if (representations.empty()) return std::nullopt;
    for (const auto& [number, face] : items.faces) {
      const auto colour = node.faceColours.find(number);
      if (colour != node.faceColours.end()) styled.push_back(writeStyle(face, colour->second, false));
    }
    if (!styled.empty()) {
      out_.add("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{},#{})", list(styled), context);
    }
    Id whole = representations.front();
    if (representations.size() > 1) {
      whole = out_.add("SHAPE_REPRESENTATION('',(#{}),#{})", origin, context);
      for (const Id each : representations) out_.add("SHAPE_REPRESENTATION_RELATIONSHIP('','',#{},#{})", whole, each);
    }
    return known->second = Product{writeProduct(name, whole), whole, origin};
  }

  Product writeAssembly(const std::string& name, const std::vector<Use>& uses) {
    std::vector<Id> placements{writePlacement({})};
    for (const Use& use : uses) placements.push_back(writePlacement(use.placement));
    const Id whole = out_.add("SHAPE_REPRESENTATION('',{},#{})", list(placements), writeContext(0));
    const Id definition = writeProduct(name, whole);
    for (size_t i = 0; i < uses.size(); ++i) {
      const Product& part = uses[i].product;
      const Id map = out_.add("ITEM_DEFINED_TRANSFORMATION('','',#{},#{})", part.origin, placements[i + 1]);
      const Id relation = out_.add(
          "(REPRESENTATION_RELATIONSHIP('','',#{},#{})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{})"
          "SHAPE_REPRESENTATION_RELATIONSHIP())",
          part.representation, whole, map);
      const Id usage = out_.add("NEXT_ASSEMBLY_USAGE_OCCURRENCE('{}',{},'',#{},#{},$)", ++uses_, uses[i].name,
                                definition, part.definition);
      out_.add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{},#{})", relation,
               out_.add("PRODUCT_DEFINITION_SHAPE('','',#{})", usage));
    }
    return {definition, whole, placements.front()};
  }

  Id writeProduct(const std::string& name, Id representation) {
    const Id product = out_.add("PRODUCT({0},{0},'',(#{1}))", name, productContext_);
    out_.add("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{}))", product);
    const Id version = out_.add("PRODUCT_DEFINITION_FORMATION('','',#{})", product);
    const Id definition = out_.add("PRODUCT_DEFINITION('design','',#{},#{})", version, definitionContext_);
    out_.add("SHAPE_DEFINITION_REPRESENTATION(#{},#{})", out_.add("PRODUCT_DEFINITION_SHAPE('','',#{})", definition),
             representation);
    return definition;
  }

  Id writePlacement(const Affine3& map) { return out_.placement(map.origin, map.z, map.x); }

  Id writeContext(double tolerance) {
    const Id uncertainty =
        out_.add("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({:.1E}),#{},'distance_accuracy_value','')",
                 std::max(tolerance, Precision::Confusion()), units_.front());
    return out_.add(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{}))"
        "GLOBAL_UNIT_ASSIGNED_CONTEXT({})REPRESENTATION_CONTEXT('','3D'))",
        uncertainty, list(units_));
  }

  Id writeStyle(Id item, Colour colour, bool forCurves) {
    Id& assignment = styles_[{colour, forCurves}];
    if (assignment == 0) {
      Id style = out_.add("COLOUR_RGB('',{},{},{})", real(colour.red / 255.0), real(colour.green / 255.0),
                          real(colour.blue / 255.0));
      if (forCurves) {
        const Id font = out_.add("DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')");
        style = out_.add("CURVE_STYLE('',#{},POSITIVE_LENGTH_MEASURE(0.1),#{})", font, style);
      } else {
        style = out_.add("FILL_AREA_STYLE('',(#{}))", out_.add("FILL_AREA_STYLE_COLOUR('',#{})", style));
        style = out_.add("SURFACE_SIDE_STYLE('',(#{}))", out_.add("SURFACE_STYLE_FILL_AREA(#{})", style));
        style = out_.add("SURFACE_STYLE_USAGE(.BOTH.,#{})", style);
      }
      assignment = out_.add("PRESENTATION_STYLE_ASSIGNMENT((#{}))", style);
    }
    return out_.add("STYLED_ITEM('color',(#{}),#{})", assignment, item);
  }

  void writeLayers(const std::vector<Model::Layer>& layers) {
    int number = 0;
    for (const Model::Layer& layer : layers) {
      const std::vector<Id>& items = layerItems_[++number];
      if (items.empty()) {
        losses_.drop("layer with no geometry");
        continue;
      }
      const Id assignment = out_.add("PRESENTATION_LAYER_ASSIGNMENT({},'',{})", stringOf(layer.name), list(items));
      if (!layer.visible) out_.add("INVISIBILITY((#{}))", assignment);
    }
  }

  using PartKey = std::tuple<const void*, const void*, std::string, std::optional<Colour>, int, std::map<int, Colour>>;

  Instances out_;
  Losses& losses_;
  GeometryWriter geometry_;
  Id productContext_ = 0, definitionContext_ = 0;
  std::vector<Id> units_;
  std::string defaultName_;
  long uses_ = 0;
  std::map<PartKey, std::optional<Product>> parts_;
  std::map<std::string, Product> assemblies_;
  std::map<std::pair<Colour, bool>, Id> styles_;
  std::map<int, std::vector<Id>> layerItems_;
};

}  // namespace
}  // namespace sanmen::step

namespace sanmen {

std::string writeStep(const Model& model, Writing& writing) {
  Losses& losses = writing.findings.losses;
  countLosses(model, {.names = true, .groups = true, .colours = true, .faceColours = true, .layers = true}, losses);
  const step::Schema& schema = writing.options.stepSchema == "ap242" ? step::ap242 : step::ap214;
  const std::tm time = outputTime();
  std::array<char, 32> date{};
  std::strftime(date.data(), date.size(), "%FT%T", &time);
  const std::string name = model.root.name.empty() ? "model" : model.root.name;
  step::Writer writer(schema, losses);
  return fmt::format(
      "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME({},'{}',(''),(''),'Sanmen','Sanmen','');\n"
      "FILE_SCHEMA(('{}'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
      step::stringOf(name), date.data(), schema.identifier, writer.write(model, name));
}

}  // namespace sanmen
