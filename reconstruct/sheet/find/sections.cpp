// Finds which views are sections, where they cut, and what their hatching says is material.
#include "reconstruct/sheet/find/sections.hpp"

#include <fmt/core.h>

#include <map>

#include "core/polygon.hpp"
#include "reconstruct/sheet/find/notes.hpp"
#include "reconstruct/sheet/plane/regions.hpp"

namespace sanmen::sheet {
namespace {

double distanceFrom(const Box2& box, Vec2 point) {
  return distance(point, {std::clamp(point.x, box.low.x, box.high.x), std::clamp(point.y, box.low.y, box.high.y)});
}

/// For each panel, the section title that is nearer to it than to any other.
std::vector<const Label*> titlesOf(const Marks& marks, const Layout& layout) {
  std::vector<const Label*> titles(layout.panels.size());
  for (const Label& label : marks.labels) {
    if (!sectionLetter(label.text)) continue;
    const auto panel =
        std::ranges::min_element(layout.panels, {}, [&](const Panel& p) { return distanceFrom(p.box, label.centre); });
    if (distanceFrom(panel->box, label.centre) < panel->box.diagonal() / 3 + 4 * label.height)
      titles[panel - layout.panels.begin()] = &label;
  }
  return titles;
}

/// Whether parallel lines stand at many, mostly equal, distances.
bool evenlySpaced(const Marks& marks, const std::vector<size_t>& family) {
  const Vec2 along = directionOf(std::get<Segment>(marks.lines[family[0]].curve));
  std::vector<double> offsets;
  offsets.reserve(family.size());
  for (const size_t i : family) offsets.push_back(cross(along, endOf(marks.lines[i].curve, 0)));
  std::ranges::sort(offsets);
  std::vector<double> steps;
  for (size_t i = 1; i < offsets.size(); ++i) {
    if (offsets[i] - offsets[i - 1] > 2 * marks.touch) steps.push_back(offsets[i] - offsets[i - 1]);
  }
  if (steps.size() < 3) return false;
  const double usual = quantile(steps, 0.4);
  return 5 * std::ranges::count_if(steps, [&](double step) { return std::abs(step - usual) < 0.1 * usual; }) >=
         3 * std::ssize(steps);
}

/// The slanted solid lines of a panel that end on other lines but at no corner, by their angle and their pen.
std::vector<std::vector<size_t>> slantedFamilies(const Marks& marks, const Panel& panel) {
  std::vector<Box2> ends;
  for (const size_t i : panel.lines) {
    for (int end = 0; end < 2; ++end)
      ends.push_back({endOf(marks.lines[i].curve, end), endOf(marks.lines[i].curve, end)});
  }
  const BoxIndex corners(std::move(ends));
  std::map<std::pair<long, Doubt>, std::vector<size_t>> byAngle;
  for (const size_t i : panel.lines) {
    const Line& line = marks.lines[i];
    const auto* segment = std::get_if<Segment>(&line.curve);
    if (segment == nullptr || line.kind != LineKind::Solid) continue;
    const Vec2 along = directionOf(*segment);
    if (std::min(std::abs(along.x), std::abs(along.y)) < 0.2) continue;
    const bool edge =
        corners.near(segment->from, marks.touch).size() > 1 && corners.near(segment->to, marks.touch).size() > 1;
    if (!edge) byAngle[{std::lround(toDegrees(std::atan(along.y / along.x)) / 5), line.doubt}].push_back(i);
  }
  std::vector<std::vector<size_t>> families;
  for (auto& entry : byAngle) {
    if (entry.second.size() >= 4) families.push_back(std::move(entry.second));
  }
  return families;
}

void findTraces(const Marks& marks, const Layout& layout, const std::string& letter, SectionMarks& section) {
  const Vec3 sight = frameOf(layout.panels[section.panel].side).towardViewer;
  std::vector<std::pair<double, SectionMarks::Trace>> found;
  for (size_t host = 0; host < layout.panels.size(); ++host) {
    const Panel& panel = layout.panels[host];
    const Vec2 shown = frameOf(panel.side).project(sight);
    if (shown == Vec2{}) continue;
    const int axis = shown.x != 0 ? 0 : 1;
    const double size = panel.box.diagonal();
    for (size_t i = 0; i < marks.lines.size(); ++i) {
      const Line& line = marks.lines[i];
      if (axisAlong(line.curve, marks.touch) != 1 - axis) continue;
      const Box2 box = boundsOf(line.curve);
      const double level = box.centre()[axis];
      if (level <= panel.box.low[axis] + marks.touch || level >= panel.box.high[axis] - marks.touch ||
          !box.overlaps(panel.box.grown(size / 2)) || std::ranges::binary_search(panel.lines, i)) {
        continue;
      }
      // Costs below 0 are lines by the letter; the others are centre lines, the long and the central first.
      double cost = infinity;
      if (line.kind == LineKind::Chain && box.overlaps(panel.box)) {
        cost = 2 + std::abs(level - panel.box.centre()[axis]) / size -
               std::min(1.0, box.diagonal() / panel.box.size()[1 - axis]);
      }
      for (const Label& label : marks.labels) {
        if (label.text != letter && label.text != letter + "'") continue;
        const double away = distanceFrom(box, label.centre) / (5 * label.height);
        if (away < 1) cost = std::min(cost, away - (line.kind == LineKind::Chain ? 1.2 : 1));
      }
      if (cost < infinity) found.push_back({cost, {host, box.centre()}});
    }
  }
  std::ranges::stable_sort(found, {}, [](const auto& entry) { return entry.first; });
  section.marked = !found.empty() && found[0].first < 0;
  for (const auto& entry : found) {
    if (section.traces.size() < (section.marked ? 1U : 4U)) section.traces.push_back(entry.second);
  }
}

Box2 boundsOf(const View& view) {
  Box2 box;
  for (const Stroke& stroke : view.strokes) box.add(boundsOf(stroke.curve));
  return box;
}

/// A cutting line is drawn by eye through a centre or the middle, and is taken to pass exactly through it.
double depthOf(const View& host, Vec2 point, const ViewFrame& frame, double tolerance) {
  const auto depthAt = [&](Vec2 p) { return frame.depth(frameOf(host.side).lift(p)); };
  const double drawn = depthAt(point);
  double best = depthAt(boundsOf(host).centre());
  for (const Stroke& stroke : host.strokes) {
    const auto* arc = std::get_if<Arc>(&stroke.curve);
    if (arc != nullptr && std::abs(depthAt(arc->centre) - drawn) <= std::abs(best - drawn)) best = depthAt(arc->centre);
  }
  return std::abs(best - drawn) <= tolerance ? best : drawn;
}

/// In a half section the hatching keeps to one side of the middle. Returns the line along the middle.
std::optional<Segment> halfSectionLine(const View& view, const Box2& hatched, double tolerance, Box2& window) {
  const Box2 box = boundsOf(view);
  const BoxIndex index = indexOf(view.strokes);
  for (int axis = 0; axis < 2; ++axis) {
    const double middle = box.centre()[axis];
    const bool high = hatched.low[axis] >= middle - tolerance;
    if (!high && hatched.high[axis] > middle + tolerance) continue;
    // Only a part with a symmetrical outline is drawn so.
    const auto mirrored = [&](const Stroke& piece) {
      Vec2 image = pointAt(piece.curve, 0.5);
      image[axis] = 2 * middle - image[axis];
      return std::ranges::any_of(index.near(image, tolerance), [&](size_t i) {
        return sheet::distanceFrom(view.strokes[i].curve, image) <= tolerance;
      });
    };
    const auto outlines = subdivide(view.strokes, tolerance / 20).outlines;
    if (outlines.empty() || !std::ranges::all_of(outlines[0].pieces, mirrored)) continue;
    (high ? window.low : window.high)[axis] = middle;
    Segment line{box.grown(tolerance).low, box.grown(tolerance).high};
    line.from[axis] = line.to[axis] = middle;
    return line;
  }
  return {};
}

void findMaterial(const SectionMarks& marks, double tolerance, const View& view, Section& section) {
  const Affine2 toView = inverse(view.toSheet);
  Box2 hatched;
  for (const auto& outline : marks.hatched) {
    for (const Vec2 point : outline) hatched.add(toView(point));
  }
  for (const Vec2 seed : marks.seeds) hatched.add(toView(seed));
  if (hatched.empty()) return;
  std::vector<Stroke> borders = view.strokes;
  std::erase_if(borders, [](const Stroke& stroke) { return stroke.hidden; });
  if (const auto middle = halfSectionLine(view, hatched, tolerance, section.window)) borders.push_back({*middle});
  // Hatching is loosely drawn, so it only picks regions, whose borders are exact.
  for (const Region& region : subdivide(borders, tolerance / 20).regions) {
    const Vec2 probe = view.toSheet(region.inside);
    const auto around =
        std::ranges::count_if(marks.hatched, [&](const auto& outline) { return encloses(outline, probe); });
    if (around % 2 == 0 && std::ranges::none_of(marks.seeds, [&](Vec2 seed) { return region.contains(toView(seed)); }))
      continue;
    section.material.push_back(region.outer.points);
    for (const Loop& hole : region.holes) section.material.push_back(hole.points);
  }
}

}  // namespace

void findHatchLines(Marks& marks, const Layout& layout) {
  const auto titles = titlesOf(marks, layout);
  for (size_t p = 0; p < layout.panels.size(); ++p) {
    const Panel& panel = layout.panels[p];
    const bool twoPens = std::ranges::any_of(panel.lines, [&](size_t i) {
      return marks.lines[i].kind == LineKind::Solid && marks.lines[i].doubt == Doubt::None;
    });
    for (const auto& family : slantedFamilies(marks, panel)) {
      const bool ownPen = twoPens && marks.lines[family[0]].doubt != Doubt::None;
      if (!(ownPen && titles[p] != nullptr) && !evenlySpaced(marks, family)) continue;
      for (const size_t i : family) {
        marks.lines[i].hatching = true;
        marks.lines[i].aside = ownPen || titles[p] != nullptr;
        marks.lines[i].doubt = Doubt::Hatching;
      }
    }
  }
}

std::vector<SectionMarks> findSections(const Marks& marks, const Layout& layout) {
  const auto titles = titlesOf(marks, layout);
  std::vector<SectionMarks> sections;
  for (size_t p = 0; p < layout.panels.size(); ++p) {
    const Panel& panel = layout.panels[p];
    const Box2 room = panel.box.grown(0.02 * panel.box.diagonal());
    SectionMarks section{.panel = p, .title = titles[p] != nullptr ? titles[p]->text : ""};
    for (const Outlines& hatch : marks.hatches) {
      for (const auto& outline : hatch) {
        if (std::ranges::all_of(outline, [&](Vec2 point) { return room.contains(point); }))
          section.hatched.push_back(outline);
      }
    }
    for (size_t i = 0; i < marks.lines.size(); ++i) {
      if (!marks.lines[i].hatching || std::ranges::binary_search(panel.lines, i)) continue;
      const Vec2 seed = pointAt(marks.lines[i].curve, 0.5);
      if (room.contains(seed)) section.seeds.push_back(seed);
    }
    if (section.title.empty() && section.hatched.empty() && section.seeds.empty()) continue;
    findTraces(marks, layout, sectionLetter(section.title).value_or(""), section);
    sections.push_back(std::move(section));
  }
  return sections;
}

std::string applySection(const SectionMarks& section, size_t choice, double tolerance, Views& views) {
  View& view = views.views[section.panel];
  const ViewFrame frame = frameOf(view.side);
  Section cut;
  std::string where = "through the middle";
  if (!section.traces.empty()) {
    const auto& trace = section.traces[std::min(choice, section.traces.size() - 1)];
    const View& host = views.views[trace.panel];
    cut.depth = depthOf(host, inverse(host.toSheet)(trace.point), frame, tolerance);
    where =
        fmt::format("along {} in the {} view", section.marked ? "the line marked" : "a centre line", nameOf(host.side));
  } else {
    for (const View& host : views.views) {
      if (frameOf(host.side).project(frame.towardViewer) != Vec2{})
        cut.depth = depthOf(host, boundsOf(host).centre(), frame, tolerance);
    }
  }
  findMaterial(section, tolerance, view, cut);
  const bool half = std::isfinite(std::max(cut.window.low.x, cut.window.low.y)) ||
                    std::isfinite(std::min(cut.window.high.x, cut.window.high.y));
  view.section = std::move(cut);
  view.allHiddenLinesDrawn = false;
  return fmt::format("the {} view{} is a {} section, cut {}", nameOf(view.side),
                     section.title.empty() ? "" : " '" + section.title + "'", half ? "half" : "full", where);
}

}  // namespace sanmen::sheet
