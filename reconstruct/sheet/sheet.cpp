// Reads a whole sheet: sets annotation aside, finds the views, decides size and projection, and lists the readings.
#include "reconstruct/sheet/sheet.hpp"

#include <fmt/core.h>

#include "core/tolerances.hpp"
#include "reconstruct/sheet/find/notes.hpp"
#include "reconstruct/sheet/find/sections.hpp"
#include "reconstruct/sheet/find/selection.hpp"
#include "reconstruct/sheet/find/threads.hpp"
#include "reconstruct/sheet/find/true_size.hpp"
#include "reconstruct/sheet/views_of_layout.hpp"

namespace sanmen {
namespace sheet {
namespace {

struct AngleChoice {
  ProjectionAngle angle = ProjectionAngle::Third;
  bool contradicted = false;
  std::string reason;
};

bool hasSide(const Layout& layout, Side side) {
  return std::ranges::any_of(layout.panels, [&](const Panel& panel) { return panel.side == side; });
}

/// By the user's word, the symbol, a note, the layout, and at last by which fits.
std::vector<AngleChoice> anglesOf(const Marks& marks, const Selection& selection, const SheetOptions& options) {
  using enum ProjectionAngle;
  if (selection.named || selection.layout.panels.size() == 1) return {{Third}};
  if (options.projection) return {{*options.projection, false, "as given"}};
  // The plan is above the front view in third angle, and below it in first.
  const bool above = hasSide(selection.layout, Side::Top);
  const bool telling = above != hasSide(selection.layout, Side::Bottom) &&
                       (hasSide(selection.layout, Side::Right) || hasSide(selection.layout, Side::Left));
  const ProjectionAngle laidOut = above || !telling ? Third : First;
  AngleChoice first{laidOut, false, telling ? "by the layout" : "which fits; the sheet does not say"};
  const auto note = notedProjection(marks.labels);
  const bool stated = selection.symbol || note;
  if (selection.symbol) {
    first = {*selection.symbol, false, "by the symbol"};
  } else if (note) {
    first = {note->value, false, fmt::format("by the note '{}'", note->words)};
  }
  if (stated && telling && first.angle == laidOut) return {first};
  AngleChoice second{first.angle == Third ? First : Third, false, first.reason};
  if (stated || telling)
    second = {second.angle, true, fmt::format("which fits, though the other is indicated {}", first.reason)};
  return {first, second};
}

/// The centre line of a lone view that has diameters dimensioned across it, in the sheet's coordinates.
std::optional<Segment> turningAxis(const Marks& marks, const Panel& panel) {
  for (const Line& line : marks.lines) {
    const int along = axisAlong(line.curve, marks.touch);
    if (line.kind != LineKind::Chain || along < 0) continue;
    const int across = 1 - along;
    const auto central = [&](Vec2 point) {
      return std::abs(point[across] - panel.box.centre()[across]) <= 2 * marks.touch;
    };
    const auto spansAxis = [&](const Measure& measure) {
      return measure.diameter && axisAlong(measure.span, marks.touch) == across && central(middleOf(measure.span));
    };
    if (!central(endOf(line.curve, 0)) || !boundsOf(line.curve).overlaps(panel.box) ||
        std::ranges::none_of(marks.measures, spansAxis))
      continue;
    Segment axis{panel.box.low, panel.box.high};
    axis.from[across] = axis.to[across] = panel.box.centre()[across];
    return axis;
  }
  return {};
}

std::vector<Curve> linesOutside(const Marks& marks, const Layout& layout) {
  std::vector<bool> used(marks.lines.size());
  for (const Panel& panel : layout.panels) {
    for (const size_t i : panel.lines) used[i] = true;
  }
  std::vector<Curve> curves;
  for (size_t i = 0; i < used.size(); ++i) {
    if (!used[i]) curves.push_back(marks.lines[i].curve);
  }
  return curves;
}

Diagnostic viewsFound(const Views& views, size_t setAside) {
  std::string names;
  for (const View& view : views.views) names += fmt::format("{}{}", names.empty() ? "" : ", ", nameOf(view.side));
  const std::string others = setAside == 0 ? "" : fmt::format("; {} other lines were set aside", setAside);
  return {Severity::Note, "views", fmt::format("views found: {}{}", names, others)};
}

class Interpreter {
 public:
  Interpreter(const Drawing& drawing, const SheetOptions& options) : drawing_(drawing), options_(options) {}

