// The commands that make solids and curves.
#include "core/limits.hpp"
#include "core/modelling/primitives.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/modelling/wires.hpp"
#include "formats/script/commands/commands.hpp"

namespace sanmen::script {
namespace {

/// What a command has read: about how many faces or edges the shape will have, and how to build it.
struct Recipe {
  double faces = 0;
  std::function<TopoDS_Shape()> build;
};

template <Recipe (*Read)(Call&)>
void make(Call& call) {
  const Expression& name = call.next("the name");
  const Recipe recipe = Read(call);
  call.finish();
  const std::pair key{&call.command(), call.numbersRead()};
  auto known = call.run.primitives.find(key);
  if (known == call.run.primitives.end()) {
    call.run.spendFaces(recipe.faces + 3);
    known = call.run.primitives.emplace(key, thingOf(recipe.build())).first;
  }
  call.interpreter.store(call.interpreter.pathOf(name), known->second, name.position);
}

int facetsIf(bool given, Call& call) {
  return given ? call.integer("the number of facets", 3, limits::scriptFacets) : 0;
}
/// The number of facets is there if more than the `others` are.
int facetsBefore(size_t others, Call& call) { return facetsIf(call.remaining() > others, call); }

Vec3 threeSizes(Call& call) { return {call.size("the X size"), call.size("the Y size"), call.size("the Z size")}; }

void checkPointCount(Call& call, size_t numbers, size_t each, size_t least) {
  if (numbers % each != 0) call.fail(each == 2 ? "each point needs two numbers" : "each point needs three numbers");
  if (numbers < each * least) call.fail("at least " + std::to_string(least) + " points are needed");
  if (numbers > each * limits::scriptPoints)
    call.fail("at most " + std::to_string(limits::scriptPoints) + " points are allowed");
}

/// All the remaining numbers but the last `keep`, in pairs.
std::vector<Vec2> outline(Call& call, size_t keep = 0) {
  checkPointCount(call, call.remaining() - std::min(keep, call.remaining()), 2, 3);
  std::vector<Vec2> points;
  while (call.remaining() > keep) points.push_back({call.coordinate("a point"), call.coordinate("a point")});
  call.run.spendSteps(static_cast<long>(points.size() * points.size() / 50));
  return points;
}

std::vector<Vec3> points(Call& call) {
  checkPointCount(call, call.remaining(), 3, 2);
  std::vector<Vec3> all;
  while (call.remaining() > 0) all.push_back(call.point("a point"));
  return all;
}

primitive::Screw screw(Call& call) {
  const double pitch = call.coordinate("the pitch");
  if (std::abs(pitch) < limits::leastModellingLength) call.fail("the pitch must not be 0");
  return {pitch, call.number("the number of turns", 0.001, limits::scriptTurns)};
}

/// A spline face costs about as much as this many flat ones.
constexpr double splineFace = 30;

Recipe cube(Call& call) {
  return {6, [size = threeSizes(call)] { return primitive::block(size); }};
}

Recipe wedge(Call& call) {
  const Vec3 size = threeSizes(call);
  const double shortLength = call.remaining() > 0 ? call.size("the short length", true) : 0;
  return {6, [=] { return primitive::wedge(size, shortLength); }};
}

Recipe frustumOf(int facets, primitive::Radii outer, double height, primitive::Radii bore = {}) {
  return {facets * (bore.base + bore.top > 0 ? 2.0 : 1.0),
          [=] { return primitive::frustum(facets, outer, height, bore); }};
}

Recipe cylinder(Call& call) {
  const int facets = facetsBefore(2, call);
  const double radius = call.size("the radius");
  return frustumOf(facets, {radius, radius}, call.size("the height"));
}

Recipe cone(Call& call) {
  const int facets = facetsBefore(2, call);
  const double radius = call.size("the radius");
  return frustumOf(facets, {radius, 0}, call.size("the height"));
}

Recipe pipe(Call& call) {
  const int facets = facetsBefore(3, call);
  const double outer = call.size("the outer radius");
  const double inner = call.size("the inner radius");
  return frustumOf(facets, {outer, outer}, call.size("the height"), {inner, inner});
}

Recipe frustum(Call& call) {
  const int facets = facetsIf(call.remaining() == 4 || call.remaining() > 5, call);
  const primitive::Radii outer{call.size("the base radius", true), call.size("the top radius", true)};
  const double height = call.size("the height");
  if (call.remaining() == 0) return frustumOf(facets, outer, height);
  return frustumOf(facets, outer, height, {call.size("the bore's base radius"), call.size("the bore's top radius")});
}

Recipe ellipsoidOf(int facets, Vec3 radii) {
  return {facets * facets / 2.0, [=] { return primitive::ellipsoid(facets, radii); }};
}

Recipe sphere(Call& call) {
  const int facets = facetsBefore(1, call);
  const double radius = call.size("the radius");
  return ellipsoidOf(facets, {radius, radius, radius});
}

Recipe spheroid(Call& call) {
  const int facets = facetsBefore(2, call);
  const double radius = call.size("the XY radius");
  return ellipsoidOf(facets, {radius, radius, call.size("the Z radius")});
}

Recipe ellipsoid(Call& call) {
  const int facets = facetsBefore(3, call);
  return ellipsoidOf(facets, {call.size("the X radius"), call.size("the Y radius"), call.size("the Z radius")});
}

Recipe torus(Call& call) {
  const int facets = facetsBefore(2, call);
  const double major = call.size("the major radius");
  const double minor = call.size("the minor radius");
  return {1.0 * facets * facets, [=] { return primitive::torus(facets, major, minor); }};
}

template <TopoDS_Shape (*Build)(const std::vector<Vec2>&, double)>
Recipe onOutline(Call& call) {
  const double height = call.size("the height");
  const std::vector<Vec2> corners = outline(call);
  return {static_cast<double>(corners.size()), [=] { return Build(corners, height); }};
}

Recipe revolve(Call& call) {
  const int facets = facetsIf(call.remaining() % 2 == 1, call);
  const std::vector<Vec2> profile = outline(call);
  return {std::max(facets, 3) * static_cast<double>(profile.size()),
          [=] { return primitive::revolved(facets, profile); }};
}

Recipe spiral(Call& call) {
  const int facets = facetsBefore(4, call);
  const double major = call.size("the major radius");
  const double minor = call.size("the minor radius");
  const primitive::Screw motion = screw(call);
  return {std::ceil(motion.turns) * (facets > 0 ? 2.0 * facets * facets : 8 * splineFace),
          [=] { return primitive::spiral(facets, major, minor, motion); }};
}

Recipe helix(Call& call) {
  const int facets = facetsIf(call.remaining() % 2 == 1, call);
  const std::vector<Vec2> profile = outline(call, 2);
  const primitive::Screw motion = screw(call);
  return {2 * std::ceil(motion.turns) * static_cast<double>(profile.size()) * (facets > 0 ? facets : splineFace),
          [=] { return primitive::helix(facets, profile, motion); }};
}

template <int Faces>
Recipe ball(Call& call) {
  const int faces = Faces > 0 ? Faces : call.integer("the number of faces", 12, 80);
  return {3.0 * faces, [=, radius = call.size("the radius")] { return primitive::ball(faces, radius); }};
}

Recipe line(Call& call) {
  const std::vector<Vec3> corners = points(call);
  return {static_cast<double>(corners.size()), [=] { return primitive::polyline(corners); }};
}

Recipe spline(Call& call) {
  const std::vector<Vec3> through = points(call);
  return {static_cast<double>(through.size()), [=] { return primitive::splineThrough(through); }};
}

Recipe circle(Call& call) {
  const int facets = facetsBefore(1, call);
  return {1.0 * facets, [facets, radius = call.size("the radius")] { return primitive::circle(facets, radius); }};
}

Recipe arc(Call& call) {
  const std::array at{call.point("the start"), call.point("the point on the way"), call.point("the end")};
  return {1, [=] { return primitive::arcThrough(at[0], at[1], at[2]); }};
}

TopoDS_Shape curve(Call& call, std::string_view what) {
  std::vector<TopoDS_Shape> pieces;
  for (const LazyShape& piece : call.interpreter.thing(call.next(what)).shapes()) pieces.push_back(piece.placed());
  return gathered(pieces);
}

double edgesIn(const TopoDS_Shape& shape) { return static_cast<double>(subshapesOf(shape, TopAbs_EDGE).size()); }

void extrude(Call& call) {
  const Expression& name = call.next("the name");
  const TopoDS_Shape profile = curve(call, "the profile");
  const Vec3 along = call.remaining() == 1 ? Vec3{0, 0, call.size("the height")} : call.direction("the direction");
  call.run.spendFaces(splineFace + edgesIn(profile));
  call.interpreter.store(call.interpreter.pathOf(name), thingOf(primitive::extruded(profile, along)), name.position);
}

void sweep(Call& call) {
  const bool fromOrigin = call.option("a");
  const Expression& name = call.next("the name");
  const TopoDS_Shape profile = curve(call, "the profile");
  const TopoDS_Shape path = curve(call, "the path");
  call.run.spendFaces(splineFace * edgesIn(profile) * edgesIn(path));
  call.interpreter.store(call.interpreter.pathOf(name), thingOf(primitive::swept(profile, path, fromOrigin)),
                         name.position);
}

constexpr auto table = std::to_array<CommandEntry>({
    {"Cube", "name x, y, z", make<cube>},
    {"Wedge", "name x, y, z [, short x]", make<wedge>},
    {"Cylinder", "name [facets,] radius, height", make<cylinder>},
    {"Pipe", "name [facets,] outer radius, inner radius, height", make<pipe>},
    {"Cone", "name [facets,] radius, height", make<cone>},
    {"Frustum", "name [facets,] base radius, top radius, height [, bore base radius, bore top radius]", make<frustum>},
    {"Sphere", "name [facets,] radius", make<sphere>},
    {"Ellipse", "name [facets,] XY radius, Z radius", make<spheroid>},
    {"Ellipsoid", "name [facets,] X radius, Y radius, Z radius", make<ellipsoid>},
    {"Torus", "name [facets,] major radius, minor radius", make<torus>},
    {"Prism", "name height; x, y; x, y; x, y...", make<onOutline<primitive::prism>>},
    {"Pyramid", "name height; x, y; x, y; x, y...", make<onOutline<primitive::pyramid>>},
    {"Revolve", "name [facets;] r, z; r, z; r, z...", make<revolve>},
    {"Spiral", "name [facets,] major radius, minor radius, pitch, turns", make<spiral>},
    {"Helix", "name [facets;] r, z; r, z; r, z...; pitch, turns", make<helix>},
    {"Dodecahedron", "name radius", make<ball<12>>},
    {"Icosahedron", "name radius", make<ball<20>>},
    {"Polyhedron", "name faces, radius", make<ball<0>>},
    {"Line", "name x, y, z; x, y, z...", make<line>},
    {"Spline", "name x, y, z; x, y, z...", make<spline>},
    {"Circle", "name [facets,] radius", make<circle>},
    {"Arc", "name x, y, z; x, y, z; x, y, z", make<arc>},
    {"Extrude", "name profile, height  or  name profile, dx, dy, dz", extrude},
    {"Sweep", "[-a] name profile, path", sweep},
});

}  // namespace

std::span<const CommandEntry> shapeCommands() { return table; }

}  // namespace sanmen::script
