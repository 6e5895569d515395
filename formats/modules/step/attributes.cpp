// Reads products, styles and layers from the kernel's STEP entities, without the weight of its document framework.
#include "formats/modules/step/attributes.hpp"

#include <Quantity_Color.hxx>
#include <STEPConstruct_Styles.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_StepModel.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_Invisibility.hxx>
#include <StepVisual_InvisibleItem.hxx>
#include <StepVisual_LayeredItem.hxx>
#include <StepVisual_PresentationLayerAssignment.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopoDS_Iterator.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

namespace sanmen::step {
namespace {

using Entity = Handle(Standard_Transient);

std::string textOf(const Handle(TCollection_HAsciiString) & text) {
  const std::string_view view = text.IsNull() ? "" : text->ToCString();
  return std::string(view.find_first_not_of(' ') == std::string_view::npos || view == "NONE" ? "" : view);
}

std::string nameOf(const StepBasic_ProductDefinition& definition) {
  if (definition.Formation().IsNull() || definition.Formation()->OfProduct().IsNull()) return {};
  const Handle(StepBasic_Product) product = definition.Formation()->OfProduct();
  const std::string name = textOf(product->Name());
  return name.empty() ? textOf(product->Id()) : name;
}

class AttributeReader {
 public:
  AttributeReader(const STEPControl_Reader& reader, std::vector<Model::Layer>& layers, Losses& losses)
      : process_(reader.WS()->TransferReader()->TransientProcess()),
        model_(reader.StepModel()),
        styles_(reader.WS()),
        layers_(layers),
        losses_(losses) {}

  AttributeMap read() {
    for (int i = 1; i <= model_->NbEntities(); ++i) readEntity(model_->Value(i));
    for (const Entity& item : hidden_) {
      if (const auto layer = layerNumbers_.find(item.get()); layer != layerNumbers_.end()) {
        layers_[layer->second - 1].visible = false;
      }
    }
    return std::move(attributes_);
  }

 private:
  TopoDS_Shape shapeOf(const Entity& entity) const {
    const Handle(Transfer_Binder) binder = entity.IsNull() ? nullptr : process_->Find(entity);
    return binder.IsNull() ? TopoDS_Shape() : TransferBRep::ShapeResult(binder);
  }

  void readEntity(const Entity& entity) {
    if (const auto styled = Handle(StepVisual_StyledItem)::DownCast(entity)) {
      readStyle(styled);
    } else if (const auto layer = Handle(StepVisual_PresentationLayerAssignment)::DownCast(entity)) {
      readLayer(*layer);
    } else if (const auto hidden = Handle(StepVisual_Invisibility)::DownCast(entity)) {
      for (int i = 1; i <= hidden->NbInvisibleItems(); ++i) hidden_.push_back(hidden->InvisibleItemsValue(i).Value());
    } else if (const TopoDS_Shape shape = shapeOf(entity); !shape.IsNull()) {
      readSource(entity, shape);
    } else {
      countUnread(entity);
    }
  }

  void readSource(const Entity& entity, const TopoDS_Shape& shape) {
    if (const auto definition = Handle(StepBasic_ProductDefinition)::DownCast(entity)) {
      Attributes& attributes = attributes_[shape.TShape().get()];
      attributes.isProduct = true;
      attributes.productName = nameOf(*definition);
      if (attributes.entity == 0) attributes.entity = model_->IdentLabel(entity);
    } else if (const auto item = Handle(StepRepr_RepresentationItem)::DownCast(entity)) {
      if (shape.ShapeType() > TopAbs_FACE) return;
      Attributes& attributes = attributes_[shape.TShape().get()];
      attributes.entity = model_->IdentLabel(entity);
      if (!textOf(item->Name()).empty()) attributes.bodyName = textOf(item->Name());
      // Healing may have split a face.
      if (shape.ShapeType() == TopAbs_FACE || !entity->IsKind("StepShape_Face")) return;
      for (TopoDS_Iterator piece(shape); piece.More(); piece.Next()) {
        attributes_[piece.Value().TShape().get()].entity = model_->IdentLabel(entity);
      }
    }
  }

