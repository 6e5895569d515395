// Finds silhouettes: in closed form on cylinders and cones, elsewhere as the zeros of the facing, normal · sight.
//
// Extrusions, and surfaces of revolution seen along or across their axis, have silhouettes on which one parameter is
// constant. Those are solved to full precision; any others are followed from cell to cell of the surface's grid.
#include "core/projection/silhouettes.hpp"

#include <map>

#include "core/tolerances.hpp"

namespace sanmen::projection {
namespace {

using Path = std::vector<Vec2>;

/// The line across `range` on which the parameter `axis` is `value`.
Path isoline(const Box2& range, int axis, double value) {
  Path path{range.low, range.high};
  path[0][axis] = path[1][axis] = value;
  return path;
}

std::vector<Path> rulings(const Face& face, Vec3 sight) {
  const Surface& cone = face.surface;
  const Vec2 across{dot(sight, cone.x), dot(sight, cone.y)};
  const double cosine = std::tan(cone.tilt) * dot(sight, cone.z) / length(across);
  std::vector<Path> paths;
  if (!(std::abs(cosine) <= 1 + tolerances::grazing)) return paths;
  const Box2 range = face.region.bounds();
  const double low = range.low.x / cone.scale.x - tolerances::grazing;
  const double high = std::min(range.high.x / cone.scale.x + tolerances::grazing, low + 2 * fullTurn);
  for (const double side : {-1.0, 1.0}) {
    const double angle = angleOf(across) + side * std::acos(std::clamp(cosine, -1.0, 1.0));
    const double first = angle + fullTurn * std::ceil((low - angle) / fullTurn);
    for (const double u : {first, first + fullTurn}) {
      if (u <= high) paths.push_back(isoline(range, 0, std::clamp(u * cone.scale.x, range.low.x, range.high.x)));
    }
  }
  return paths;
}

class GridSearch {
 public:
  GridSearch(const Surface& surface, Vec3 sight) : surface_(surface), grid_(surface.grid), sight_(sight) {
    for (const Vec3 normal : grid_.normals) facing_.push_back(dot(normal, sight));
  }

  std::vector<Path> paths() {
    std::vector<Path> found;
    for (const int axis : {0, 1}) {
      findIsolines(axis);
      for (const double value : isolines_[axis]) found.push_back(isoline(grid_.range, axis, value));
    }
    for (size_t row = 0; row + 1 < grid_.rows; ++row) {
      for (size_t column = 0; column + 1 < grid_.columns; ++column) linkCell(row * grid_.columns + column);
    }
    // Open chains are followed from an end; what is left after them is closed.
    for (const bool closed : {false, true}) {
      for (auto& [side, crossing] : crossings_) {
        while (crossing.links.size() == 1 || (closed && !crossing.links.empty())) found.push_back(follow(side));
      }
    }
    return found;
  }

 private:
  using Side = std::pair<size_t, size_t>;  // Two neighbouring nodes.
  struct Crossing {
    Vec2 point;
    std::vector<Side> links;
  };
  /// The level that is followed lies just above zero, so that rounding on a flat stretch starts no curves.
  static constexpr double level = 2 * tolerances::grazing;

  double facingAt(Vec2 uv) const { return dot(surface_.normalAt(uv), sight_); }
  size_t count(int axis) const { return axis == 0 ? grid_.columns : grid_.rows; }
  size_t node(int axis, size_t along, size_t across) const {
    return axis == 0 ? across * grid_.columns + along : along * grid_.columns + across;
  }

  Vec2 rootOn(Vec2 from, Vec2 to, double value) const {
    return between(from, to, rootBetween([&](double t) { return facingAt(between(from, to, t)) - value; }, 0, 1));
  }

  /// The grid line along `axis` that faces the viewer most, and so shows the roots most clearly.
  size_t clearestLine(int axis) const {
    std::vector<double> sums(count(1 - axis));
    for (size_t line = 0; line < sums.size(); ++line) {
      for (size_t i = 0; i < count(axis); ++i) sums[line] += std::abs(facing_[node(axis, i, line)]);
    }
    return std::max_element(sums.begin(), sums.end()) - sums.begin();
  }

  void findIsolines(int axis) {
    const size_t line = clearestLine(axis);
    const auto flat = [&](size_t i) { return std::abs(facing_[node(axis, i, line)]) <= tolerances::grazing; };
    const auto consider = [&](double value) {
      for (size_t other = 0; other < count(1 - axis); ++other) {
        Vec2 uv = grid_.parametersOf(node(axis, 0, other));
        uv[axis] = value;
        if (std::abs(facingAt(uv)) > tolerances::grazing) return;
      }
      isolines_[axis].push_back(value);
    };
    for (size_t i = 0; i < count(axis); ++i) {
      const size_t here = node(axis, i, line);
      if (flat(i)) {
        consider(grid_.parametersOf(here)[axis]);
      } else if (i + 1 < count(axis) && !flat(i + 1) && facing_[here] * facing_[node(axis, i + 1, line)] < 0) {
        consider(rootOn(grid_.parametersOf(here), grid_.parametersOf(node(axis, i + 1, line)), 0)[axis]);
      }
    }
  }

  bool onIsoline(Vec2 uv) const {
    for (const int axis : {0, 1}) {
      const auto near = [&](double value) { return std::abs(uv[axis] - value) <= grid_.step()[axis] / 4; };
      if (std::any_of(isolines_[axis].begin(), isolines_[axis].end(), near)) return true;
    }
    return false;
  }

