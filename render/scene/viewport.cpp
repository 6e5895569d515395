// Aims the camera, fits the model into the picture and arranges three or four views.
#include "render/scene/viewport.hpp"

#include "core/tolerances.hpp"

namespace sanmen::rendering {
namespace {

constexpr double marginShare = 0.05;        ///< Of a window's shorter side, left clear all round.
constexpr double defaultEyeDistance = 2.6;  ///< In diagonals of the model.
constexpr double nearPlaneShare = 0.01;     ///< Of the diagonal: how close to the eye things are still shown.
constexpr double insideHalfAngle = toRadians(35);

Box3 boxOf(const std::vector<Vec3>& points) {
  Box3 box;
  for (const Vec3 point : points) box.add(point);
  if (box.empty()) box.add(Vec3{});
  return box;
}

double marginOf(const Box2& window) { return marginShare * std::min(window.size().x, window.size().y); }

/// The greatest scale at which `size` fits into `room`; a mere point is shown as though it were a millimetre across.
double scaleToFit(Vec2 size, Vec2 room) {
  if (length(size) < tolerances::smallestPicture) size = {1, 1};
  return std::min(room.x / size.x, room.y / size.y);
}

ViewFrame aim(const Camera& camera, Vec3 target) {
  ViewFrame frame = camera.side && !camera.eye ? frameOf(*camera.side) : ViewFrame{{}, {0, 0, 1}, {1, -1, 1}};
  if (camera.eye) frame.towardViewer = *camera.eye - target;
  if (length(frame.towardViewer) < tolerances::smallestPicture) throw Error("bad-camera", "the eye is at the target");
  frame.towardViewer = normalized(frame.towardViewer);
  frame.right = cross(normalized(camera.up.value_or(frame.up)), frame.towardViewer);
  if (length(frame.right) < tolerances::alongSight) {
    if (camera.up) throw Error("bad-camera", "the up direction is zero or lies along the line of sight");
    frame.right = {1, 0, 0};
  }
  frame.up = normalized(cross(frame.towardViewer, frame.right));
  frame.right = cross(frame.up, frame.towardViewer);
  return frame;
}

Viewport cameraView(const PointsToFit& pointsToFit, const Camera& camera, const Box2& window) {
  const Box3 box = boxOf(pointsToFit(frameOf(Side::Front)));
  const double diagonal = box.diagonal() < tolerances::smallestPicture ? 1 : box.diagonal();
  Viewport view{.target = camera.target.value_or(box.centre()), .window = window};
  view.frame = aim(camera, view.target);
  view.nearest = distance(view.target, box.centre()) + diagonal;
  if (camera.perspective) {
    view.eyeDistance =
        camera.eye ? distance(*camera.eye, view.target) : view.nearest + (defaultEyeDistance - 1) * diagonal;
    view.nearest = view.eyeDistance - nearPlaneShare * std::min(diagonal, view.eyeDistance);
  }
  Box2 seen;
  bool eyeInside = false;
  for (const Vec3 point : pointsToFit(view.frame)) {
    eyeInside = eyeInside || (camera.perspective && view.frame.depth(point - view.target) > view.nearest);
    const Vec2 pixel = inPlane(view.project(point));
    seen.add(pixel);
    if (camera.target) seen.add(-pixel);
  }
  if (seen.empty()) seen.add(Vec2{});
  // What is level with the eye or behind it cannot be fitted, so the lens is then a fixed wide one.
  if (eyeInside) seen = Box2{{}, {}}.grown(view.eyeDistance * std::tan(insideHalfAngle));
  view.scale = camera.halfHeight ? window.size().y / 2 / *camera.halfHeight
                                 : camera.zoom * scaleToFit(seen.size(), window.grown(-marginOf(window)).size());
  view.targetPixel = window.centre() - seen.centre() * view.scale;
  return view;
}

/// Front, top and right share one scale and line up. `split` is where the four quarters of the picture meet.
std::vector<Viewport> principalViews(const Box3& box, double scale, const Box2& used, Vec2 split, bool firstAngle) {
  const auto quarter = [&](bool besideFront, bool overFront) {
    Box2 window{split, split};
    window.add(
        Vec2{besideFront == firstAngle ? used.low.x : used.high.x, overFront == firstAngle ? used.low.y : used.high.y});
    return window;
  };
  const auto view = [&](Side side, const Box2& window) {
    return Viewport{frameOf(side), box.centre(), window.centre(), scale, infinity, box.diagonal(), window};
  };
  return {view(Side::Front, quarter(false, false)), view(Side::Top, quarter(false, true)),
          view(Side::Right, quarter(true, false))};
}

}  // namespace

std::vector<Vec3> cornersOf(const Box3& box) {
  std::vector<Vec3> corners;
  if (box.empty()) return corners;
  for (const double x : {box.low.x, box.high.x}) {
    for (const double y : {box.low.y, box.high.y}) {
      for (const double z : {box.low.z, box.high.z}) corners.push_back({x, y, z});
    }
  }
  return corners;
}

SightLine Viewport::sightLine(Vec2 pixel) const {
  const Vec3 through = target + frame.lift((pixel - targetPixel) / scale);
  if (perspective()) return {eye(), -towardViewer(through)};
  return {through + frame.towardViewer * nearest, -frame.towardViewer};
}

std::vector<Viewport> layOutViews(const PointsToFit& pointsToFit, const RenderOptions& options) {
  const Camera& camera = options.camera;
  const PointsToFit points = [&](const ViewFrame& frame) {
    return camera.frame && !camera.frame->empty() ? cornersOf(*camera.frame) : pointsToFit(frame);
  };
  const Box2 picture{{}, {static_cast<double>(options.width), static_cast<double>(options.height)}};
  if (options.layout == ViewLayout::One) return {cameraView(points, camera, picture)};

  Box3 box;
  for (const Side side : {Side::Front, Side::Top, Side::Right}) box.add(boxOf(points(frameOf(side))));
  const Vec3 size = box.size();
  const Vec2 margins = Box2::filled(2 * marginOf(picture));
  if (options.layout == ViewLayout::Three) {
    const Vec2 all{size.x + size.y, size.z + size.y};
    const double scale = scaleToFit(all, picture.size() - margins * 2);
    const Box2 used{picture.centre() - all * (scale / 2) - margins, picture.centre() + all * (scale / 2) + margins};
    const Vec2 front = Vec2{size.x, size.z} * scale + margins;
    return principalViews(box, scale, used, options.firstAngle ? used.high - front : used.low + front,
                          options.firstAngle);
  }
  const double scale =
      scaleToFit({std::max(size.x, size.y), std::max(size.z, size.y)}, picture.size() / 2 - margins * 0.75);
  std::vector<Viewport> views = principalViews(box, scale, picture, picture.centre(), options.firstAngle);
  Box2 corner{picture.centre(), picture.centre()};
  corner.add(options.firstAngle ? picture.low : picture.high);
  views.push_back(cameraView(points, camera, corner));
  return views;
}

}  // namespace sanmen::rendering