  Sheet run() {
    marks_ = collectMarks(drawing_, options_, sheet_.diagnostics);
    setAsideDimensions(marks_);
    setAsideSymbols(marks_);
    findLooseEnds(marks_);
    rejoinDashes(marks_, sheet_.diagnostics);
    findCentreMarks(marks_);
    doubtPens(marks_);
    size_ = findTrueSize(drawing_, marks_, options_, sheet_.diagnostics);
    findThreadCircles(marks_, size_.millimetres);
    thicknessNote_ = notedThickness(marks_.labels);
    const auto selections = selectViews(drawing_, marks_, options_, thicknessNote_.has_value());
    for (const Selection& selection : selections) interpret(selection);
    std::ranges::stable_sort(sheet_.interpretations, {}, &Interpretation::contradicted);
    if (selections.empty()) {
      sheet_.diagnostics.push_back(
          {Severity::Error, "no-views", "the drawing has no closed outline that could be a view of a part"});
    } else if (sheet_.interpretations.empty()) {
      const Box2 box = selections[0].layout.panels[0].box;
      sheet_.diagnostics.push_back(
          {Severity::Error,
           "one-view",
           "only one view was found, with no note of thickness and no diameter across a centre line; give "
           "--thickness for a plate, or name the views with --view",
           {.sheet = {box.low, box.high}}});
    }
    return std::move(sheet_);
  }

 private:
  /// False where nothing says what a lone view shows.
  bool explainLoneView(const Panel& panel, Interpretation& reading) const {
    if (options_.thickness) {
      reading.thickness = options_.thickness;
    } else if (const auto axis = turningAxis(marks_, panel)) {
      reading.axis = axis;
      reading.decisions.push_back(
          {Severity::Note, "turned", "one view with diameters across its centre line: read as a turned part"});
    } else if (thicknessNote_) {
      reading.thickness = thicknessNote_->value * size_.statedUnit;
      reading.decisions.push_back({Severity::Note, "plate",
                                   fmt::format("one view: read as a plate {:g} mm thick, by the note '{}'",
                                               *reading.thickness, thicknessNote_->words)});
    }
    return reading.thickness || reading.axis;
  }

  void interpret(const Selection& selection) {
    const Layout& layout = selection.layout;
    Interpretation common{.contradicted = selection.lastResort,
                          .decisions = selection.decisions,
                          .setAside = linesOutside(marks_, layout)};
    if (layout.panels.size() == 1 && !explainLoneView(layout.panels[0], common)) return;
    const auto sections = common.thickness ? std::vector<SectionMarks>{} : findSections(marks_, layout);
    size_t cuts = 1;
    for (const SectionMarks& section : sections) cuts = std::max(cuts, section.traces.size());
    const auto angles = anglesOf(marks_, selection, options_);
    for (const CleanViews& clean :
         viewsOfLayout(marks_, layout, {size_.millimetres, drawing_.resolution, options_.tolerance})) {
      std::vector<double> depthsTried;
      for (size_t cut = 0; cut < cuts; ++cut, ++rank_) {
        for (const AngleChoice& angle : angles) {
          Interpretation reading = readingOf(common, clean, angle);
          double depths = 0;
          for (const SectionMarks& section : sections) {
            const double tolerance =
                tolerances::largestSlip * layout.panels[section.panel].box.diagonal() * size_.millimetres;
            reading.decisions.push_back(
                {Severity::Note, "section", applySection(section, cut, tolerance, reading.views)});
            depths += reading.views.views[section.panel].section.value_or(Section{}).depth;
          }
          if (&angle == angles.data()) {
            if (std::ranges::count(depthsTried, depths) > 0) break;
            depthsTried.push_back(depths);
          }
          sheet_.interpretations.push_back(std::move(reading));
        }
      }
    }
  }

  Interpretation readingOf(Interpretation reading, const CleanViews& clean, const AngleChoice& angle) const {
    reading.rank = rank_;
    reading.contradicted = reading.contradicted || angle.contradicted;
    reading.projection = angle.angle;
    reading.views = angle.angle == ProjectionAngle::Third ? clean.views : inOtherAngle(clean.views);
    reading.setAside.insert(reading.setAside.end(), clean.setAside.begin(), clean.setAside.end());
    if (reading.axis)
      reading.axis = std::get<Segment>(transformed(*reading.axis, inverse(reading.views.views[0].toSheet)));
    reading.decisions.insert(reading.decisions.begin(), viewsFound(reading.views, reading.setAside.size()));
    if (!angle.reason.empty()) {
      reading.decisions.push_back(
          {angle.contradicted ? Severity::Warning : Severity::Note, "projection",
           fmt::format("read in {} angle, {}", angle.angle == ProjectionAngle::Third ? "third" : "first",
                       angle.reason)});
    }
    reading.decisions.insert(reading.decisions.end(), clean.decisions.begin(), clean.decisions.end());
    return reading;
  }

  const Drawing& drawing_;
  const SheetOptions& options_;
  Marks marks_;
  TrueSize size_;
  std::optional<Noted<double>> thicknessNote_;
  int rank_ = 0;
  Sheet sheet_;
};

}  // namespace
}  // namespace sheet

Sheet interpretSheet(const Drawing& drawing, const SheetOptions& options) {
  return sheet::Interpreter(drawing, options).run();
}

}  // namespace sanmen
