// The tight box of a shape. The kernel's takes in the parts of a ball or ring that have been cut away.
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepClass_FaceClassifier.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Sphere.hxx>
#include <gp_Torus.hxx>

#include "core/shapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

/// The points of a ball or ring whose normal runs along a principal axis. Where they make a circle, an edge crosses it.
std::vector<Vec3> summitsOf(const BRepAdaptor_Surface& surface) {
  const bool ball = surface.GetType() == GeomAbs_Sphere;
  const gp_Ax3 frame = ball ? surface.Sphere().Position() : surface.Torus().Position();
  const double tube = ball ? surface.Sphere().Radius() : surface.Torus().MinorRadius();
  const double ring = ball ? 0 : surface.Torus().MajorRadius();
  const Vec3 axis = toVec3(gp_Pnt(frame.Direction().XYZ()));
  std::vector<Vec3> summits;
  for (const Vec3 direction : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
    const Vec3 outward = direction - axis * dot(direction, axis);
    if (!ball && length(outward) < tolerances::exactAngle) continue;
    for (const double sign : {-1.0, 1.0})
      summits.push_back(toVec3(frame.Location()) + (normalized(outward) * ring + direction * tube) * sign);
  }
  return summits;
}

void addFace(const TopoDS_Face& face, Bnd_Box& box) {
  const BRepAdaptor_Surface surface(face, false);
  const bool round = !BRep_Tool::Surface(face).IsNull() && face.NbChildren() > 0 &&
                     (surface.GetType() == GeomAbs_Sphere || surface.GetType() == GeomAbs_Torus);
  if (!round) return BRepBndLib::AddOptimal(face, box, false, false);
  for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next())
    BRepBndLib::AddOptimal(edges.Current(), box, false, false);
  for (const Vec3 summit : summitsOf(surface)) {
    if (BRepClass_FaceClassifier(face, toKernel(summit), tolerances::kernel).State() != TopAbs_OUT)
      box.Add(toKernel(summit));
  }
}

}  // namespace

Box3 boundsOf(const TopoDS_Shape& shape) {
  Bnd_Box box;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next())
    addFace(TopoDS::Face(faces.Current()), box);
  for (const auto& [kind, owner] : {std::pair{TopAbs_EDGE, TopAbs_FACE}, std::pair{TopAbs_VERTEX, TopAbs_EDGE}}) {
    for (TopExp_Explorer loose(shape, kind, owner); loose.More(); loose.Next())
      BRepBndLib::AddOptimal(loose.Current(), box, false, false);
  }
  if (box.IsVoid()) return {};
  return {toVec3(box.CornerMin()), toVec3(box.CornerMax())};
}

}  // namespace sanmen
