// Reads the faces and edges of a kernel shape, and classes each edge by how its faces meet.
#include "core/projection/body.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>
#include <memory>

#include "core/diagnostics.hpp"
#include "core/tolerances.hpp"

namespace sanmen::projection {
namespace {

constexpr std::array<double, 5> creaseFractions{0.1, 0.3, 0.5, 0.7, 0.9};
constexpr int leastFreeSpans = 8;

template <class Coordinates>
Vec3 plain(const Coordinates& p) {
  return {p.X(), p.Y(), p.Z()};
}

template <class Adaptor>
int spansOf(const Adaptor& curve) {
  if (curve.GetType() == GeomAbs_Line) return 1;
  return std::max(leastFreeSpans, curve.GetType() == GeomAbs_BSplineCurve ? curve.NbKnots() : 0);
}

bool hasCurve(const TopoDS_Edge& edge) { return !BRep_Tool::Degenerated(edge) && BRep_Tool::IsGeometric(edge); }

/// The curve with only its ends sampled, until the body's size is known.
SpaceCurve curveOf(const BRepAdaptor_Curve& adaptor) {
  SpaceCurve curve;
  const auto setConic = [&](const gp_Ax2& axes, double major, double minor) {
    curve = {SpaceCurve::Kind::Conic, plain(axes.Location()), plain(axes.XDirection()) * major,
             plain(axes.YDirection()) * minor};
  };
  if (adaptor.GetType() == GeomAbs_Line) {
    curve = {SpaceCurve::Kind::Line, plain(adaptor.Line().Location()), plain(adaptor.Line().Direction())};
  } else if (adaptor.GetType() == GeomAbs_Circle) {
    setConic(adaptor.Circle().Position(), adaptor.Circle().Radius(), adaptor.Circle().Radius());
  } else if (adaptor.GetType() == GeomAbs_Ellipse) {
    setConic(adaptor.Ellipse().Position(), adaptor.Ellipse().MajorRadius(), adaptor.Ellipse().MinorRadius());
  } else {
    curve.kind = SpaceCurve::Kind::Free;
    curve.free = [kept = std::make_shared<BRepAdaptor_Curve>(adaptor)](double t) { return plain(kept->Value(t)); };
  }
  for (const double t : {adaptor.FirstParameter(), adaptor.LastParameter()}) curve.samples.add(t, curve.at(t));
  return curve;
}

void sample(SpaceCurve& curve, int spans, double deviation) {
  const double first = curve.first();
  const double last = curve.last();
  if (curve.kind == SpaceCurve::Kind::Free) curve.samples = sampled(curve.free, first, last, spans, deviation);
  if (curve.kind != SpaceCurve::Kind::Conic) return;
  constexpr double mostChords = 4096;
  const double step = std::min(pi / 6, std::sqrt(8 * deviation / length(curve.a)));
  const int chords = static_cast<int>(std::clamp(std::ceil((last - first) / step), 2.0, mostChords));
  curve.samples = {};
  for (int i = 0; i <= chords; ++i) {
    const double t = between(first, last, static_cast<double>(i) / chords);
    curve.samples.add(t, curve.at(t));
  }
}

Surface surfaceOf(const std::shared_ptr<BRepAdaptor_Surface>& adaptor) {
  const auto placed = [](Surface::Kind kind, const gp_Ax3& axes, double radius = 0, double tilt = 0, double tube = 0) {
    return Surface{kind,
                   plain(axes.Location()),
                   plain(axes.XDirection()),
                   plain(axes.YDirection()),
                   plain(axes.Direction()),
                   radius,
                   tilt,
                   tube};
  };
  Surface surface;
  const GeomAbs_SurfaceType type = adaptor->GetType();
  if (type == GeomAbs_Plane) return placed(Surface::Kind::Plane, adaptor->Plane().Position());
  if (type == GeomAbs_Cylinder) {
    surface = placed(Surface::Kind::Cone, adaptor->Cylinder().Position(), adaptor->Cylinder().Radius());
  } else if (type == GeomAbs_Cone) {
    const gp_Cone cone = adaptor->Cone();
    surface = placed(Surface::Kind::Cone, cone.Position(), cone.RefRadius(), cone.SemiAngle());
  } else if (type == GeomAbs_Sphere) {
    surface = placed(Surface::Kind::Sphere, adaptor->Sphere().Position(), adaptor->Sphere().Radius());
  } else if (type == GeomAbs_Torus) {
    const gp_Torus torus = adaptor->Torus();
    surface = placed(Surface::Kind::Torus, torus.Position(), torus.MajorRadius(), 0, torus.MinorRadius());
  }
  surface.evaluate = [adaptor](Vec2 uv) {
    gp_Pnt point;
    gp_Vec alongU;
    gp_Vec alongV;
    adaptor->D1(uv.x, uv.y, point, alongU, alongV);
    return SurfacePoint{plain(point), plain(alongU), plain(alongV)};
  };
  return surface;
}

/// How many grid lines across `range` of one parameter catch every fold of the surface.
size_t gridLines(const BRepAdaptor_Surface& adaptor, int axis, double range) {
  constexpr int least = 4;
  constexpr int most = 160;
  constexpr int unknown = 48;
  constexpr int perPole = 3;
  const GeomAbs_SurfaceType type = adaptor.GetType();
  int cells = unknown;
  if (type == GeomAbs_Sphere || type == GeomAbs_Torus || (type == GeomAbs_SurfaceOfRevolution && axis == 0)) {
    cells = static_cast<int>(std::min<double>(std::ceil(range / (pi / 12)), most));
  } else if (type == GeomAbs_BSplineSurface || type == GeomAbs_BezierSurface) {
    cells = perPole * (axis == 0 ? adaptor.NbUPoles() : adaptor.NbVPoles());
  } else if (type == GeomAbs_SurfaceOfExtrusion && axis == 1) {
    cells = least;
  } else if (type == GeomAbs_SurfaceOfExtrusion || type == GeomAbs_SurfaceOfRevolution) {
    cells = std::max(unknown, perPole * spansOf(*adaptor.BasisCurve()));
  }
  return static_cast<size_t>(std::clamp(cells, least, most)) + 1;
}

class BodyReader {
 public:
  explicit BodyReader(const TopoDS_Shape& shape) {
    TopExp::MapShapes(shape, TopAbs_FACE, faces_);
    TopExp::MapShapes(shape, TopAbs_EDGE, edges_);
    readEdges();
    borders_.resize(faces_.Extent());
    body_.faces.resize(faces_.Extent());
    for (size_t face = 0; face < body_.faces.size(); ++face) readFace(face);
    for (size_t edge = 0; edge < body_.edges.size(); ++edge) classify(edge);
    for (size_t face = 0; face < body_.faces.size(); ++face) finishFace(face);
    numberSolids(shape);
    std::erase_if(body_.faces, [](const Face& face) { return face.region.borders().empty(); });
  }

