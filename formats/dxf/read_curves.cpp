// Reads DXF's curves, polylines and inserts.
#include <fmt/core.h>

#include "core/drawing/transform.hpp"
#include "core/spline.hpp"
#include "formats/dxf/shapes.hpp"

namespace sanmen::dxf {
namespace {

/// Gathers the vertices of either kind of polyline.
class PolylineBuilder {
 public:
  explicit PolylineBuilder(int flags) { polyline_.closed = (flags & 1) != 0; }

  void add(const Group& group) {
    if (group.code == 10) polyline_.points.push_back({group.number(), 0});
    if (polyline_.points.empty()) return;
    if (group.code == 20) polyline_.points.back().y = group.number();
    if (group.code == 40 || group.code == 41) addWidth(group.number());
    if (group.code == 42 && group.number() != 0) {
      polyline_.bulges.resize(polyline_.points.size());
      polyline_.bulges.back() = group.number();
    }
  }
  void addWidth(double width) {
    thinnest_ = std::min(thinnest_, width);
    polyline_.thickness = std::max(polyline_.thickness, width);
  }
  Polyline finish(Losses& losses) {
    if (!polyline_.bulges.empty()) polyline_.bulges.resize(polyline_.points.size());
    if (thinnest_ < polyline_.thickness) {
      losses.approximate("polyline of varying width", "polyline of its least width");
      polyline_.thickness = std::max(thinnest_, 0.0);
    }
    return std::move(polyline_);
  }