  Crossing& crossingOn(Side side) {
    const auto [found, isNew] = crossings_.try_emplace(side);
    if (isNew) found->second.point = rootOn(grid_.parametersOf(side.first), grid_.parametersOf(side.second), level);
    return found->second;
  }

  void linkCell(size_t corner) {
    const std::array<size_t, 4> corners{corner, corner + 1, corner + 1 + grid_.columns, corner + grid_.columns};
    std::array<Side, 4> crossed;
    size_t total = 0;
    for (size_t i = 0; i < corners.size(); ++i) {
      const Side side = std::minmax(corners[i], corners[(i + 1) % corners.size()]);
      if ((facing_[side.first] > level) != (facing_[side.second] > level)) crossed[total++] = side;
    }
    // At a saddle the middle tells which opposite corners are joined.
    if (total == 4 && (facingAt(grid_.parametersOf(corner) + grid_.step() / 2) > level) != (facing_[corner] > level)) {
      std::rotate(crossed.begin(), crossed.begin() + 1, crossed.end());
    }
    for (size_t i = 0; i < total; i += 2) {
      Crossing& a = crossingOn(crossed[i]);
      Crossing& b = crossingOn(crossed[i + 1]);
      if (onIsoline(a.point) && onIsoline(b.point)) continue;
      a.links.push_back(crossed[i + 1]);
      b.links.push_back(crossed[i]);
    }
  }

  Path follow(Side side) {
    Path path{crossings_[side].point};
    while (!crossings_[side].links.empty()) {
      const Side next = crossings_[side].links.back();
      crossings_[side].links.pop_back();
      std::erase(crossings_[next].links, side);
      extend(path, crossings_[next].point, 0);
      side = next;
    }
    return path;
  }

  /// Adds `to`, and before it as many points of the silhouette as keep the path's chords grazing.
  void extend(Path& path, Vec2 to, int halvings) const {
    constexpr int mostHalvings = 8;
    const Vec2 middle = (path.back() + to) / 2;
    const double error = facingAt(middle) - level;
    if (halvings < mostHalvings && std::abs(error) > 2 * level) {
      const Vec2 across = perpendicular(to - path.back());
      for (const double reach : {0.1, -0.1, 0.5, -0.5, 2.0, -2.0}) {
        Vec2 other = middle + across * reach;
        for (const int axis : {0, 1})
          other[axis] = std::clamp(other[axis], grid_.range.low[axis], grid_.range.high[axis]);
        if ((facingAt(other) - level) * error > 0) continue;
        extend(path, rootOn(middle, other, level), halvings + 1);
        return extend(path, to, halvings + 1);
      }
    }
    path.push_back(to);
  }

  const Surface& surface_;
  const Grid& grid_;
  Vec3 sight_;
  std::vector<double> facing_;  // By node.
  std::array<std::vector<double>, 2> isolines_;
  std::map<Side, Crossing> crossings_;
};

/// The stretch `span` of a path on a surface, by the length along the path so that it runs at an even pace.
SpaceCurve curveAlong(const Surface& surface, const Path& path, Span span, double deviation) {
  Samples<Vec2> corners{{0}, {pointAlong(path, span.from)}};
  const auto add = [&](Vec2 uv) {
    const double reached = corners.parameters.back() + distance(corners.points.back(), uv);
    if (reached > corners.parameters.back()) corners.add(reached, uv);
  };
  for (auto i = static_cast<size_t>(span.from) + 1; static_cast<double>(i) < span.to; ++i) add(path[i]);
  add(pointAlong(path, span.to));
  const double total = corners.parameters.back();
  const Vec2 step = surface.grid.step();
  const int spans = 4 + static_cast<int>(std::min(total / std::max(step.x, step.y), 1000.0));
  SpaceCurve curve;
  curve.kind = SpaceCurve::Kind::Free;
  curve.free = [&surface, corners = std::move(corners)](double t) {
    const std::vector<double>& lengths = corners.parameters;
    const size_t i = std::upper_bound(lengths.begin() + 1, lengths.end() - 1, t) - lengths.begin();
    const double fraction = (t - lengths[i - 1]) / (lengths[i] - lengths[i - 1]);
    return surface.at(between(corners.points[i - 1], corners.points[i], fraction)).point;
  };
  curve.samples = sampled(curve.free, 0, total, spans, deviation);
  return curve;
}

}  // namespace

bool isEdgeOn(const Face& face, Vec3 sight) {
  const Surface& surface = face.surface;
  const double flat = tolerances::projectionChord;
  if (surface.kind == Surface::Kind::Plane) return std::abs(dot(surface.z, sight)) <= flat;
  if (surface.kind == Surface::Kind::Cone) return std::abs(surface.tilt) + length(cross(surface.z, sight)) <= flat;
  return std::all_of(surface.grid.normals.begin(), surface.grid.normals.end(),
                     [&](Vec3 normal) { return std::abs(dot(normal, sight)) <= tolerances::grazing; });
}

std::vector<SpaceCurve> silhouettesOf(const Face& face, Vec3 sight, double deviation) {
  const Surface& surface = face.surface;
  std::vector<SpaceCurve> curves;
  if (surface.kind == Surface::Kind::Plane) return curves;
  const bool straight = surface.kind == Surface::Kind::Cone;
  for (const Path& path : straight ? rulings(face, sight) : GridSearch(surface, sight).paths()) {
    for (const Span span : face.region.clip(path)) {
      const auto at = [&](double t) { return surface.at(pointAlong(path, t)).point; };
      curves.push_back(straight ? lineBetween(at(span.from), at(span.to)) : curveAlong(surface, path, span, deviation));
    }
  }
  return curves;
}

}  // namespace sanmen::projection