  void readStyle(const Handle(StepVisual_StyledItem) & styled) {
    if (styled->IsKind("StepVisual_ContextDependentOverRidingStyledItem")) {
      losses_.drop("colour of one instance");
      return;
    }
    const Entity item = styled->ItemAP242().Value();
    const TopoDS_Shape shape = shapeOf(item);
    if (shape.IsNull() || styled->Styles().IsNull()) return;
    Handle(StepVisual_Colour) surface;
    Handle(StepVisual_Colour) boundary;
    Handle(StepVisual_Colour) curve;
    Handle(StepVisual_Colour) rendering;
    double transparency = 0;
    bool isComponent = false;
    styles_.GetColors(styled, surface, boundary, curve, rendering, transparency, isComponent);
    if (transparency > 0) losses_.drop("transparency");
    if (surface.IsNull()) surface = rendering.IsNull() ? curve : rendering;
    Quantity_Color decoded;
    if (surface.IsNull() || !STEPConstruct_Styles::DecodeColor(surface, decoded)) return;
    Vec3 rgb;
    decoded.Values(rgb.x, rgb.y, rgb.z, Quantity_TOC_sRGB);
    const auto byte = [](double fraction) { return static_cast<uint8_t>(std::lround(fraction * 255)); };
    const Colour colour{byte(rgb.x), byte(rgb.y), byte(rgb.z)};
    attributes_[shape.TShape().get()].colour = colour;
    if (shape.ShapeType() == TopAbs_FACE || !item->IsKind("StepShape_Face")) return;
    for (TopoDS_Iterator piece(shape); piece.More(); piece.Next())
      attributes_[piece.Value().TShape().get()].colour = colour;
  }

  void readLayer(const StepVisual_PresentationLayerAssignment& assignment) {
    const std::string name = textOf(assignment.Name());
    auto layer = std::ranges::find(layers_, name, &Model::Layer::name);
    if (layer == layers_.end()) layer = layers_.insert(layer, {name});
    const int number = static_cast<int>(layer - layers_.begin()) + 1;
    layerNumbers_[&assignment] = number;
    for (int i = 1; !assignment.AssignedItems().IsNull() && i <= assignment.NbAssignedItems(); ++i) {
      const TopoDS_Shape shape = shapeOf(assignment.AssignedItemsValue(i).Value());
      if (!shape.IsNull()) attributes_[shape.TShape().get()].layer = number;
    }
  }

  void countUnread(const Entity& entity) {
    if (entity->IsKind("StepRepr_RepresentationItem") && !entity->IsKind("StepVisual_DraughtingCallout")) return;
    for (const auto& [type, kind] : {std::pair{"StepDimTol_GeometricTolerance", "geometric tolerance"},
                                     {"StepShape_DimensionalSize", "dimension"},
                                     {"StepShape_DimensionalLocation", "dimension"},
                                     {"StepVisual_DraughtingCallout", "annotation"},
                                     {"StepBasic_DocumentFile", "reference to another file"}}) {
      if (entity->IsKind(type)) losses_.drop(kind);
    }
  }

  Handle(Transfer_TransientProcess) process_;
  Handle(StepData_StepModel) model_;
  STEPConstruct_Styles styles_;
  std::vector<Model::Layer>& layers_;
  Losses& losses_;
  AttributeMap attributes_;
  std::unordered_map<const Standard_Transient*, int> layerNumbers_;
  std::vector<Entity> hidden_;
};

}  // namespace

AttributeMap readAttributes(const STEPControl_Reader& reader, std::vector<Model::Layer>& layers, Losses& losses) {
  return AttributeReader(reader, layers, losses).read();
}

}  // namespace sanmen::step
