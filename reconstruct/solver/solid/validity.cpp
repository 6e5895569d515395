// The kernel compares every hole of a face with every other. So a crowded face is put to it as several faces, each
// with the outline and a few of the holes; holes whose boxes overlap stay together.
#include "reconstruct/solver/solid/validity.hpp"

#include <BRepCheck_Analyzer.hxx>
#include <BRepCheck_Shell.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <map>

#include "core/box_tree.hpp"
#include "core/disjoint_sets.hpp"
#include "core/shapes.hpp"

namespace sanmen::solver {
namespace {

constexpr int crowded = 24;
constexpr int holesAtOnce = 4;

bool isValidInParts(const TopoDS_Shape& face) {
  std::vector<TopoDS_Shape> wires;
  std::vector<Box3> boxes;
  int outline = 0;
  for (TopoDS_Iterator wire(face); wire.More(); wire.Next()) {
    wires.push_back(wire.Value());
    boxes.push_back(boundsOf(wire.Value()));
    if (boxes.back().diagonal() > boxes[outline].diagonal()) outline = static_cast<int>(wires.size()) - 1;
  }
  const BoxTree3 index(boxes);
  DisjointSets clusters(wires.size());
  std::map<int, std::vector<int>> holes;
  for (int i = 0; i < std::ssize(wires); ++i) {
    index.forEach(boxes[i].grown(boxes[i].diagonal() / 100), [&](int j) {
      if (i != outline && j != outline) clusters.unite(i, j);
    });
  }
  for (int i = 0; i < std::ssize(wires); ++i) {
    if (i != outline) holes[clusters.find(i)].push_back(i);
  }
  const BRep_Builder builder;
  for (auto cluster = holes.begin(); cluster != holes.end();) {
    TopoDS_Shape part = face.EmptyCopied();
    builder.Add(part, wires[outline]);
    for (; cluster != holes.end() && part.NbChildren() <= holesAtOnce; ++cluster) {
      for (const int hole : cluster->second) builder.Add(part, wires[hole]);
    }
    if (!BRepCheck_Analyzer(part).IsValid()) return false;
  }
  return true;
}

}  // namespace

bool isValid(const TopoDS_Solid& solid) {
  std::vector<TopoDS_Shape> faces;
  for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next())
    faces.push_back(face.Current().Oriented(TopAbs_FORWARD));
  const auto isCrowded = [](const TopoDS_Shape& face) { return face.NbChildren() > crowded; };
  if (std::ranges::none_of(faces, isCrowded)) return BRepCheck_Analyzer(solid).IsValid();
  for (const TopoDS_Shape& face : faces) {
    if (!(isCrowded(face) ? isValidInParts(face) : BRepCheck_Analyzer(face).IsValid())) return false;
  }
  for (TopoDS_Iterator shell(solid); shell.More(); shell.Next()) {
    BRepCheck_Shell check(TopoDS::Shell(shell.Value()));
    if (check.Closed() != BRepCheck_NoError || check.Orientation() != BRepCheck_NoError) return false;
  }
  GProp_GProps volume;
  BRepGProp::VolumeProperties(solid, volume);
  return volume.Mass() > 0;
}

}  // namespace sanmen::solver