  Body take() { return std::move(body_); }

 private:
  /// The tangent plane of a face at a point of its border.
  struct Contact {
    Vec3 point, normal;
  };
  /// One side of an edge.
  struct Use {
    size_t face, border;
    std::array<Vec3, creaseFractions.size()> normals;
  };

  const TopoDS_Face& kernelFace(size_t face) const { return TopoDS::Face(faces_(static_cast<int>(face) + 1)); }

  void readEdges() {
    body_.edges.resize(edges_.Extent());
    uses_.resize(edges_.Extent());
    std::vector<int> spans(edges_.Extent());
    Box3 box;
    for (int i = 0; i < edges_.Extent(); ++i) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges_(i + 1));
      if (!hasCurve(edge)) continue;
      const BRepAdaptor_Curve adaptor(edge);
      const SpaceCurve& curve = body_.edges[i].curve = curveOf(adaptor);
      spans[i] = spansOf(adaptor);
      body_.edges[i].tolerance = BRep_Tool::Tolerance(edge);
      for (const double fraction : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        const Vec3 point = curve.at(between(curve.first(), curve.last(), fraction));
        if (!(length(point) < Precision::Infinite() / 4)) throw Error("bad-geometry", "an edge has no finite place");
        box.add(point);
      }
    }
    body_.size = std::max(box.diagonal(), Precision::Confusion());
    body_.deviation = tolerances::projectionChord * body_.size;
    body_.resolution = tolerances::projectionResolution * body_.size;
    for (size_t i = 0; i < spans.size(); ++i) {
      Edge& edge = body_.edges[i];
      edge.tolerance = std::min(edge.tolerance, tolerances::projectionWidestGap * body_.size);
      if (spans[i] > 0) sample(edge.curve, spans[i], body_.deviation);
    }
  }

