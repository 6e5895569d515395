// The commands that put pictures together. Drawing them is left to the caller.
#include <fmt/core.h>

#include <utility>

#include "core/limits.hpp"
#include "formats/script/commands/commands.hpp"

namespace sanmen::script {
namespace {

void eye(Call& call) {
  const Interpreter::Path name = call.interpreter.pathOf(call.next("the name"));
  if (name.size() > 1) call.fail("an eye belongs to no group");
  ScriptEye made{call.point("the eye's position"), call.point("the target")};
  if (distance(made.position, made.target) < limits::leastModellingLength) call.fail("the eye is at its target");
  if (call.remaining() > 0) made.zoom = call.number("the zoom", 0.01, 1000);
  if (call.remaining() > 0) made.effect = static_cast<ScriptEye::Effect>(call.integer("the effect", 0, 5));
  const int mode = call.remaining() > 0 ? call.integer("the mode", 0, 7) : 0;
  made.pictorial = mode < 2 || mode > 3;
  made.perspective = made.pictorial && mode % 2 == 0;
  made.threeViews = mode > 1;
  made.firstAngle = mode == 3 || mode > 5;
  made.hiddenLines = call.remaining() > 0 && call.integer("the switch for hidden lines", 0, 1) == 1;
  made.facetLines = call.remaining() > 0 && call.integer("the switch for facet lines", 0, 1) == 1;
  call.run.spendThings(1);
  call.interpreter.eyes[name[0]] = made;
}

ScriptPicture& pictureForEye(Call& call) {
  const Expression& name = call.next("the eye");
  const Interpreter::Path path = call.interpreter.pathOf(name);
  const auto found = call.interpreter.eyes.find(path[0]);
  if (path.size() > 1 || found == call.interpreter.eyes.end()) call.interpreter.failUnknown(path, name.position, "eye");
  return call.interpreter.screen.seenBy(found->second, call.run);
}

void display(Call& call) {
  std::vector<Node>& shown = pictureForEye(call).model.root.children;
  std::ranges::move(modelOfArguments(call).root.children, std::back_inserter(shown));
}

void coordinateAxes(Call& call) {
  call.option("a");
  ScriptPicture& picture = pictureForEye(call);
  picture.axisLength = call.size("the length");
  picture.axisColour = call.remaining() > 0 ? std::optional(call.colour()) : std::nullopt;
}

void clear(Call& call) { call.interpreter.screen.endFrame(call.run); }

void wait(Call& call) {
  if (call.remaining() > 0) call.number("the time", 0);
  clear(call);
}

void window(Call& call) {
  ScriptPicture& picture = call.interpreter.screen.picture;
  picture.width = call.integer("the width", 16, limits::pictureSide);
  picture.height = call.integer("the height", 16, limits::pictureSide);
  if (call.remaining() > 0) picture.background = call.colour();
}

constexpr auto table = std::to_array<CommandEntry>({
    {"Eye", "name position, target [, zoom, effect, mode, hidden lines, facet lines]", eye},
    {"Display", "eye [thing...]", display},
    {"Dispcord", "[-a] eye length [, colour]", coordinateAxes},
    {"Window", "width, height [, colour]", window},
    {"Clear", "", clear},
    {"Mwait", "[milliseconds]", wait},
});

}  // namespace

void Screen::endFrame(Run& run) {
  if (!inUse) return;
  if (run.result.pictures.size() >= limits::scriptOutputs) {
    throw Error("over-limit", fmt::format("a script may make at most {} pictures", limits::scriptOutputs));
  }
  ScriptPicture blank{.width = picture.width, .height = picture.height, .background = picture.background};
  run.result.pictures.push_back(std::exchange(picture, std::move(blank)));
  inUse = false;
}

ScriptPicture& Screen::seenBy(const ScriptEye& eye, Run& run) {
  if (picture.eye != eye) endFrame(run);
  picture.eye = eye;
  inUse = true;
  return picture;
}

std::span<const CommandEntry> pictureCommands() { return table; }

}  // namespace sanmen::script
