// Two surfaces swept the same way meet where their profiles do; most other pairs meet in a copy of one profile.
#include "reconstruct/solver/edges/intersections.hpp"

namespace sanmen::solver {
namespace {

using Kind = Surface::Kind;

/// Profiles that cross at a smaller sine than this are placed better by the drawing than by calculation.
constexpr double shallow = 0.05;

struct Contacts {
  std::vector<Vec3> crossings, touches;
};

Contacts contactsOfCircles(const SpaceCurve& a, const SpaceCurve& b) {
  const double apart = distance(a.origin, b.origin);
  if (apart < 1e-9) return {};
  const Vec3 towards = (b.origin - a.origin) / apart;
  const double along = (apart * apart + dot(a.a, a.a) - dot(b.a, b.a)) / (2 * apart);
  Contacts found{{}, {a.origin + towards * a.radius(), a.origin - towards * a.radius()}};
  for (const double t : a.crossings(towards, dot(towards, a.origin) + along)) found.crossings.push_back(a.at(t));
  return found;
}

/// Where two profiles cross, and where they may touch.
Contacts contactsOf(const SpaceCurve& a, const SpaceCurve& b) {
  if (a.isLine() && !b.isLine()) return contactsOf(b, a);
  if (a.isCircle() && b.isCircle()) return contactsOfCircles(a, b);
  Contacts found;
  if (b.isLine()) {
    const Vec3 normal{b.a.y, -b.a.x, 0};
    for (const double t : a.crossings(normal, dot(normal, b.origin))) found.crossings.push_back(a.at(t));
    for (const double t : a.turningPoints(normal)) found.touches.push_back(a.at(t));
    return found;
  }
  if (a.isCircle()) return contactsOf(b, a);
  const auto offset = [&](double t) { return standingAgainst(b, a.at(t)).offset; };
  for (const double t : rootsAmong(offset, a.steps(a.roughLength() * 1e-3))) found.crossings.push_back(a.at(t));
  return found;
}

/// One point for each place where two profiles meet, be it a crossing or a stretch of tangent contact.
std::vector<Vec3> meet(const SpaceCurve& a, const SpaceCurve& b, const std::vector<Vec3>& landmarks, double tolerance) {
  std::vector<Vec3> points;
  const auto onBoth = [&](Vec3 p) { return a.distanceTo(p) <= tolerance && b.distanceTo(p) <= tolerance; };
  const auto add = [&](Vec3 p, bool alonePerContact) {
    const auto isSame = [&](Vec3 known) {
      return distance(known, p) < 3 * tolerance || (alonePerContact && onBoth(a.at(a.foot((known + p) / 2))));
    };
    if (onBoth(p) && std::none_of(points.begin(), points.end(), isSame)) points.push_back(p);
  };
  const Contacts contacts = contactsOf(a, b);
  for (const Vec3 p : contacts.crossings) {
    if (length(cross(a.tangent(a.foot(p)), b.tangent(b.foot(p)))) > shallow) add(p, false);
  }
  for (const Vec3 p : landmarks) add(p, false);
  for (const Vec3 p : contacts.touches) add(p, true);
  for (const Vec3 p : contacts.crossings) add(p, true);
  return points;
}

/// The profile of an extrusion along the frame's axis, in that frame.
SpaceCurve profileAcross(const Surface& surface, const Frame& frame) {
  if (surface.isPlane()) {
    return SpaceCurve::line(
        frame.across(surface.box.centre() - surface.planeNormal() * surface.offset(surface.box.centre())),
        frame.across(frame.origin + cross(frame.z, surface.planeNormal())));
  }
  return surface.profile.mapped(affineOf([&](Vec3 p) { return frame.across(surface.frame.toWorld()(p)); }));
}

std::vector<SpaceCurve> meetAlong(const Surface& extrusion, const Surface& other, double tolerance) {
  std::vector<Vec3> landmarks;
  for (const Surface* surface : {&extrusion, &other}) {
    for (const Vec3 p : surface->landmarks) landmarks.push_back(extrusion.frame.across(p));
  }
  std::vector<SpaceCurve> lines;
  for (const Vec3 p : meet(extrusion.profile, profileAcross(other, extrusion.frame), landmarks, tolerance)) {
    lines.push_back(extrusion.sweepOf(p));
  }
  return lines;
}

/// The surface's profile in the frame's (radius, z), if it is a revolution about that frame's axis.
std::optional<SpaceCurve> profileAround(const Surface& surface, const Frame& frame, double tolerance) {
  const Vec3 centre = frame.around(surface.frame.origin);
  if (surface.isPlane()) {
    if (!areParallel(surface.planeNormal(), frame.z)) return {};
    return SpaceCurve::line({0, centre.y, 0}, {1, 0, 0});
  }
  if (centre.x > tolerance || surface.kind == Kind::Extrusion) return {};
  if (surface.kind == Kind::Sphere) return surface.profile.whole().mapped({.origin = {0, centre.y, 0}});
  if (!areParallel(surface.frame.z, frame.z)) return {};
  if (surface.kind == Kind::Cylinder) return SpaceCurve::line({surface.profile.radius(), 0, 0}, {0, 1, 0});
  return surface.profile.mapped(
      {.y = {0, dot(surface.frame.z, frame.z) > 0 ? 1.0 : -1.0, 0}, .origin = {0, centre.y, 0}});
}

/// The axis that two surfaces, the first of them a revolution, would have to share.
Frame sharedAxis(const Surface& revolution, const Surface& other) {
  if (revolution.kind != Kind::Sphere) return revolution.frame;
  if (other.isPlane()) return Frame::about(revolution.frame.origin, other.planeNormal());
  const Vec3 apart = other.frame.origin - revolution.frame.origin;
  if (other.kind == Kind::Sphere && length(apart) > 1e-9)
    return Frame::about(revolution.frame.origin, normalized(apart));
  return other.frame;
}

std::optional<std::vector<SpaceCurve>> meetAround(const Surface& revolution, const Surface& other, double tolerance) {
  const Frame frame = sharedAxis(revolution, other);
  const auto first = profileAround(revolution, frame, tolerance), second = profileAround(other, frame, tolerance);
  if (!first || !second) return {};
  std::vector<Vec3> landmarks;
  for (const Surface* surface : {&revolution, &other}) {
    if (!surface->isRevolved() || !areParallel(surface->frame.z, frame.z)) continue;
    for (const Vec3 p : surface->landmarks) landmarks.push_back(frame.around(p));
  }
  std::vector<SpaceCurve> circles;
  for (const Vec3 p : meet(*first, *second, landmarks, tolerance)) {
    if (p.x > 4 * tolerance)
      circles.push_back(SpaceCurve::conic(frame.origin + frame.z * p.y, frame.x * p.x, frame.y * p.x));
  }
  return circles;
}

SpaceCurve cutByPlane(const Surface& extrusion, Vec3 point, Vec3 normal) {
  return extrusion.profile.mapped(affineOf([&](Vec3 local) {
    const Vec3 p = extrusion.frame.toWorld()(local);
    return p - extrusion.frame.z * (dot(p - point, normal) / dot(extrusion.frame.z, normal));
  }));
}

/// Equal cylinders whose axes cross meet in two ellipses, as at the mitre of a fillet.
Intersection mitres(const Surface& a, const Surface& b, double tolerance) {
  const Vec3 normal = cross(a.frame.z, b.frame.z), apart = b.frame.origin - a.frame.origin;
  if (a.kind != Kind::Cylinder || b.kind != Kind::Cylinder || std::abs(dot(apart, normalized(normal))) > tolerance ||
      std::abs(a.profile.radius() - b.profile.radius()) > tolerance) {
    return {{}, false};
  }
  const Vec3 corner = a.frame.origin + a.frame.z * (dot(cross(apart, b.frame.z), normal) / dot(normal, normal));
  return {{cutByPlane(a, corner, normalized(a.frame.z + b.frame.z)),
           cutByPlane(a, corner, normalized(a.frame.z - b.frame.z))}};
}

/// The meridians of a revolution that lie on another surface: where a blend runs on into the next, or is cut square.
Intersection sharedMeridians(const Surface& revolution, const Surface& other, double tolerance) {
  const Vec3 axis = revolution.frame.z;
  std::vector<Vec3> directions{cross(other.frame.z, axis)};
  if (other.isPlane()) directions = {cross(other.planeNormal(), axis), withoutComponent(other.planeNormal(), axis)};
  if (other.isRevolved()) directions.push_back(revolution.frame.radial(other.frame.origin));
  Intersection found{{}, false};
  for (const Vec3 direction : directions) {
    if (length(direction) < sameDirection) continue;
    for (const double sign : {-1.0, 1.0}) {
      const SpaceCurve meridian = revolution.meridian(normalized(direction) * sign);
      const double size = revolution.box.diagonal() / 8;
      const SpaceCurve tested = meridian.isLine() ? meridian.over(std::max(meridian.from, -size), size) : meridian;
      // A torus that crosses its own axis has only the outer part of its profile.
      int lying = 0;
      for (const double share : {0.03, 0.27, 0.49, 0.71, 0.97})
        lying += other.holds(tested.atShare(share), tolerance) ? 1 : 0;
      if (lying >= (meridian.isCircle() ? 3 : 5)) found.curves.push_back(meridian);
    }
  }
  found.complete = other.isPlane() && !found.curves.empty();
  return found;
}

std::vector<SpaceCurve> coneSilhouettes(const Surface& cone, Vec3 direction) {
  const Vec3 across = withoutComponent(direction, cone.frame.z);
  const double cosine = cone.profile.a.x * dot(direction, cone.frame.z) / (cone.profile.a.y * length(across));
  if (std::abs(cosine) > 1) return {};
  const Vec3 along = normalized(across) * cosine,
             aside = cross(cone.frame.z, normalized(across)) * std::sqrt(1 - cosine * cosine);
  return {cone.meridian(along + aside), cone.meridian(along - aside)};
}

}  // namespace

Intersection intersect(const Surface& first, const Surface& second, double tolerance) {
  if (first.kind < second.kind) return intersect(second, first, tolerance);
  if (first.isPlane()) {
    const Vec3 along = cross(first.planeNormal(), second.planeNormal());
    if (length(along) < sameDirection) return {};
    const Vec3 near = common(first.box, second.box).centre(), start = near - first.planeNormal() * first.offset(near);
    const Vec3 across = cross(along, first.planeNormal());
    return {{SpaceCurve::line(start - across * (second.offset(start) / dot(across, second.planeNormal())), along)}};
  }
  if (!first.isRevolved()) {
    if (second.isEdgeOn(first.frame.z)) return {meetAlong(first, second, tolerance)};
    if (second.isPlane()) return {{cutByPlane(first, second.frame.origin, second.planeNormal())}};
    return mitres(first, second, tolerance);
  }
  if (auto circles = meetAround(first, second, tolerance)) return {std::move(*circles)};
  if (first.kind == Kind::Sphere && second.isRevolved()) return sharedMeridians(second, first, tolerance);
  return sharedMeridians(first, second, tolerance);
}

std::optional<Vec3> nearestCommonPoint(const Surface& a, const Surface& b, Vec3 point, double tolerance) {
  for (int i = 0; i < 16; ++i) {
    const Standing first = a.standing(point), second = b.standing(point);
    const Vec3 along = cross(first.normal, second.normal);
    const double square = dot(along, along);
    if (square < 1e-10) return {};
    const Vec3 move =
        (cross(second.normal, along) * first.offset + cross(along, first.normal) * second.offset) / square;
    point = point - move;
    if (length(move) < tolerance / 100) return point;
  }
  return {};
}

std::vector<SpaceCurve> silhouettesOf(const Surface& surface, Vec3 direction) {
  std::vector<SpaceCurve> found;
  if (surface.isPlane() || surface.isEdgeOn(direction)) return found;
  const Frame& frame = surface.frame;
  const auto sweepTurningPoints = [&](Vec3 along) {
    // Just short of a whole turn, so that a point at the start is found once.
    const SpaceCurve profile = surface.profile.isConic() ? surface.profile.over(-1, fullTurn - 1) : surface.profile;
    for (const double t : profile.turningPoints(along)) {
      if (!surface.isRevolved() || profile.at(t).x > 1e-6) found.push_back(surface.sweepOf(profile.at(t)));
    }
  };
  if (!surface.isRevolved()) {
    sweepTurningPoints(frame.across(frame.origin + cross(frame.z, direction)));
  } else if (areParallel(direction, frame.z)) {
    sweepTurningPoints({1, 0, 0});
  } else if (areSquare(direction, frame.z)) {
    sweepTurningPoints({0, 1, 0});
    for (const double sign : {-1.0, 1.0}) found.push_back(surface.meridian(cross(frame.z, direction) * sign));
  } else if (surface.kind == Kind::Cone) {
    found = coneSilhouettes(surface, direction);
  }
  return found;
}

std::vector<SpaceCurve> seamsOf(const Surface& surface) {
  std::vector<SpaceCurve> found;
  if (surface.isRevolved()) found = {surface.meridian(surface.frame.x), surface.meridian(-surface.frame.x)};
  if (surface.profile.isClosed()) found.push_back(surface.sweepOf(surface.profile.at(0)));
  return found;
}

}  // namespace sanmen::solver