  void readFace(size_t index) {
    const TopoDS_Face& face = kernelFace(index);
    TopLoc_Location location;
    if (BRep_Tool::Surface(face, location).IsNull()) return;
    const auto adaptor = std::make_shared<BRepAdaptor_Surface>(face, false);
    Surface& surface = body_.faces[index].surface = surfaceOf(adaptor);
    std::vector<TopoDS_Edge> edges;
    for (TopExp_Explorer found(face, TopAbs_EDGE); found.More(); found.Next()) {
      const TopAbs_Orientation orientation = found.Current().Orientation();
      if (orientation == TopAbs_FORWARD || orientation == TopAbs_REVERSED)
        edges.push_back(TopoDS::Edge(found.Current()));
    }
    if (surface.kind == Surface::Kind::Plane) {
      for (const TopoDS_Edge& edge : edges) addFlatBorder(index, edge);
    } else if (!edges.empty()) {
      addCurvedBorders(index, edges, *adaptor);
    }
  }

  void addFlatBorder(size_t face, const TopoDS_Edge& edge) {
    const Surface& plane = body_.faces[face].surface;
    const Samples<Vec3>& samples = body_.edges[edges_.FindIndex(edge) - 1].curve.samples;
    if (samples.points.empty()) return;
    Border border;
    border.samples.points.reserve(samples.points.size());
    for (const Vec3 point : samples.points) {
      border.samples.points.push_back({dot(point - plane.origin, plane.x), dot(point - plane.origin, plane.y)});
    }
    addBorder(face, edge, std::move(border), [&](double) { return Contact{plane.origin, cross(plane.x, plane.y)}; });
  }

  void addCurvedBorders(size_t face, const std::vector<TopoDS_Edge>& edges, const BRepAdaptor_Surface& adaptor) {
    Surface& surface = body_.faces[face].surface;
    std::vector<std::shared_ptr<Geom2dAdaptor_Curve>> curves;
    Box2 range;
    for (const TopoDS_Edge& edge : edges) {
      double first = 0;
      double last = 0;
      const Handle(Geom2d_Curve) curve = BRep_Tool::CurveOnSurface(edge, kernelFace(face), first, last);
      if (curve.IsNull()) throw Error("bad-geometry", "an edge does not lie on its face", {.face = int(face) + 1});
      curves.push_back(std::make_shared<Geom2dAdaptor_Curve>(curve, first, last));
      for (const double t : {first, (first + last) / 2, last}) {
        const gp_Pnt2d point = curves.back()->Value(t);
        range.add(Vec2{point.X(), point.Y()});
      }
    }
    surface.fitScale(range);
    Box2 scaledRange;
    for (size_t i = 0; i < edges.size(); ++i) {
      const double first = curves[i]->FirstParameter();
      const double last = curves[i]->LastParameter();
      const auto at = [curve = curves[i], scale = surface.scale](double t) {
        const gp_Pnt2d point = curve->Value(t);
        return Vec2{point.X() * scale.x, point.Y() * scale.y};
      };
      Border border{at, sampled(at, first, last, spansOf(*curves[i]), body_.deviation)};
      for (const Vec2 point : border.samples.points) scaledRange.add(point);
      addBorder(face, edges[i], std::move(border), [&](double fraction) {
        const Vec2 uv = at(between(first, last, fraction));
        return Contact{surface.at(uv).point, surface.normalAt(uv)};
      });
    }
    if (surface.kind == Surface::Kind::Cone) return;
    surface.fillGrid(scaledRange, gridLines(adaptor, 0, range.size().x), gridLines(adaptor, 1, range.size().y));
  }

