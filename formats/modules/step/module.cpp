// Runs the kernel's STEP reader, reports what it could not read, and builds the tree of parts.
#include <fmt/core.h>

#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_Printer.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Iterator.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <set>
#include <sstream>

#include "core/limits.hpp"
#include "formats/modules/modules.hpp"
#include "formats/modules/step/attributes.hpp"
#include "formats/modules/step/healing.hpp"
#include "formats/modules/step/loops.hpp"

namespace sanmen::step {
namespace {

/// The parser tells of bad syntax only by printing.
class FirstFailure : public Message_Printer {
 public:
  FirstFailure() { SetTraceLevel(Message_Trace); }
  const std::string& text() const { return text_; }

 protected:
  void send(const TCollection_AsciiString& message, const Message_Gravity /*gravity*/) const override {
    if (text_.empty() && message.Search("Line ") > 0) text_ = message.ToCString();
  }

 private:
  mutable std::string text_;
};

void parse(STEPControl_Reader& reader, const Reading& reading) {
  const Handle(FirstFailure) failure = new FirstFailure;
  Message::DefaultMessenger()->AddPrinter(failure);
  std::istringstream stream{std::string(reading.bytes)};
  const bool done = reader.ReadStream("", stream) == IFSelect_RetDone;
  Message::DefaultMessenger()->RemovePrinter(failure);
  std::string text = failure->text();
  const size_t at = text.find("Line ");
  if (done && at == std::string::npos) return;
  if (at == std::string::npos) throw Error("bad-syntax", "this is not well-formed STEP");
  // The parser counts from 2.
  const long line = std::max(1L, std::strtol(text.c_str() + at + 5, nullptr, 10) - 1);
  text = text.substr(text.find(": ", at) + 2);
  text.resize(std::min(text.find("    "), text.size()));
  if (!done) throw Error("bad-syntax", text, {.line = line});
  reading.fault("bad-syntax", text, {.line = line});
}

/// Throws for a reference to an entity that is not there, which the translator would follow and crash on.
void refuseDanglingReferences(const StepData_StepModel& model) {
  const Handle(Interface_Check)& check = model.GlobalCheck(true);
  for (int i = 1; i <= check->NbFails(); ++i) {
    long entity = 0;
    long missing = 0;
    int parameter = 0;
    // NOLINTNEXTLINE(cert-err34-c): the numbers are the kernel's own.
    if (std::sscanf(check->CFail(i), "Unresolved Reference, Ent.Id.#%ld Param.n0 %d (Id.#%ld)", &entity, &parameter,
                    &missing) == 3) {
      throw Error("undefined-entity", fmt::format("#{} refers to #{}, which the file does not define", entity, missing),
                  {.entity = entity});
    }
  }
}

void reportFailures(const Interface_CheckIterator& checks, const StepData_StepModel& model, const Reading& reading) {
  constexpr int mostReported = 20;
  int count = 0;
  for (checks.Start(); checks.More(); checks.Next()) {
    const Handle(Interface_Check)& check = checks.Value();
    if (!check->HasFailed() || checks.Number() <= 0) continue;
    const Handle(Standard_Transient)& entity = model.Value(checks.Number());
    // Exporters are careless with dates, approvals and styles, which change no shape.
    if (!entity->IsKind("StepGeom_GeometricRepresentationItem") &&
        !entity->IsKind("StepShape_TopologicalRepresentationItem"))
      continue;
    if (++count > mostReported) break;
    reading.fault("bad-entity", fmt::format("an entity cannot be read: {}", check->CFail(1)),
                  {.entity = model.IdentLabel(entity)});
  }
}

class TreeBuilder {
 public:
  explicit TreeBuilder(AttributeMap attributes) : attributes_(std::move(attributes)) {}

  Node nodeOf(const TopoDS_Shape& placed, int depth) {
    if (depth > limits::modelNesting || ++nodes_ > limits::modelNodes) {
      throw Error("over-limit", fmt::format("the assembly is over the limit of {} parts or {} levels",
                                            limits::modelNodes, limits::modelNesting));
    }
    const TopoDS_Shape shape = placed.Located({});
    const auto key = std::pair{shape.TShape().get(), shape.Orientation()};
    const auto known = parts_.find(key);
    Node node = known != parts_.end() ? known->second : unplacedNodeOf(shape, depth);
    if (node.shape) parts_.try_emplace(key, node);
    node.placement = toAffine(placed.Location().Transformation());
    return node;
  }

 private:
  const Attributes& attributesOf(const TopoDS_Shape& shape) { return attributes_[shape.TShape().get()]; }

