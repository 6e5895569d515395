// Runs the kernel's IGES translator, and carries names and colours across.
#include <fmt/core.h>
#include <sys/mman.h>

#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <IGESBasic_Name.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESGraph_Color.hxx>
#include <Interface_CheckIterator.hxx>
#include <ShapeAnalysis_ShapeTolerance.hxx>
#include <ShapeFix_Solid.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <sstream>

#include "core/descriptor.hpp"
#include "core/tolerances.hpp"
#include "formats/modules/modules.hpp"

namespace sanmen::iges {
namespace {

std::optional<Colour> colourOf(const IGESData_IGESEntity& entity) {
  if (const auto own = Handle(IGESGraph_Color)::DownCast(entity.Color())) {
    Vec3 percent;
    own->RGBIntensity(percent.x, percent.y, percent.z);
    const auto byte = [](double value) {
      return static_cast<uint8_t>(std::lround(std::clamp(value, 0.0, 100.0) * 2.55));
    };
    return Colour{byte(percent.x), byte(percent.y), byte(percent.z)};
  }
  constexpr std::array<Colour, 8> predefined{
      {{0, 0, 0}, {255, 0, 0}, {0, 255, 0}, {0, 0, 255}, {255, 255, 0}, {255, 0, 255}, {0, 255, 255}, {255, 255, 255}}};
  const int number = entity.RankColor();
  if (number < 1 || number > std::ssize(predefined)) return std::nullopt;
  return predefined[number - 1];
}

/// Most IGES files hold a solid only as its separate faces.
TopoDS_Shape sewn(const TopoDS_Shape& faces) {
  BRepBuilderAPI_Sewing sewing(std::max(tolerances::igesSewing, ShapeAnalysis_ShapeTolerance().Tolerance(faces, 0)));
  sewing.Add(faces);
  sewing.Perform();
  const TopoDS_Shape whole = sewing.SewedShape();
  std::vector<TopoDS_Shape> closed;
  std::vector<TopoDS_Shape> pieces;
  TopExp_Explorer each;
  for (each.Init(whole, TopAbs_SHELL); each.More(); each.Next())
    (BRep_Tool::IsClosed(each.Current()) ? closed : pieces).push_back(each.Current());
  for (each.Init(whole, TopAbs_FACE, TopAbs_SHELL); each.More(); each.Next()) pieces.push_back(each.Current());
  for (each.Init(faces, TopAbs_EDGE, TopAbs_FACE); each.More(); each.Next()) pieces.push_back(each.Current());
  if (!closed.empty()) {
    // Given all the shells at once, the kernel tells cavities from separate bodies.
    TopoDS_Solid solid;
    BRep_Builder().MakeSolid(solid);
    for (const TopoDS_Shape& shell : closed) BRep_Builder().Add(solid, shell);
    ShapeFix_Solid fixer(solid);
    fixer.Perform();
    pieces.push_back(fixer.Shape());
  }
  return gathered(pieces);
}

bool hasLooseFaces(const TopoDS_Shape& shape) {
  return TopExp_Explorer(shape, TopAbs_FACE).More() && !TopExp_Explorer(shape, TopAbs_SOLID).More();
}

/// Sews the nodes of loose faces into one, if that closes anything.
void sewLooseFaces(std::vector<Node>& nodes, Losses& losses) {
  const auto isLoose = [](const Node& node) { return hasLooseFaces(*node.shape); };
  std::vector<TopoDS_Shape> faces;
  for (const Node& node : nodes) {
    if (isLoose(node)) faces.push_back(*node.shape);
  }
  if (faces.empty()) return;
  const TopoDS_Shape whole = sewn(gathered(faces));
  if (hasLooseFaces(whole)) return;
  Node& first = *std::ranges::find_if(nodes, isLoose);
  first.shape = share(whole);
  for (const Node& node : nodes) {
    if (isLoose(node) && node.colour != first.colour) losses.drop("face colour");
  }
  if (faces.size() > 1) first.name.clear();
  std::erase_if(nodes, isLoose);
}

void countUnread(const IGESData_IGESModel& model, Losses& losses) {
  constexpr int firstAnnotation = 202, lastAnnotation = 230;
  for (int i = 1; i <= model.NbEntities(); ++i) {
    const Handle(IGESData_IGESEntity) entity = model.Entity(i);
    if (entity->SubordinateStatus() == 0 && entity->TypeNumber() >= firstAnnotation &&
        entity->TypeNumber() <= lastAnnotation) {
      losses.drop("annotation");
    }
  }
}

}  // namespace
}  // namespace sanmen::iges

