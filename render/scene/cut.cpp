// Clips triangles and lines at a plane, and fills the opening slab by slab.
#include "render/scene/cut.hpp"

namespace sanmen::rendering {
namespace {

/// The same point to the last bit, whichever way round the ends are given.
Vec3 crossingOf(Vec3 a, Vec3 b, const CuttingPlane& plane) {
  if (comesBefore(b, a)) std::swap(a, b);
  return a + (b - a) * (plane.heightOf(a) / (plane.heightOf(a) - plane.heightOf(b)));
}

/// A chord of the rim in the cap's own coordinates, in which the hatching is level.
struct RimSide {
  Vec2 low, high;
  int winding = 1;
  double xAt(double y) const {
    return y == high.y ? high.x : low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y);
  }
};

/// Every corner of the rim has a level of its own, so between two levels the cap is a row of trapezia.
class CapBuilder {
 public:
  CapBuilder(Body& body, const CuttingPlane& plane, Colour colour, double hatchAngle)
      : body_(body), origin_(plane.point), colour_(colour) {
    const Vec3 upright = std::abs(plane.normal.z) > 0.5 ? Vec3{0, 1, 0} : Vec3{0, 0, 1};
    const Vec3 right = rotation({}, plane.normal, hatchAngle).linear(normalized(cross(upright, plane.normal)));
    frame_ = {right, cross(plane.normal, right), plane.normal};
  }

  void fill(const std::vector<Chord>& rim, double hatchSpacing) {
    std::vector<RimSide> waiting;
    std::vector<double> levels;
    for (const auto& [start, end] : rim) {
      const Vec2 from = frame_.project(start - origin_);
      const Vec2 to = frame_.project(end - origin_);
      levels.insert(levels.end(), {from.y, to.y});
      if (from.y != to.y) waiting.push_back(from.y < to.y ? RimSide{from, to, 1} : RimSide{to, from, -1});
    }
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    std::ranges::sort(waiting, std::greater{}, [](const RimSide& side) { return side.low.y; });
    std::vector<RimSide> active;
    for (size_t i = 1; i < levels.size(); ++i) {
      const double bottom = levels[i - 1];
      const double top = levels[i];
      for (; !waiting.empty() && waiting.back().low.y <= bottom; waiting.pop_back()) active.push_back(waiting.back());
      std::erase_if(active, [bottom](const RimSide& side) { return side.high.y <= bottom; });
      std::ranges::sort(active, {}, [&](const RimSide& side) { return side.xAt(bottom) + side.xAt(top); });
      int winding = 0;
      for (size_t k = 1; k < active.size(); ++k) {
        winding += active[k - 1].winding;
        if (winding != 0) addTrapezium(active[k - 1], active[k], bottom, top, hatchSpacing);
      }
    }
  }

 private:
  Vec3 pointOn(const RimSide& side, double y) const { return origin_ + frame_.lift({side.xAt(y), y}); }

  void addTrapezium(const RimSide& left, const RimSide& right, double bottom, double top, double hatchSpacing) {
    const auto corner = [&](const RimSide& side, double y) {
      return body_.addVertex(pointOn(side, y), frame_.towardViewer, colour_);
    };
    const std::array corners{corner(left, bottom), corner(right, bottom), corner(right, top), corner(left, top)};
    body_.mesh.triangles.push_back({corners[0], corners[1], corners[2]});
    body_.mesh.triangles.push_back({corners[0], corners[2], corners[3]});
    for (long n = std::lround(std::ceil(bottom / hatchSpacing)); n < std::lround(std::ceil(top / hatchSpacing)); ++n) {
      const double y = static_cast<double>(n) * hatchSpacing;
      body_.lines.push_back({Line::Kind::Hatching, {pointOn(left, y), pointOn(right, y)}});
    }
  }

  Body& body_;
  Vec3 origin_;
  Colour colour_;
  ViewFrame frame_;
};

}  // namespace

std::vector<Line> linesBelow(const std::vector<Line>& lines, const CuttingPlane& plane) {
  std::vector<Line> kept;
  for (const auto& [kind, points] : lines) {
    bool wasBelow = false;
    for (size_t i = 0; i < points.size(); ++i) {
      const bool below = plane.heightOf(points[i]) <= 0;
      if (below && !wasBelow) kept.push_back({kind, {}});
      if (i > 0 && below != wasBelow) kept.back().points.push_back(crossingOf(points[i - 1], points[i], plane));
      if (below) kept.back().points.push_back(points[i]);
      wasBelow = below;
    }
  }
  return kept;
}

std::vector<Chord> cutAway(Body& body, const CuttingPlane& plane) {
  const auto below = [&](std::uint32_t vertex) { return plane.heightOf(body.mesh.vertices[vertex]) <= 0; };
  const auto split = [&](std::uint32_t kept, std::uint32_t removed) {
    const Vec3 from = body.mesh.vertices[kept];
    const Vec3 to = body.mesh.vertices[removed];
    const double share = plane.heightOf(from) / (plane.heightOf(from) - plane.heightOf(to));
    return body.addVertex(crossingOf(from, to, plane), body.normals[kept] * (1 - share) + body.normals[removed] * share,
                          body.colours[kept]);
  };
  std::vector<Chord> rim;
  std::vector<Triangle> triangles;
  for (const Triangle& triangle : body.mesh.triangles) {
    std::array<std::uint32_t, 4> corners{};
    size_t count = 0;
    Chord chord;
    for (size_t i = 0; i < 3; ++i) {
      const std::uint32_t from = triangle[i];
      const std::uint32_t to = triangle[(i + 1) % 3];
      if (below(from)) corners[count++] = from;
      if (below(from) == below(to)) continue;
      corners[count] = below(from) ? split(from, to) : split(to, from);
      chord[below(from) ? 0 : 1] = body.mesh.vertices[corners[count++]];
    }
    if (chord[0] != chord[1]) rim.push_back(chord);
    for (size_t i = 2; i < count; ++i) triangles.push_back({corners[0], corners[i - 1], corners[i]});
  }
  body.mesh.triangles = std::move(triangles);
  body.lines = linesBelow(body.lines, plane);
  std::erase_if(body.smoothEdges, [&](const SmoothEdge& edge) { return !below(edge.from) && !below(edge.to); });
  for (SmoothEdge& edge : body.smoothEdges) {
    if (!below(edge.from)) edge.from = split(edge.to, edge.from);
    if (!below(edge.to)) edge.to = split(edge.from, edge.to);
  }
  return rim;
}

void addCap(Body& body, const std::vector<Chord>& rim, const CuttingPlane& plane, Colour colour, double hatchAngle,
            double hatchSpacing) {
  CapBuilder(body, plane, colour, hatchAngle).fill(rim, hatchSpacing);
}

}  // namespace sanmen::rendering
