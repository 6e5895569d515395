// Writes a model as 3D DXF: faces as triangles, wires as lines, arcs and polylines, inside a drawing's frame of tables.
#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <gp_Circ.hxx>

#include "core/drawing/codes.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/dxf/entity_writer.hpp"
#include "formats/mesh/mesher.hpp"
#include "formats/model_losses.hpp"

namespace sanmen {
namespace dxf {
namespace {

Groups& putPoint(Groups& groups, int code, Vec3 p) { return groups.point(code, {p.x, p.y}).number(code + 20, p.z); }

/// The frame that DXF derives from a normal: its "arbitrary axis algorithm".
Affine3 objectFrame(Vec3 normal) {
  constexpr double nearPole = 1.0 / 64;
  const bool polar = std::abs(normal.x) < nearPole && std::abs(normal.y) < nearPole;
  const Vec3 x = normalized(cross(polar ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, normal));
  return {x, cross(normal, x), normal, {}};
}

struct PartWriter {
  EntityWriter& entities;
  const PlacedNode& leaf;
  Style style;

  void putLine(const std::vector<Vec3>& points) {
    if (points.size() == 2) {
      putPoint(putPoint(entities.begin("LINE", style, "AcDbLine"), 10, leaf.toWorld(points[0])), 11,
               leaf.toWorld(points[1]));
      return;
    }
    constexpr int spatialPolyline = 8, spatialVertex = 32;
    entities.begin("POLYLINE", style, "AcDb3dPolyline").integer(66, 1).point3(10, {}).integer(70, spatialPolyline);
    for (const Vec3 point : points) {
      Groups& vertex = entities.begin("VERTEX", style, "AcDbVertex").subclass("AcDb3dPolylineVertex");
      putPoint(vertex, 10, leaf.toWorld(point)).integer(70, spatialVertex);
    }
    entities.begin("SEQEND", style, "");
  }

  void putArc(const BRepAdaptor_Curve& curve) {
    const gp_Circ circle = curve.Circle();
    const Vec3 normal = normalized(cross(leaf.toWorld.linear(toVec3(circle.XAxis().Direction().XYZ())),
                                         leaf.toWorld.linear(toVec3(circle.YAxis().Direction().XYZ()))));
    const Affine3 toObject = inverse(objectFrame(normal)) * leaf.toWorld;
    const Vec3 centre = toObject(toVec3(circle.Location()));
    const auto radial = [&](double t) { return toObject(toVec3(curve.Value(t))) - centre; };
    const auto angle = [&](double t) { return std::fmod(angleOf({radial(t).x, radial(t).y}) + fullTurn, fullTurn); };
    const bool whole = curve.IsClosed();
    Groups& groups = entities.begin(whole ? "CIRCLE" : "ARC", style, "AcDbCircle");
    putPoint(putPoint(groups, 10, centre).number(40, length(radial(0))), 210, normal);
    if (!whole)
      groups.subclass("AcDbArc").angle(50, angle(curve.FirstParameter())).angle(51, angle(curve.LastParameter()));
  }

  void putWires(const Tessellation& facets, Losses& losses) {
    auto wire = facets.wires.begin();
    for (TopExp_Explorer edges(*leaf.node->shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      if (!BRep_Tool::IsGeometric(edge)) continue;
      const BRepAdaptor_Curve curve(edge);
      if (curve.GetType() == GeomAbs_Circle && uniformScaleOf(leaf.toWorld)) {
        putArc(curve);
      } else {
        putLine(*wire);
        if (curve.GetType() != GeomAbs_Line) losses.approximate("curve", "polyline", facets.deflection);
      }
      ++wire;
    }
  }

  void putFacets(const Tessellation& facets) {
    const Mesh mesh = transformed(facets.mesh, leaf.toWorld);
    for (const auto& [colour, triangles] : trianglesByColour(facets, *leaf.node, leaf.colour)) {
      Style own = style;
      if (colour) own.colour = {colour->red, colour->green, colour->blue};
      for (const size_t triangle : triangles) {
        Groups& groups = entities.begin("3DFACE", own, "AcDbFace");
        for (int corner = 0; corner < 4; ++corner)
          putPoint(groups, 10 + corner, mesh.vertices[mesh.triangles[triangle][std::min(corner, 2)]]);
      }
    }
    for (const Vec3 point : facets.points)
      putPoint(entities.begin("POINT", style, "AcDbPoint"), 10, leaf.toWorld(point));
  }
};

Drawing tablesOf(const Model& model) {
  Drawing tables{.millimetresPerUnit = 1};
  for (const Model::Layer& layer : model.layers) tables.layers.push_back({.name = layer.name, .off = !layer.visible});
  for (int code = 2; code <= std::ssize(standardLineTypeNames); ++code)
    tables.lineTypes.push_back(standardLineType(code));
  return tables;
}

}  // namespace
}  // namespace dxf

std::string writeDxfModel(const Model& model, Writing& writing) {
  Losses& losses = writing.findings.losses;
  countLosses(model, {.colours = true, .faceColours = true, .layers = true, .lineStyles = true}, losses);
  std::vector<PlacedNode> leaves = leavesOf(model);
  std::erase_if(leaves, [](const PlacedNode& leaf) { return leaf.node->annotation.has_value(); });
  if (leaves.empty()) throw nothingToWrite("3D DXF");
  Mesher mesher(writing, Mesher::Curves::CountedByCaller);
  const Box3 box = boundsOf(model.root);
  const auto putParts = [&](dxf::EntityWriter& entities) {
    for (const PlacedNode& leaf : leaves) {
      const Node& node = *leaf.node;
      Style style{.layer = leaf.layer};
      if (leaf.colour) style.colour = {leaf.colour->red, leaf.colour->green, leaf.colour->blue};
      if (node.lineType > 1 && node.lineType <= std::ssize(standardLineTypeNames)) style.lineType = node.lineType - 1;
      if (node.lineWidth >= 1 && node.lineWidth <= std::ssize(standardWidths))
        style.width = standardWidths[node.lineWidth - 1];
      dxf::PartWriter part{entities, leaf, style};
      const Tessellation& facets = mesher.of(node, leaf.toWorld);
      part.putFacets(facets);
      if (!facets.wires.empty()) part.putWires(facets, losses);
    }
  };
  return dxf::writeAround(dxf::tablesOf(model), {{box.low.x, box.low.y}, {box.high.x, box.high.y}}, putParts, writing);
}

}  // namespace sanmen