void sanmenReadIges(const sanmen::Reading& reading, sanmen::Model& model) {
  using namespace sanmen;
  // The translator reads only from a path.
  const Descriptor file(memfd_create("iges", MFD_CLOEXEC));
  if (!file.isOpen() || !file.writeAll(reading.bytes))
    throw Error("cannot-read", "there is no memory for a copy of the file");
  IGESControl_Reader reader;
  if (reader.ReadFile(fmt::format("/proc/self/fd/{}", file.number()).c_str()) != IFSelect_RetDone) {
    throw Error("bad-syntax", "this is not well-formed IGES");
  }
  Losses& losses = reading.findings.losses;
  const int roots = reader.NbRootsForTransfer();
  for (int i = 1; i <= roots; ++i) {
    const auto entity = Handle(IGESData_IGESEntity)::DownCast(reader.RootForTransfer(i));
    const long number = reader.IGESModel()->DNum(entity);
    reader.ClearShapes();
    if (!reader.TransferOneRoot(i) || reader.NbShapes() == 0 || reader.Shape(1).IsNull()) {
      reading.fault("bad-entity", fmt::format("an entity of type {} cannot be read", entity->TypeNumber()),
                    {.entity = number});
      continue;
    }
    if (entity->Level() > 0) losses.drop("level number");
    model.root.children.push_back({.name = entity->HasName() ? entity->NameValue()->ToCString() : "",
                                   .colour = iges::colourOf(*entity),
                                   .shape = share(reader.Shape(1)),
                                   .entity = number});
  }
  iges::countUnread(*reader.IGESModel(), losses);
  if (model.root.children.empty()) throw Error("empty-input", "the IGES file holds no geometry");
  iges::sewLooseFaces(model.root.children, losses);
}

void sanmenWriteIges(const std::vector<sanmen::Node>& parts, const std::tm& time, sanmen::Losses& losses,
                     std::string& bytes) {
  using namespace sanmen;
  IGESControl_Controller::Init();
  constexpr int withSolids = 1;
  IGESControl_Writer writer("MM", withSolids);
  const Handle(IGESData_IGESModel) model = writer.Model();
  for (const Node& part : parts) {
    const int before = model->NbEntities();
    if (!writer.AddShape(*part.shape) || model->NbEntities() == before) {
      losses.drop("part that IGES cannot hold");
      continue;
    }
    const Handle(IGESData_IGESEntity) entity = model->Entity(before + 1);
    if (!part.name.empty()) {
      const Handle(IGESBasic_Name) name = new IGESBasic_Name;
      name->Init(1, new TCollection_HAsciiString(part.name.c_str()));
      entity->AddProperty(name);
      writer.AddEntity(name);
    }
    if (part.colour) {
      const Handle(IGESGraph_Color) colour = new IGESGraph_Color;
      colour->Init(part.colour->red / 2.55, part.colour->green / 2.55, part.colour->blue / 2.55, nullptr);
      entity->InitColor(colour);
      writer.AddEntity(colour);
    }
  }
  // The translator would put in the present time and the user's name.
  IGESData_GlobalSection header = model->GlobalSection();
  const auto date = IGESData_GlobalSection::NewDateString(time.tm_year + 1900, time.tm_mon + 1, time.tm_mday,
                                                          time.tm_hour, time.tm_min, time.tm_sec, 1);
  header.SetDate(date);
  header.SetLastChangeDate(date);
  header.SetAuthorName(new TCollection_HAsciiString(""));
  header.SetSystemId(new TCollection_HAsciiString("Sanmen"));
  model->SetGlobalSection(header);
  std::ostringstream stream;
  writer.ComputeModel();
  if (!writer.Write(stream)) throw Error("cannot-write", "the geometry kernel failed on writing IGES");
  bytes = stream.str();
}