  template <class ContactAt>
  void addBorder(size_t face, const TopoDS_Edge& edge, Border border, const ContactAt& contactAt) {
    border.startVertex = vertices_.Add(TopExp::FirstVertex(edge));
    border.endVertex = vertices_.Add(TopExp::LastVertex(edge));
    borders_[face].push_back(std::move(border));
    const size_t index = edges_.FindIndex(edge) - 1;
    if (body_.edges[index].curve.samples.points.empty()) return;
    Use use{face, borders_[face].size() - 1, {}};
    const double outwards = kernelFace(face).Orientation() == TopAbs_REVERSED ? -1 : 1;
    Edge& own = body_.edges[index];
    for (size_t i = 0; i < creaseFractions.size(); ++i) {
      const Contact contact = contactAt(creaseFractions[i]);
      const Vec3 point = own.curve.at(between(own.curve.first(), own.curve.last(), creaseFractions[i]));
      own.gap = std::max(own.gap, std::abs(dot(point - contact.point, contact.normal)));
      use.normals[i] = contact.normal * outwards;
    }
    if (uses_[index].empty() || uses_[index].back().face != face) body_.faces[face].edges.push_back(index);
    uses_[index].push_back(use);
  }

  bool shareSurface(size_t a, size_t b) const {
    if (continues(body_.faces[a].surface, body_.faces[b].surface, body_.resolution)) return true;
    TopLoc_Location placeOfA;
    TopLoc_Location placeOfB;
    const bool same = BRep_Tool::Surface(kernelFace(a), placeOfA) == BRep_Tool::Surface(kernelFace(b), placeOfB);
    return same && placeOfA == placeOfB;
  }

  /// Faces that are straight across their edge are never meant to be tangent, however small the angle.
  bool straightAcross(const SpaceCurve& edge, const Use& a, const Use& b) const {
    const auto straight = [&](const Use& use) {
      const Surface::Kind kind = body_.faces[use.face].surface.kind;
      return kind == Surface::Kind::Plane || (kind == Surface::Kind::Cone && edge.kind == SpaceCurve::Kind::Conic);
    };
    return straight(a) && straight(b);
  }

  Crease creaseBetween(const SpaceCurve& edge, const Use& a, const Use& b) const {
    double widest = 0;  // The chord between unit normals, which at small angles is the angle.
    for (size_t i = 0; i < a.normals.size(); ++i) widest = std::max(widest, distance(a.normals[i], b.normals[i]));
    if (widest > (straightAcross(edge, a, b) ? tolerances::sharpFold : tolerances::sharpCrease)) return Crease::Sharp;
    if (shareSurface(a.face, b.face)) return Crease::Seam;
    return widest > tolerances::smoothCrease ? Crease::Faint : Crease::Tangent;
  }

  void classify(size_t index) {
    Edge& edge = body_.edges[index];
    const std::vector<Use>& uses = uses_[index];
    if (uses.size() == 2) edge.crease = creaseBetween(edge.curve, uses[0], uses[1]);
    if (edge.crease != Crease::Sharp) edge.normals.assign(uses[0].normals.begin(), uses[0].normals.end());
    for (const Use& use : uses) borders_[use.face][use.border].sharp = edge.crease == Crease::Sharp;
  }

  void finishFace(size_t index) {
    Face& face = body_.faces[index];
    face.region = Region(std::move(borders_[index]), body_.resolution);
    for (const size_t edge : face.edges) face.tolerance = std::max(face.tolerance, body_.edges[edge].tolerance);
  }

  void numberSolids(const TopoDS_Shape& shape) {
    int number = 0;
    for (TopExp_Explorer shell(shape, TopAbs_SHELL); shell.More(); shell.Next()) {
      ++number;
      for (TopExp_Explorer found(shell.Current(), TopAbs_FACE); found.More(); found.Next()) {
        Face& face = body_.faces[faces_.FindIndex(found.Current()) - 1];
        face.solid = number;
        for (const size_t edge : face.edges) body_.edges[edge].solid = number;
      }
    }
  }

  TopTools_IndexedMapOfShape faces_, edges_, vertices_;
  std::vector<std::vector<Use>> uses_;        // By edge.
  std::vector<std::vector<Border>> borders_;  // By face.
  Body body_;
};

}  // namespace

Body bodyOf(const TopoDS_Shape& shape) {
  if (shape.IsNull()) return {};
  try {
    return BodyReader(shape).take();
  } catch (const Standard_Failure& failure) {
    throw Error("bad-geometry", std::string("the shape cannot be projected: ") + failure.GetMessageString());
  }
}

}  // namespace sanmen::projection
