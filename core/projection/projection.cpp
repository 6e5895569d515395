// Projects a shape and keeps the lines that were asked for.
#include "core/projection/projection.hpp"

#include "core/projection/centre_lines.hpp"
#include "core/projection/lines.hpp"
#include "core/projection/merge.hpp"

namespace sanmen {
namespace {

bool isWanted(const projection::Line& line, const ProjectionOptions& options) {
  if (line.stroke.hidden && !options.hiddenLines) return false;
  if (line.crease != projection::Crease::Tangent || options.tangentEdges == TangentEdges::All) return true;
  return options.tangentEdges == TangentEdges::Visible && !line.stroke.hidden;
}

}  // namespace

Projector::Projector(const TopoDS_Shape& shape)
    : body_(std::make_shared<projection::Body>(projection::bodyOf(shape))) {}

std::vector<Stroke> Projector::strokes(const ViewFrame& frame, const ProjectionOptions& options) const {
  std::vector<Stroke> wanted;
  for (projection::Line& line : projection::linesOf(*body_, frame)) {
    if (isWanted(line, options)) wanted.push_back(std::move(line.stroke));
  }
  return projection::merged(wanted, body_->resolution);
}

std::vector<Curve> Projector::centreLines(const ViewFrame& frame, double overshoot,
                                          const std::vector<Stroke>& drawn) const {
  // Merging lets visible lines win, so centre lines go in as the only hidden ones.
  std::vector<Stroke> all;
  for (const Stroke& stroke : drawn) {
    if (std::holds_alternative<Segment>(stroke.curve)) all.push_back({stroke.curve, false});
  }
  for (const Segment& line : projection::centreLinesOf(*body_, frame, overshoot)) all.push_back({line, true});
  std::vector<Curve> lines;
  for (Stroke& stroke : projection::merged(all, body_->resolution)) {
    if (stroke.hidden) lines.push_back(std::move(stroke.curve));
  }
  return lines;
}

Views viewsOf(const TopoDS_Shape& shape, const std::vector<Side>& sides, const ProjectionOptions& options) {
  const Projector projector(shape);
  Views views;
  for (const Side side : sides)
    views.views.push_back({side, projector.strokes(frameOf(side), options), options.hiddenLines});
  return views;
}

}  // namespace sanmen