  /// What a compound holds, looking through the unplaced compounds that only stand for representations.
  void collectMembers(const TopoDS_Shape& shape, std::vector<TopoDS_Shape>& members) {
    for (TopoDS_Iterator member(shape); member.More(); member.Next()) {
      const Attributes& attributes = attributesOf(member.Value());
      if (member.Value().ShapeType() == TopAbs_COMPOUND && !attributes.isProduct && attributes.entity == 0 &&
          !attributes.colour) {
        collectMembers(member.Value(), members);
      } else {
        members.push_back(member.Value());
      }
    }
  }

  Node unplacedNodeOf(const TopoDS_Shape& shape, int depth) {
    const Attributes& own = attributesOf(shape);
    Node node{.name = own.isProduct ? own.productName : own.bodyName, .colour = own.colour, .layer = own.layer};
    node.entity = own.entity;
    std::vector<TopoDS_Shape> members;
    if (shape.ShapeType() == TopAbs_COMPOUND) collectMembers(shape, members);
    std::set<std::pair<std::string, int>> identities;
    bool assembly = false;
    for (const TopoDS_Shape& member : members) {
      assembly = assembly || attributesOf(member).isProduct;
      if (member.ShapeType() <= TopAbs_SHELL)
        identities.emplace(attributesOf(member).bodyName, attributesOf(member).layer);
    }
    // Bodies that the file tells apart become parts of their own.
    if (assembly || identities.size() > 1) {
      for (const TopoDS_Shape& member : members) node.children.push_back(nodeOf(member, depth + 1));
    } else if (TopExp_Explorer(shape, TopAbs_VERTEX).More() || TopExp_Explorer(shape, TopAbs_FACE).More()) {
      node.shape = share(members.size() == 1 ? members.front() : shape);
      takeStyles(shape, node);
    }
    std::erase_if(node.children, [](const Node& child) { return !child.shape && child.children.empty(); });
    return node;
  }

  void takeStyles(const TopoDS_Shape& shape, Node& node) {
    TopTools_IndexedMapOfShape faces;
    TopExp::MapShapes(*node.shape, TopAbs_FACE, faces);
    for (int i = 1; i <= faces.Extent(); ++i) node.faceEntities.push_back(attributesOf(faces(i)).entity);
    paint(shape, std::nullopt, faces, node);
    // A colour that every face has is the part's.
    const auto differs = [&](const auto& face) { return face.second != node.faceColours.begin()->second; };
    if (!faces.IsEmpty() && std::ssize(node.faceColours) == faces.Extent() &&
        (!node.colour || std::ranges::none_of(node.faceColours, differs))) {
      node.colour = node.faceColours.begin()->second;
    }
    std::erase_if(node.faceColours, [&](const auto& face) { return face.second == node.colour; });
  }

  void paint(const TopoDS_Shape& shape, std::optional<Colour> colour, const TopTools_IndexedMapOfShape& faces,
             Node& node) {
    const Attributes& own = attributesOf(shape);
    if (own.colour) colour = own.colour;
    if (node.layer == 0) node.layer = own.layer;
    if (shape.ShapeType() == TopAbs_FACE) {
      if (colour) node.faceColours[faces.FindIndex(shape)] = *colour;
      return;
    }
    if (!node.colour && (faces.IsEmpty() || shape.ShapeType() == TopAbs_SOLID)) node.colour = own.colour;
    for (TopoDS_Iterator part(shape); part.More(); part.Next()) paint(part.Value(), colour, faces, node);
  }

  AttributeMap attributes_;
  std::map<std::pair<const TopoDS_TShape*, TopAbs_Orientation>, Node> parts_;
  size_t nodes_ = 0;
};

}  // namespace
}  // namespace sanmen::step

void sanmenReadStep(const sanmen::Reading& reading, sanmen::Model& model) {
  using namespace sanmen;
  STEPControl_Reader reader;
  step::parse(reader, reading);
  const Handle(StepData_StepModel) entities = reader.StepModel();
  step::refuseDanglingReferences(*entities);
  step::transferShapes(reader, reading);
  if (reading.options.asWritten) step::reportBrokenLoops(*entities, reading);
  step::reportFailures(reader.WS()->TransferReader()->TransientProcess()->CheckList(true), *entities, reading);

  step::TreeBuilder builder(step::readAttributes(reader, model.layers, reading.findings.losses));
  std::vector<Node> tops;
  for (int i = 1; i <= reader.NbShapes(); ++i) tops.push_back(builder.nodeOf(reader.Shape(i), 0));
  std::erase_if(tops, [](const Node& top) { return !top.shape && top.children.empty(); });
  if (tops.empty()) {
    throw Error("empty-input",
                "the STEP file holds no exact geometry; tessellated shapes and references to other files are not read");
  }
  if (tops.size() == 1 && !tops.front().shape) {
    model.root = std::move(tops.front());
  } else {
    if (tops.size() == 1) model.root.name = tops.front().name;
    model.root.children = std::move(tops);
  }
}