 private:
  Polyline polyline_;
  double thinnest_ = infinity;
};

}  // namespace

void Source::compareCount(const Record& record, const Group* count, size_t found, std::string_view what) const {
  if (count == nullptr || count->integer() == static_cast<long>(found)) return;
  reading.fault("count-mismatch",
                fmt::format("the {} announces {} {} and has {}", record.type, count->integer(), what, found),
                {.line = count->line});
}

Plane planeOf(const Record& record, double elevation) {
  if (record.find(230) == nullptr) return {};
  const Vec3 normal = normalized(Vec3{record.number(210), record.number(220), record.number(230)});
  if (!(length(normal) > 0.5 && length(normal) < 2) || normal == Vec3{0, 0, 1}) return {};
  // AutoCAD's arbitrary axis algorithm.
  const bool nearPole = std::abs(normal.x) < 1.0 / 64 && std::abs(normal.y) < 1.0 / 64;
  const Vec3 x = normalized(cross(nearPole ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, normal));
  const Vec3 y = cross(normal, x);
  return {normal, {{x.x, x.y}, {y.x, y.y}, Vec2{normal.x, normal.y} * elevation}, true};
}

Arc arcOf(const Record& record) {
  Arc arc{record.point(10), std::abs(record.number(40))};
  if (record.type == "CIRCLE") return arc;
  arc.start = record.angle(50);
  const double end = toRadians(record.number(51, 360));
  arc.sweep = end == arc.start ? 0 : sweepBetween(arc.start, end);
  return arc;
}

Curve ellipseOf(const Record& record) {
  const double start = record.number(41);
  double sweep = record.number(42, fullTurn) - start;
  // A whole ellipse ends at 2π, written with however few digits.
  constexpr double fewDigits = 1e-5;
  sweep = std::abs(sweep - fullTurn) < fewDigits ? fullTurn : sweepBetween(0, sweep);
  const double ratio = std::abs(record.number(40, 1));
  const Plane plane = planeOf(record, 0);
  if (!plane.turned) return EllipseArc{record.point(10), record.point(11), ratio, start, sweep};
  const Vec3 minor = cross(plane.normal, {record.number(11), record.number(21), record.number(31)}) * ratio;
  return transformed(Curve{EllipseArc{{}, {1, 0}, 1, start, sweep}},
                     {record.point(11), {minor.x, minor.y}, record.point(10)});
}

std::optional<Spline> soundSpline(Spline spline, const Record& record, const Source& source) {
  if (std::all_of(spline.weights.begin(), spline.weights.end(), [](double weight) { return weight == 1; })) {
    spline.weights.clear();
  }
  const std::string fault = faultOf(spline);
  if (fault.empty()) return spline;
  source.reading.fault("bad-knots", "a spline is left out: " + fault, {.line = record.line});
  source.losses().drop("broken spline");
  return {};
}

std::optional<Spline> splineOf(const Record& record, const Source& source) {
  Spline spline{record.integer(71, 3)};
  std::vector<Vec2> fitted;
  for (const Group& group : record.groups) {
    if (group.code == 10) spline.poles.push_back({group.number(), 0});
    if (group.code == 20 && !spline.poles.empty()) spline.poles.back().y = group.number();
    if (group.code == 11) fitted.push_back({group.number(), 0});
    if (group.code == 21 && !fitted.empty()) fitted.back().y = group.number();
    if (group.code == 40) spline.knots.push_back(group.number());
    if (group.code == 41) spline.weights.push_back(group.number());
  }
  const bool closed = (record.integer(70) & 1) != 0;
  fitted.erase(std::unique(fitted.begin(), fitted.end()), fitted.end());
  if (spline.poles.empty() && fitted.size() >= 2) {
    if (closed && fitted.front() != fitted.back()) fitted.push_back(fitted.front());
    const bool loops = closed && record.find(12) == nullptr;
    const Vec2 across = fitted[1] - fitted[fitted.size() - 2];
    return soundSpline(splineThrough(fitted, loops ? across : record.point(12), loops ? across : record.point(13)),
                       record, source);
  }
  source.compareCount(record, record.find(73), spline.poles.size(), "control points");
  if (spline.knots.empty() && spline.degree > 0 && spline.degree < std::ssize(spline.poles)) {
    // Some programs leave out the knots of a uniform spline.
    const int count = static_cast<int>(spline.poles.size());
    for (int i = 0; closed && i < spline.degree; ++i) spline.poles.push_back(spline.poles[i]);
    for (int i = 0; i <= std::ssize(spline.poles) + spline.degree; ++i) {
      spline.knots.push_back(closed ? i : std::clamp(i, spline.degree, count));
    }
  }
  return soundSpline(std::move(spline), record, source);
}

Polyline lightPolylineOf(const Record& record, const Source& source) {
  PolylineBuilder builder(record.integer(70));
  for (const Group& group : record.groups) builder.add(group);
  Polyline polyline = builder.finish(source.losses());
  polyline.thickness = std::max(polyline.thickness, record.number(43));
  source.compareCount(record, record.find(90), polyline.points.size(), "vertices");
  return polyline;
}

Polyline polylineOf(const Record& record, const std::vector<Record>& vertices, const Source& source) {
  constexpr int splineFrame = 16;
  PolylineBuilder builder(record.integer(70));
  for (const Record& vertex : vertices) {
    if ((vertex.integer(70) & splineFrame) != 0) continue;
    for (const int code : {10, 20, 42}) builder.add({code, vertex.line, {}, vertex.number(code)});
    if (&vertex == &vertices.back() && (record.integer(70) & 1) == 0) break;  // Its widths lead nowhere.
    for (const int code : {40, 41}) builder.addWidth(vertex.number(code, record.number(code)));
  }
  return builder.finish(source.losses());
}

Polyline filledShapeOf(const Record& record) {
  Polyline shape{{record.point(10), record.point(11)}, {}, 0, true, true};
  // The corners come in a zigzag.
  if (record.find(13) != nullptr && record.point(13) != record.point(12)) shape.points.push_back(record.point(13));
  shape.points.push_back(record.point(12));
  return shape;
}

Insert insertOf(const Record& record, const Source& source) {
  const Group* name = record.find(2);
  if (name == nullptr) throw Error("bad-syntax", "the INSERT names no block", {.line = record.line});
  const auto scale = [&](int code) { return record.number(code) == 0 ? 1 : record.number(code); };
  return {source.tables.block(*name),
          record.point(10),
          {scale(41), scale(42)},
          record.angle(50),
          std::max(record.integer(70), 1),
          std::max(record.integer(71), 1),
          {record.number(44), record.number(45)}};
}

}  // namespace sanmen::dxf
