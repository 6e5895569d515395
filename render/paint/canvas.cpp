// Scan conversion of strokes and fills.
#include "render/paint/canvas.hpp"

#include <numeric>

namespace sanmen::rendering {
namespace {

/// Fills are exact along a row, and sampled this many times across it.
constexpr int scansPerRow = 16;

/// The index of the cell that holds `position`, kept within 0..`count`.
int cellOf(double position, int count) { return static_cast<int>(std::clamp(position, 0.0, 1.0 * count)); }

struct Side {
  Vec2 low, high;
  int winding = 1;
};

/// The sides that are not level, from the highest start to the lowest, so that the next one is at the back.
std::vector<Side> sidesOf(const Outlines& outlines, Box2& box) {
  std::vector<Side> sides;
  for (const auto& outline : outlines) {
    for (size_t i = 0; i < outline.size(); ++i) {
      const Vec2 from = outline[i];
      const Vec2 to = outline[(i + 1) % outline.size()];
      if (!std::isfinite(from.x + from.y + to.x + to.y)) return {};
      box.add(from);
      if (from.y < to.y) sides.push_back({from, to, 1});
      if (from.y > to.y) sides.push_back({to, from, -1});
    }
  }
  std::ranges::sort(sides, std::greater{}, [](const Side& side) { return side.low.y; });
  return sides;
}

/// Adds a step of `height` at `x` to a row kept as differences, shared between the two cells that it straddles.
void addStep(std::vector<double>& steps, double x, double height) {
  const double within = std::clamp(x, 0.0, static_cast<double>(steps.size() - 2));
  const auto cell = static_cast<size_t>(within);
  const double fraction = within - static_cast<double>(cell);
  steps[cell] += height * (1 - fraction);
  steps[cell + 1] += height * fraction;
}

}  // namespace

void blend(Pixel& bottom, Pixel top, double coverage) {
  const double above = coverage * top.alpha / 255;
  if (above <= 0) return;
  if (above >= 1) {
    bottom = top;
    return;
  }
  const double below = (1 - above) * bottom.alpha / 255;
  const double share = above / (above + below);
  const auto mix = [share](std::uint8_t from, std::uint8_t to) {
    return static_cast<std::uint8_t>(std::lrint(from + (to - from) * share));
  };
  bottom = {mix(bottom.red, top.red), mix(bottom.green, top.green), mix(bottom.blue, top.blue),
            static_cast<std::uint8_t>(std::lrint(255 * (above + below)))};
}

std::optional<std::pair<double, double>> clipSegment(Vec2 from, Vec2 to, const Box2& box) {
  double first = 0;
  double last = 1;
  for (int axis = 0; axis < 2; ++axis) {
    const double run = to[axis] - from[axis];
    if (!std::isfinite(run)) return {};
    if (run == 0) {
      if (from[axis] < box.low[axis] || from[axis] > box.high[axis]) return {};
      continue;
    }
    const double atLow = (box.low[axis] - from[axis]) / run;
    const double atHigh = (box.high[axis] - from[axis]) / run;
    first = std::max(first, std::min(atLow, atHigh));
    last = std::min(last, std::max(atLow, atHigh));
  }
  if (first > last) return {};
  return std::pair{first, last};
}

Canvas::Canvas(Image& image, bool antialiased) : image_(image), antialiased_(antialiased), mask_(image.pixels.size()) {}

void Canvas::paint(size_t index, Pixel colour, double coverage) {
  blend(image_.pixels[index], colour, antialiased_ ? std::min(coverage, 1.0) : std::round(coverage));
}

void Canvas::coverSegment(Vec2 from, Vec2 to, double width) {
  const double reach = (width + 1) / 2;
  const auto inside = clipSegment(from, to, bounds().grown(reach));
  if (!inside) return;
  const Vec2 start = from + (to - from) * inside->first;
  const Vec2 run = (to - from) * (inside->second - inside->first);
  const double inverseSquare = run == Vec2{} ? 0 : 1 / dot(run, run);
  const int lastRow = cellOf(start.y + std::max(run.y, 0.0) + reach + 0.5, image_.height);
  for (int y = cellOf(start.y + std::min(run.y, 0.0) - reach + 0.5, image_.height); y < lastRow; ++y) {
    const auto near = clipSegment(start, start + run, {{-infinity, y + 0.5 - reach}, {infinity, y + 0.5 + reach}});
    if (!near) continue;
    const double left = start.x + std::min(run.x * near->first, run.x * near->second);
    const double right = start.x + std::max(run.x * near->first, run.x * near->second);
    const int lastColumn = cellOf(right + reach + 0.5, image_.width);
    for (int x = cellOf(left - reach + 0.5, image_.width); x < lastColumn; ++x) {
      const Vec2 offset = Vec2{x + 0.5, y + 0.5} - start;
      const double away = distance(offset, run * std::clamp(dot(offset, run) * inverseSquare, 0.0, 1.0));
      const auto coverage = static_cast<std::uint8_t>(255 * std::clamp(reach - away, 0.0, std::min(width, 1.0)));
      const size_t index = image_.indexOf(x, image_.height - 1 - y);
      if (coverage <= mask_[index]) continue;
      if (mask_[index] == 0) covered_.push_back(index);
      mask_[index] = coverage;
    }
  }
}

void Canvas::coverDashed(std::span<const Vec2> points, double width, std::span<const double> dashes) {
  const double period = std::accumulate(dashes.begin(), dashes.end(), 0.0);
  double travelled = 0;
  for (size_t i = 1; i < points.size(); ++i) {
    const Vec2 from = points[i - 1];
    const double run = distance(from, points[i]);
    const double before = std::exchange(travelled, travelled + run);
    const auto inside = clipSegment(from, points[i], bounds().grown(width));
    if (!inside || run == 0) continue;
    // Distances below are from where the segment enters the picture, so a huge one costs no more than a short one.
    const Vec2 direction = (points[i] - from) / run;
    const Vec2 entry = from + direction * (run * inside->first);
    const double shown = std::min(run * (inside->second - inside->first), bounds().grown(width).diagonal());
    double position = -std::fmod(before + run * inside->first, period);
    for (size_t k = 0; position <= shown; k = (k + 1) % dashes.size()) {
      const double roundEnd = std::min(width, dashes[k]) / 2;
      const double first = std::max(position + roundEnd, 0.0);
      const double last = std::min(position + roundEnd + (dashes[k] - 2 * roundEnd), shown);
      if (k % 2 == 0 && first <= last) coverSegment(entry + direction * first, entry + direction * last, width);
      position += dashes[k];
    }
  }
}

void Canvas::stroke(std::span<const Vec2> points, double width, std::span<const double> dashes, Pixel colour) {
  constexpr double shortestPeriod = 2;  // A finer pattern cannot be shown.
  if (!antialiased_) width = std::max(width, 1.0);
  if (std::accumulate(dashes.begin(), dashes.end(), 0.0) >= shortestPeriod) {
    coverDashed(points, width, dashes);
  } else {
    for (size_t i = 1; i < points.size(); ++i) coverSegment(points[i - 1], points[i], width);
  }
  for (const size_t index : covered_) paint(index, colour, std::exchange(mask_[index], 0) / 255.0);
  covered_.clear();
}

void Canvas::fill(const Outlines& outlines, FillRule rule, Pixel colour) {
  Box2 box;
  std::vector<Side> waiting = sidesOf(outlines, box);
  if (waiting.empty() || !box.overlaps(bounds())) return;
  const int left = cellOf(box.low.x, image_.width);
  const auto columns = static_cast<size_t>(cellOf(box.high.x + 1, image_.width) - left);
  std::vector<double> steps(columns + 2);
  std::vector<Side> active;
  std::vector<std::pair<double, int>> crossings;
  const auto filled = [rule](int winding) { return (rule == FillRule::EvenOdd ? winding % 2 : winding) != 0 ? 1 : 0; };
  const auto scan = [&](double level) {
    for (; !waiting.empty() && waiting.back().low.y <= level; waiting.pop_back()) active.push_back(waiting.back());
    std::erase_if(active, [level](const Side& side) { return side.high.y <= level; });
    crossings.clear();
    for (const auto& [low, high, winding] : active) {
      crossings.emplace_back(low.x + (high.x - low.x) * ((level - low.y) / (high.y - low.y)) - left, winding);
    }
    std::ranges::sort(crossings);
    int total = 0;
    for (const auto& [x, winding] : crossings) {
      addStep(steps, x, static_cast<double>(filled(total + winding) - filled(total)) / scansPerRow);
      total += winding;
    }
  };
  const int lastRow = cellOf(box.high.y + 1, image_.height);
  for (int y = cellOf(box.low.y, image_.height); y < lastRow; ++y) {
    std::ranges::fill(steps, 0);
    for (int i = 0; i < scansPerRow; ++i) scan(y + (i + 0.5) / scansPerRow);
    const size_t row = image_.indexOf(left, image_.height - 1 - y);
    double coverage = 0;
    for (size_t x = 0; x < columns; ++x) {
      coverage += steps[x];
      if (coverage * 255 >= 1) paint(row + x, colour, coverage);
    }
  }
}

}  // namespace sanmen::rendering
