// The commands that move, copy, colour, pose and delete things.
#include <fmt/core.h>

#include "core/limits.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/tolerances.hpp"
#include "formats/script/commands/commands.hpp"

namespace sanmen::script {
namespace {

/// Refuses to flatten a thing, or to take it beyond the sizes that the kernel can work with.
void checkReshaping(Call& call, const Thing& thing, const Affine3& map) {
  const Affine3 back = inverse(map);
  const double leastStretch = 1 / std::max({length(back.x), length(back.y), length(back.z)});
  if (map.determinant() == 0 || !(leastStretch > tolerances::kernel)) call.fail("this would flatten the shape");
  for (const LazyShape& shape : thing.shapes()) {
    const Box3 box = looseBoundsOf(shape.placed());
    if (box.empty()) continue;
    call.run.spendFaces(3 * static_cast<double>(subshapesOf(*shape.unplaced(), TopAbs_EDGE).size()));
    const double reach = box.diagonal() * std::max({length(map.x), length(map.y), length(map.z)});
    if (box.diagonal() * leastStretch < limits::leastModellingLength || reach > 4 * limits::modellingLength) {
      call.fail(
          fmt::format("sizes must stay from {:g} to {:g}", limits::leastModellingLength, limits::modellingLength));
    }
  }
}

void apply(Call& call, Thing& thing, const Affine3& map) {
  call.run.spendSteps(thing.count());
  if (!isRigid(map)) checkReshaping(call, thing, map);
  thing.move(map);
}

template <Affine3 (*Read)(Call&)>
void moveBy(Call& call) {
  const Expression& name = call.next("the name");
  const Affine3 map = Read(call);
  const Interpreter::Path path = call.interpreter.pathOf(name);
  const auto eye = call.interpreter.eyes.find(path[0]);
  if (call.interpreter.find(path) != nullptr || path.size() > 1 || eye == call.interpreter.eyes.end()) {
    apply(call, call.interpreter.existing(name), map);
    return;
  }
  if (!isRigid(map)) call.fail("an eye can only be moved or turned");
  eye->second.position = map(eye->second.position);
  eye->second.target = map(eye->second.target);
}

Affine3 move(Call& call) { return translation(call.point("the displacement")); }

Affine3 rotate(Call& call) {
  const Vec3 centre = call.point("the centre");
  const Vec3 axis = call.direction("the axis");
  return rotationInDegrees(centre, axis, call.number("the angle"));
}

Affine3 scale(Call& call) {
  const Vec3 centre = call.remaining() > 3 ? call.point("the centre") : Vec3{};
  if (call.remaining() < 2) return scaling(centre, call.coordinate("the factor"));
  const Vec3 factors = call.point("the factor along each axis");
  return about(centre, {{factors.x, 0, 0}, {0, factors.y, 0}, {0, 0, factors.z}, {}});
}

Affine3 mirror(Call& call) {
  const Vec3 point = call.point("the point");
  return reflection(point, call.direction("the normal"));
}

Affine3 affine(Call& call) {
  const Vec3 centre = call.point("the centre");
  const std::array rows{call.point("the first row"), call.point("the second row"), call.point("the third row")};
  const auto column = [&](int i) { return Vec3{rows[0][i], rows[1][i], rows[2][i]}; };
  return about(centre, {column(0), column(1), column(2), {}});
}

void ncopy(Call& call) {
  const bool round = call.option("s");
  const Expression& name = call.next("the name");
  const Thing original = call.interpreter.existing(name);
  const Vec3 centre = round ? call.point("the centre") : Vec3{};
  const Vec3 along = round ? call.direction("the axis") : call.point("the displacement");
  const double degrees = round ? call.number("the angle", -limits::modellingLength, limits::modellingLength) : 0;
  const Vec3 step = round ? normalized(along) * call.coordinate("the rise") : along;
  const int count = call.integer("the number of copies", 0, limits::scriptThings);
  call.run.spendThings(count * (original.count() - 1));
  const std::string stem = call.interpreter.pathOf(name).back();
  long number = 1;
  for (int i = 1; i <= count; ++i) {
    Thing copy = original;
    copy.move(translation(step * i) * (round ? rotationInDegrees(centre, along, degrees * i) : Affine3{}));
    call.interpreter.store({freeName(call.interpreter.presentGroup(), stem, number)}, std::move(copy), name.position);
  }
  call.run.spendSteps(number);
}

void colour(Call& call) {
  Thing& thing = call.thing();
  call.run.spendSteps(thing.count());
  thing.paint(call.colour());
}

void remove(Call& call) {
  do {
    call.interpreter.remove(call.next("the name"));
  } while (call.remaining() > 0);
}

void axis(Call& call) {
  Joint joint{.slides = call.option("slide")};
  if (!joint.slides) call.option("turn");
  Thing& thing = call.thing();
  if (thing.joint) call.fail("this has an axis already; for a second freedom, put it in a group and give that one");
  if (!joint.slides) joint.point = call.point("the point");
  joint.direction = normalized(call.direction("the direction"));
  if (call.remaining() > 0) {
    joint.low = call.number("the lower limit", -limits::modellingLength, 0);
    joint.high = call.number("the upper limit", 0, limits::modellingLength);
  }
  thing.joint = joint;
}

void pose(Call& call) {
  Thing& thing = call.thing();
  if (!thing.joint) call.fail("this has no axis; give it one with 'Axis'");
  const Joint joint = *thing.joint;
  const double position = call.coordinate("the position");
  if (position < joint.low - tolerances::loopEnd || position > joint.high + tolerances::loopEnd) {
    call.fail(fmt::format("{:g} is beyond the axis's limits, {:g} to {:g}", position, joint.low, joint.high));
  }
  apply(call, thing, joint.motionTo(position));
  thing.joint = joint;
  thing.joint->position = position;
}

constexpr auto table = std::to_array<CommandEntry>({
    {"Move", "name dx, dy, dz", moveBy<move>},
    {"Rotate", "name centre, axis, degrees", moveBy<rotate>},
    {"Scale", "name [centre,] factor  or  name [centre,] fx, fy, fz", moveBy<scale>},
    {"Mirror", "name point, normal", moveBy<mirror>},
    {"Affine", "name centre; row; row; row", moveBy<affine>},
    {"Ncopy", "name dx, dy, dz, count  or  -s name centre, axis, degrees, rise, count", ncopy},
    {"Xcolor", "name red, green, blue  or  name 0xRRGGBB", colour},
    {"Delete", "name...", remove},
    {"Axis", "[-turn] name point, direction [, low, high]  or  -slide name direction [, low, high]", axis},
    {"Pose", "name position", pose},
});

}  // namespace

std::span<const CommandEntry> placingCommands() { return table; }

}  // namespace sanmen::script
