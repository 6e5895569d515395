// Finds the axes of round features, and projects them.
#include "core/projection/centre_lines.hpp"

#include "core/tolerances.hpp"

namespace sanmen::projection {
namespace {

/// A face that was swept round an axis.
struct Round {
  Vec3 from, to, axis;  ///< The stretch of the axis that it goes round.
  double radius = 0, sweep = 0;
};

std::optional<Round> roundOf(const Face& face) {
  const Surface& surface = face.surface;
  if (surface.kind == Surface::Kind::Plane || surface.kind == Surface::Kind::Free) return std::nullopt;
  const Box2 range = face.region.bounds();
  Box2 profile;  // Along the axis, and away from it.
  constexpr int steps = 8;
  for (int i = 0; i <= steps; ++i) {
    const double v = between(range.low.y, range.high.y, static_cast<double>(i) / steps);
    const Vec3 offset = surface.at({range.low.x, v}).point - surface.origin;
    profile.add(Vec2{dot(offset, surface.z), length(cross(offset, surface.z))});
  }
  return Round{surface.origin + surface.z * profile.low.x, surface.origin + surface.z * profile.high.x, surface.z,
               profile.high.y, range.size().x / surface.scale.x};
}

/// Many programs cut a hole's wall into halves or quarters, which count together.
std::vector<Round> roundFeaturesOf(const Body& body) {
  std::vector<Round> rounds;
  std::vector<Box3> boxes;
  for (const Face& face : body.faces) {
    const std::optional<Round> round = roundOf(face);
    if (!round) continue;
    rounds.push_back(*round);
    const Vec3 middle = (round->from + round->to) / 2;
    boxes.push_back(Box3{middle, middle}.grown(body.resolution));
  }
  const BoxTree3 tree(boxes);
  std::vector<Round> features;
  for (size_t i = 0; i < rounds.size(); ++i) {
    double sweep = 0;
    tree.forEach(boxes[i], [&](size_t j) {
      const bool coaxial = length(cross(rounds[i].axis, rounds[j].axis)) <= tolerances::grazing;
      if (coaxial && std::abs(rounds[i].radius - rounds[j].radius) <= body.resolution) sweep += rounds[j].sweep;
    });
    if (sweep >= pi - tolerances::smoothCrease) features.push_back(rounds[i]);
  }
  return features;
}

}  // namespace

std::vector<Segment> centreLinesOf(const Body& body, const ViewFrame& frame, double overshoot) {
  std::vector<Segment> lines;
  for (const Round& round : roundFeaturesOf(body)) {
    const Vec2 from = frame.project(round.from);
    const Vec2 axis = frame.project(round.axis);
    const double past = std::min(overshoot, round.radius);
    if (length(axis) > tolerances::grazing) {
      lines.push_back({from - normalized(axis) * past, frame.project(round.to) + normalized(axis) * past});
      continue;
    }
    for (const Vec2 arm : {Vec2{round.radius + past, 0}, Vec2{0, round.radius + past}}) {
      lines.push_back({from - arm, from + arm});
    }
  }
  return lines;
}

}  // namespace sanmen::projection
