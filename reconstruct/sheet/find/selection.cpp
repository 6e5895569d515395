// Chooses the lines that make the views: those that the user names, or else those that stand in an arrangement.
#include "reconstruct/sheet/find/selection.hpp"

#include <set>

#include "core/tolerances.hpp"
#include "reconstruct/sheet/find/attachments.hpp"
#include "reconstruct/sheet/find/notes.hpp"
#include "reconstruct/sheet/find/sections.hpp"

namespace sanmen::sheet {
namespace {

template <class Belongs>
Panel panelOf(const Marks& marks, const std::vector<size_t>& lines, Side side, Belongs belongs) {
  Panel panel{.side = side};
  for (const size_t i : lines) {
    if (!belongs(marks.lines[i])) continue;
    panel.lines.push_back(i);
    panel.box.add(boundsOf(marks.lines[i].curve));
  }
  return panel;
}

/// The views in the user's windows, or on layers that are named after them and hold every line.
Layout namedViews(const Drawing& drawing, const Marks& marks, const std::vector<size_t>& lines,
                  const SheetOptions& options) {
  Layout layout{.score = 1};
  for (const ViewWindow& window : options.windows) {
    const Box2 room = window.box.grown(marks.touch);
    layout.panels.push_back(panelOf(marks, lines, window.side, [&](const Line& line) {
      const Box2 box = boundsOf(line.curve);
      return room.contains(box.low) && room.contains(box.high);
    }));
    if (layout.panels.back().lines.empty()) return {};
  }
  if (!options.windows.empty()) return layout;
  size_t held = 0;
  for (const Side side : {Side::Front, Side::Top, Side::Right, Side::Left, Side::Bottom, Side::Back}) {
    const std::string name = upperCase(nameOf(side));
    Panel panel = panelOf(marks, lines, side, [&](const Line& line) {
      const std::string& layer = drawing.layers[line.layer].name;
      return layer.size() == name.size() && upperCase(layer) == name;
    });
    held += panel.lines.size();
    if (!panel.lines.empty()) layout.panels.push_back(std::move(panel));
  }
  return held == lines.size() && layout.panels.size() > 1 ? layout : Layout{};
}

/// A second view of one side, or a back view, is believed only as a section or where it has the lines of a view.
void settleRepeats(const Marks& marks, Layout& layout) {
  const auto sections = findSections(marks, layout);
  const auto isSection = [&](size_t panel) { return std::ranges::count(sections, panel, &SectionMarks::panel) > 0; };
  std::vector<Panel> kept;
  for (size_t i = 0; i < layout.panels.size(); ++i) {
    Panel panel = layout.panels[i];
    const bool repeats = std::ranges::count(kept, panel.side, &Panel::side) > 0;
    const bool asDeep = i > 0 && std::abs(panel.box.size().x / layout.panels[i - 1].box.size().x - 1) < 0.01;
    if (panel.side == Side::Back && isSection(i) && asDeep) panel.side = kept.back().side;
    if (!repeats || isSection(i) || isSection(i - 1)) kept.push_back(std::move(panel));
  }
  layout.panels = std::move(kept);
}

Selection select(const Drawing& drawing, const Marks& marks, const std::vector<size_t>& lines,
                 const SheetOptions& options, bool plate) {
  Selection selection{namedViews(drawing, marks, lines, options), true};
  if (!selection.layout.panels.empty() || !options.windows.empty()) return selection;
  selection.named = false;
  auto figures = findFigures(marks, lines, plate);
  selection.symbol = takeProjectionSymbol(marks, figures);
  if (figures.empty()) return selection;
  const auto area = [](const Figure& figure) { return figure.core.size().x * figure.core.size().y; };
  const Figure& largest = *std::ranges::max_element(figures, {}, area);
  // Small things in line, such as the boxes of tolerances, are not the views of a sheet that shows something large.
  const double smallest = (plate ? 1 : 0.4) * largest.core.diagonal();
  for (const bool displaced : {false, true}) {
    if (options.thickness || (displaced && plate)) break;
    Layout layout = arrange(figures, displaced);
    if (layout.panels.empty() || layout.score <= std::max(smallest, selection.layout.score * 1.2)) continue;
    if (displaced && selection.layout.panels.size() > 1) continue;
    settleRepeats(marks, layout);
    selection.layout = std::move(layout);
  }
  if (selection.layout.displaced) {
    selection.decisions.push_back({Severity::Warning, "views-displaced",
                                   "the views are not in line with each other, and were matched by their sizes"});
  }
  if (selection.layout.panels.empty()) selection.layout = {{{largest.lines, largest.core}}, largest.core.diagonal()};
  return selection;
}

double sizeOf(const Layout& layout) {
  double sum = 0;
  for (const Panel& panel : layout.panels) sum += panel.box.diagonal();
  return sum;
}

/// Three views that agree in size, with nothing sticking out of them, have nothing attached.
bool isNeat(const Marks& marks, const Layout& layout) {
  return layout.panels.size() >= 3 && std::ranges::all_of(layout.panels, [&](const Panel& panel) {
           const Box2 room = panel.box.grown(tolerances::largestSlip * panel.box.diagonal());
           return std::ranges::all_of(panel.lines, [&](size_t i) {
             return room.contains(endOf(marks.lines[i].curve, 0)) && room.contains(endOf(marks.lines[i].curve, 1));
           });
         });
}

std::vector<size_t> linesWithout(const Marks& marks, const std::vector<Doubt>& doubts, bool attached) {
  std::vector<size_t> lines;
  for (size_t i = 0; i < marks.lines.size(); ++i) {
    const Line& line = marks.lines[i];
    if (line.mayBePart() && !(attached && line.attached) && std::ranges::count(doubts, line.doubt) == 0)
      lines.push_back(i);
  }
  return lines;
}

/// Whether `layout`, of fewer lines, is new and still shows the part.
bool isWorthTrying(const Layout& layout, const std::vector<Selection>& selections) {
  const Layout& best = selections[0].layout;
  const auto sameLines = [&](const Selection& other) {
    return std::ranges::equal(other.layout.panels, layout.panels, {}, &Panel::lines, &Panel::lines);
  };
  return !layout.panels.empty() && std::ranges::none_of(selections, sameLines) &&
         (layout.panels.size() > best.panels.size() ||
          (layout.panels.size() == best.panels.size() && layout.score >= 0.4 * best.score));
}

/// The centres of the whole circles within a view that `fewer` leaves out, where no hidden line would miss them.
std::vector<Vec2> unwitnessedCircles(const Marks& marks, const Layout& all, const Layout& fewer) {
  const auto hasHiddenLines = [&](const Panel& panel) {
    return std::ranges::any_of(panel.lines, [&](size_t i) { return marks.lines[i].kind == LineKind::Hidden; });
  };
  std::vector<Vec2> centres;
  for (const Panel& panel : fewer.panels) {
    if (std::ranges::any_of(fewer.panels,
                            [&](const Panel& other) { return &other != &panel && hasHiddenLines(other); }))
      continue;
    for (const Panel& before : all.panels) {
      for (const size_t i : before.lines) {
        const auto* arc = std::get_if<Arc>(&marks.lines[i].curve);
        if (arc != nullptr && isWhole(*arc) && panel.box.grown(-arc->radius).contains(arc->centre) &&
            !std::ranges::binary_search(panel.lines, i))
          centres.push_back(arc->centre);
      }
    }
  }
  return centres;
}

}  // namespace

std::vector<Selection> selectViews(const Drawing& drawing, Marks& marks, const SheetOptions& options,
                                   bool thicknessNoted) {
  const bool plate = thicknessNoted || options.thickness;
  std::set<std::vector<size_t>> tried;
  const auto selectWithout = [&](const std::vector<Doubt>& doubts, bool attached) {
    const std::vector<size_t> lines = linesWithout(marks, doubts, attached);
    if (!tried.insert(lines).second) return Selection{};
    return select(drawing, marks, lines, options, plate);
  };
  std::vector<Selection> selections{selectWithout({}, false)};
  if (selections[0].layout.panels.empty() && !options.windows.empty()) {
    throw Error("empty-view", "a box given with --view holds no whole line of the drawing");
  }
  Diagnostics detached;
  if (!isNeat(marks, selections[0].layout)) {
    findAttachments(marks, linesWithout(marks, {}, false), plate);
    if (Selection bare = selectWithout({}, true); isWorthTrying(bare.layout, selections)) {
      bare.decisions.push_back(detached.emplace_back(Diagnostic{
          Severity::Note, "annotation-lines", "lines that reach beyond the outline of a view were set aside"}));
      if (!bare.symbol) bare.symbol = selections[0].symbol;
      selections.insert(selections.begin(), std::move(bare));
    }
  }
  findHatchLines(marks, selections[0].layout);
  for (Selection& selection : selections) {
    for (Panel& panel : selection.layout.panels)
      std::erase_if(panel.lines, [&](size_t i) { return marks.lines[i].aside; });
  }
  for (std::vector<Doubt> doubts : std::initializer_list<std::vector<Doubt>>{
           {}, {Doubt::Thin}, {Doubt::AnnotationPen}, {Doubt::Thin, Doubt::AnnotationPen}}) {
    doubts.push_back(Doubt::Hatching);
    Selection selection = selectWithout(doubts, !detached.empty());
    const Layout& layout = selection.layout;
    const Layout& best = selections[0].layout;
    if (!isWorthTrying(layout, selections)) continue;
    selection.decisions.insert(selection.decisions.end(), detached.begin(), detached.end());
    if (!selection.symbol) selection.symbol = selections[0].symbol;
    selection.decisions.push_back({Severity::Note, "annotation-lines",
                                   "thin lines, hatching and lines in the pens of annotation were set aside"});
    // Lines in doubt that only add to the inside of the views get their chance first: to drop a hole would be worse.
    // Only on a printed page is a thin line surely no edge.
    const bool better = layout.panels.size() > best.panels.size() || sizeOf(layout) < sizeOf(best) - 2 * marks.touch ||
                        (drawing.resolution > 0 && std::ranges::count(doubts, Doubt::Thin) > 0);
    if (const auto circles = unwitnessedCircles(marks, best, layout); !circles.empty()) {
      selection.lastResort = !better;
      selection.decisions.push_back({Severity::Warning,
                                     "annotation-lines",
                                     "a circle in a thin pen or the pen of annotation was set aside, but may be a hole",
                                     {.sheet = {circles[0]}}});
    }
    selections.insert(better ? selections.begin() : selections.end(), std::move(selection));
  }
  std::erase_if(selections, [&](const Selection& selection) { return selection.layout.panels.empty(); });
  const size_t most = selections.empty() ? 0 : selections[0].layout.panels.size();
  std::erase_if(selections, [&](const Selection& selection) { return selection.layout.panels.size() < most; });
  return selections;
}

}  // namespace sanmen::sheet
