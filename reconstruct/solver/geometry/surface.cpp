// Making and evaluating the solver's surfaces.
#include "reconstruct/solver/geometry/surface.hpp"

namespace sanmen::solver {
namespace {

/// The unit vector without the dust that rounding leaves in components that should be zero.
Vec3 tidied(Vec3 unit) {
  for (int i = 0; i < 3; ++i) {
    if (std::abs(unit[i]) < sameDirection / 2) unit[i] = 0;
  }
  return normalized(unit);
}

SpaceCurve circleProfile(Vec3 centre, double radius) {
  return SpaceCurve::conic(centre, {radius, 0, 0}, {0, radius, 0});
}

/// An ellipse is turned anticlockwise, so that its normal points outwards as a circle's does.
SpaceCurve wholeProfile(SpaceCurve profile) {
  if (profile.isConic() && cross(profile.a, profile.b).z < 0) profile.b = -profile.b;
  return profile.isCircle() ? circleProfile(profile.origin, profile.radius()) : profile.whole();
}

/// The half of an ellipse about the axis that runs from pole to pole. The whole would cover its surface twice.
SpaceCurve spheroidProfile(const SpaceCurve& ellipse) {
  const bool flattened = std::abs(ellipse.a.x) > std::abs(ellipse.a.y);
  if (!areParallel(normalized(ellipse.a), unitAlong(flattened ? 0 : 1))) return ellipse;
  const Vec3 centre{0, ellipse.origin.y, 0};
  const double major = ellipse.radius(), minor = length(ellipse.b);
  // Both start at no negative angle, which the kernel would move on by a turn.
  return flattened ? SpaceCurve::conic(centre, {-major, 0, 0}, {0, -minor, 0}, pi / 2, 3 * pi / 2)
                   : SpaceCurve::conic(centre, {0, -major, 0}, {minor, 0, 0}, 0, pi);
}

}  // namespace

int principalAxisOf(Vec3 direction) {
  for (int axis = 0; axis < 3; ++axis) {
    if (areParallel(direction, unitAlong(axis))) return axis;
  }
  return -1;
}

Standing standingAgainst(const SpaceCurve& profile, Vec3 point) {
  if (profile.isCircle()) {
    const Vec3 out = point - profile.origin;
    const double reach = length(out);
    return {reach - profile.radius(), reach > 0 ? out / reach : Vec3{1, 0, 0}};
  }
  const double t = profile.foot(point);
  const Vec3 along = profile.isLine() ? profile.a : profile.tangent(t), normal{along.y, -along.x, 0};
  const Vec3 away = point - profile.at(t);
  return {profile.isLine() ? dot(away, normal) : std::copysign(length(away), dot(away, normal)), normal};
}

Surface Surface::plane(Vec3 point, Vec3 normal) {
  const Vec3 unit = tidied(normalized(normal)), z = anyPerpendicular(unit), x = cross(z, unit);
  return {Kind::Plane, {point, x, cross(z, x), z}, SpaceCurve::line({}, {1, 0, 0})};
}

Surface Surface::cylinder(Vec3 axisPoint, Vec3 axis, double radius) {
  return {Kind::Cylinder, Frame::about(axisPoint, tidied(axis)), circleProfile({}, radius)};
}

Surface Surface::extruded(const SpaceCurve& curve, Vec3 direction) {
  const Frame frame = Frame::about(curve.isConic() ? curve.origin : curve.start(), tidied(direction));
  const SpaceCurve profile = curve.mapped(affineOf([&](Vec3 p) { return frame.across(p); }));
  Surface surface = curve.isLine()       ? plane(curve.atShare(0.5), cross(curve.a, direction))
                    : profile.isCircle() ? cylinder(curve.origin, direction, profile.radius())
                                         : Surface{Kind::Extrusion, frame, wholeProfile(profile)};
  if (!curve.isClosed() && !curve.isLine()) surface.landmarks = {curve.start(), curve.end()};
  return surface;
}

Surface Surface::revolved(const SpaceCurve& curve, Vec3 axisPoint, Vec3 axis) {
  Frame frame = Frame::about(axisPoint, tidied(axis));
  Vec3 outward;
  for (const double share : {0.1, 0.4, 0.6, 0.9}) {
    const Vec3 radial = frame.radial(curve.atShare(share));
    if (length(radial) > length(outward)) outward = radial;
  }
  outward = normalized(outward);
  // STEP wants a cone to widen along its axis.
  if (curve.isLine() && dot(curve.a, outward) * dot(curve.a, frame.z) < 0) frame = Frame::about(axisPoint, -frame.z);
  const SpaceCurve profile = curve.mapped(affineOf([&](Vec3 p) {
    return Vec3{dot(p - axisPoint, outward), dot(p - axisPoint, frame.z), 0};
  }));
  Surface surface{Kind::Revolution, frame, wholeProfile(profile)};
  if (profile.isLine()) {
    const Vec3 middle = profile.atShare(0.5);
    surface.kind = Kind::Cone;
    surface.frame.origin = axisPoint + frame.z * middle.y;
    surface.profile = SpaceCurve::line({middle.x, 0, 0}, profile.a.y < 0 ? -profile.a : profile.a);
    if (areParallel(curve.a, frame.z)) surface = cylinder(axisPoint, axis, middle.x);
    if (areSquare(curve.a, frame.z)) surface = plane(curve.start(), axis);
  } else if (profile.isCircle()) {
    const bool centred = std::abs(profile.origin.x) < 1e-4 * profile.radius();
    surface.kind = centred ? Kind::Sphere : Kind::Torus;
    surface.frame.origin = axisPoint + frame.z * profile.origin.y;
    surface.profile = circleProfile({centred ? 0 : profile.origin.x, 0, 0}, profile.radius());
    if (centred) surface.profile = surface.profile.over(-pi / 2, pi / 2);
  } else if (profile.isConic() && std::abs(profile.origin.x) < 1e-4 * profile.radius()) {
    surface.profile = spheroidProfile(surface.profile);
  }
  if (!curve.isClosed() && !curve.isLine()) surface.landmarks = {curve.start(), curve.end()};
  return surface;
}

Vec2 Surface::periods() const {
  const double ofProfile = profile.isClosed() ? fullTurn : 0;
  return isRevolved() ? Vec2{fullTurn, ofProfile} : Vec2{ofProfile, 0};
}

Standing Surface::standing(Vec3 point) const {
  if (isPlane()) return {dot(frame.origin - point, frame.y), -frame.y};
  if (!isRevolved()) {
    const Standing flat = standingAgainst(profile, frame.across(point));
    return {flat.offset, frame.x * flat.normal.x + frame.y * flat.normal.y};
  }
  const Standing flat = standingAgainst(profile, frame.around(point));
  return {flat.offset, normalized(frame.radial(point)) * flat.normal.x + frame.z * flat.normal.y};
}

bool Surface::holds(Vec3 point, double tolerance) const {
  if (profile.kind != SpaceCurve::Kind::Spline) return std::abs(offset(point)) <= tolerance;
  return profile.distanceTo(isRevolved() ? frame.around(point) : frame.across(point)) <= tolerance;
}

Vec2 Surface::parametersOf(Vec3 point) const {
  const Vec3 local = frame.local(point);
  if (!isRevolved()) return {profile.foot({local.x, local.y, 0}), local.z};
  return {std::atan2(-local.y, -local.x) + pi, profile.foot({std::hypot(local.x, local.y), local.z, 0})};
}

Vec3 Surface::at(Vec2 parameters) const {
  if (!isRevolved()) return frame.toWorld()(profile.at(parameters.x)) + frame.z * parameters.y;
  return frame.meridian(frame.x * std::cos(parameters.x) + frame.y * std::sin(parameters.x))(profile.at(parameters.y));
}

bool Surface::isEdgeOn(Vec3 direction) const {
  return isPlane() ? areSquare(frame.y, direction) : !isRevolved() && areParallel(frame.z, direction);
}

std::vector<Vec3> Surface::poles() const {
  if (!isRevolved()) return {};
  std::vector<Vec3> found;
  const bool endsOnAxis = !profile.isLine() && !profile.isClosed();
  for (const double t : endsOnAxis ? std::vector{profile.from, profile.to} : profile.crossings({1, 0, 0}, 0)) {
    if (std::abs(profile.at(t).x) < 1e-4) found.push_back(frame.origin + frame.z * profile.at(t).y);
  }
  return found;
}

std::vector<double> Surface::hits(const SpaceCurve& segment) const {
  std::vector<double> found;
  const auto add = [&](double t) {
    if (t >= segment.from && t <= segment.to) found.push_back(t);
  };
  const Vec3 start = frame.local(segment.origin), along = frame.local(frame.origin + segment.a);
  if (!isRevolved()) {
    const Vec3 flat{along.x, along.y, 0}, normal{along.y, -along.x, 0};
    if (length(flat) < sameDirection) return found;
    for (const double t : profile.crossings(normal, dot(normal, start))) {
      add(dot(profile.at(t) - start, flat) / dot(flat, flat));
    }
  } else if (areParallel(segment.a, frame.z)) {
    for (const double t : profile.crossings({1, 0, 0}, std::hypot(start.x, start.y))) {
      add((profile.at(t).y - start.z) / along.z);
    }
  } else if (areSquare(segment.a, frame.z)) {
    const double closest = -(start.x * along.x + start.y * along.y), miss = start.x * along.y - start.y * along.x;
    for (const double t : profile.crossings({0, 1, 0}, start.z)) {
      const double radius = profile.at(t).x;
      if (radius <= std::abs(miss)) continue;
      for (const double sign : {-1.0, 1.0}) add(closest + sign * std::sqrt(radius * radius - miss * miss));
    }
  } else {
    constexpr int pieces = 48;
    std::vector<double> arguments;
    for (int i = 0; i <= pieces; ++i) arguments.push_back(segment.parameterAt(static_cast<double>(i) / pieces));
    found = rootsAmong([&](double t) { return offset(segment.at(t)); }, arguments);
  }
  return found;
}

SpaceCurve Surface::sweepOf(Vec3 profilePoint) const {
  if (!isRevolved()) return SpaceCurve::line(frame.toWorld()(profilePoint), frame.z);
  return SpaceCurve::conic(frame.origin + frame.z * profilePoint.y, frame.x * profilePoint.x, frame.y * profilePoint.x);
}

SpaceCurve Surface::meridian(Vec3 outward) const {
  SpaceCurve half = profile;
  if (kind == Kind::Cone) half.from = -profile.origin.x / profile.a.x;
  if (kind == Kind::Torus && profile.origin.x < profile.radius()) {
    const double reach = std::acos(std::max(-1.0, -profile.origin.x / profile.radius()));
    half = profile.over(-reach, reach);
  }
  return half.mapped(frame.meridian(outward));
}

}  // namespace sanmen::solver
