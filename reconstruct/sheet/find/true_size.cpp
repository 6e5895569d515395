// The true size of what a sheet shows: from units and dimensions, then from the title block's scale.
#include "reconstruct/sheet/find/true_size.hpp"

#include <fmt/core.h>

#include "core/drafting/drafting.hpp"
#include "reconstruct/sheet/find/notes.hpp"

namespace sanmen::sheet {
namespace {

/// Whether the dimension states its length times `ratio`, as nearly as it can be written and drawn.
bool agrees(const Measure& measure, double ratio, double touch) {
  const double drawn = lengthOf(measure.span) * ratio;
  const double slack =
      measure.rounding == 0 ? 1e-9 * drawn : std::min(measure.rounding * 1.01, 0.02 * drawn) + touch * ratio;
  return std::abs(measure.stated - drawn) <= slack;
}

/// How the numbers written relate to the lengths drawn.
struct Calibration {
  double ratio = 1;  ///< Stated over drawn.
  double statedUnit = 1;
  std::ptrdiff_t votes = 0;
};

std::optional<Calibration> calibrate(const Marks& marks, double unit, double statedUnit, std::optional<double> noted) {
  Calibration best;
  const auto consider = [&](double ratio, double inUnit, std::ptrdiff_t fewest) {
    const auto votes =
        std::ranges::count_if(marks.measures, [&](const Measure& m) { return agrees(m, ratio, marks.touch); });
    if (votes >= fewest && votes > best.votes) best = {ratio, inUnit, votes};
  };
  // Likelier scales come first, and win ties.
  for (const double inUnit : {statedUnit, statedUnit == 1 ? inch : 1}) {
    const double fullSize = unit / inUnit;
    consider(fullSize, inUnit, 1);
    if (noted) consider(fullSize / *noted, inUnit, 1);
    for (const double step :
         {2.0, 5.0, 10.0, 4.0, 3.0, 2.5, 1.5, 8.0, 6.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 100.0}) {
      for (const double ratio : {fullSize * step, fullSize / step})
        consider(ratio, inUnit, inUnit == statedUnit ? 1 : 2);
    }
  }
  // A page fitted to the paper has a scale of its own, which is best told by its longest dimensions.
  std::vector<Measure> longest = marks.measures;
  std::ranges::stable_sort(longest, std::greater{}, [](const Measure& m) { return lengthOf(m.span); });
  longest.resize(std::min<size_t>(longest.size(), 20));
  for (const Measure& measure : longest) {
    consider(measure.stated / lengthOf(measure.span), statedUnit, measure.rounding == 0 ? 1 : 2 * best.votes + 2);
  }
  return best.votes > 0 && 3 * best.votes >= std::ssize(marks.measures) ? std::optional(best) : std::nullopt;
}

/// 0 where there are too few labels to tell a scale by.
double letteringOf(const Marks& marks) { return marks.labels.size() >= 5 ? letterHeightOf(marks) : 0; }

/// Whether the lettering has a usual size only once printed at `scale`: then the frame was scaled, and not the part.
bool frameIsScaled(const Marks& marks, double unit, double scale) {
  const auto usual = [](double height) { return height >= 1.7 && height <= 5.5; };
  return !usual(letteringOf(marks) * unit) && usual(letteringOf(marks) * unit * scale);
}

/// Millimetres to the unit of the file. Many files keep their template's inches or metres though drawn in millimetres.
double unitOf(const Drawing& drawing, const Marks& marks, const std::optional<Noted<double>>& noted,
              Diagnostics& diagnostics) {
  const double declared = drawing.millimetresPerUnit;
  if (drawing.resolution > 0) return declared;
  if (declared == 0) return noted ? noted->value : 1;
  if (declared == 1) return 1;
  constexpr double tallestLettering = 45;
  const double lettering = letteringOf(marks);
  const bool hugeLetters = lettering * declared > tallestLettering && lettering > 1.7;
  if (!(noted ? noted->value == 1 && hugeLetters : hugeLetters && marks.touch * declared > 1.2)) return declared;
  diagnostics.push_back(
      {Severity::Warning, "units",
       fmt::format("the file's unit is {:g} mm, but the sheet has the size of one drawn in millimetres, and "
                   "was read so; --units overrides this",
                   declared)});
  return 1;
}

}  // namespace

TrueSize findTrueSize(const Drawing& drawing, const Marks& marks, const SheetOptions& options,
                      Diagnostics& diagnostics) {
  const auto unitNote = notedUnit(marks.labels);
  const bool page = drawing.resolution > 0;
  const double unit =
      options.millimetresPerUnit && !page ? *options.millimetresPerUnit : unitOf(drawing, marks, unitNote, diagnostics);
  TrueSize size{unit, page ? options.millimetresPerUnit.value_or(unitNote ? unitNote->value : 1) : unit};
  auto scaleNote = notedScale(marks.labels);
  if (!scaleNote && drawing.titleBlock) scaleNote = notedScale({{"SCALE " + plainText(drawing.titleBlock->scale)}});
  const auto calibration =
      calibrate(marks, unit, size.statedUnit, scaleNote ? std::optional(scaleNote->value) : std::nullopt);
  if (calibration) size.statedUnit = calibration->statedUnit;
  std::string reason;
  if (options.scale) {
    size.millimetres = unit / *options.scale;
    reason = "as given";
  } else if (calibration) {
    size.millimetres = calibration->ratio * calibration->statedUnit;
    reason = fmt::format("by {} of {} dimensions", calibration->votes, marks.measures.size());
    if (scaleNote && std::abs(unit / size.millimetres / scaleNote->value - 1) > 0.01) {
      reason += fmt::format(", though the sheet says '{}'", scaleNote->words);
    }
  } else if (marks.partialScale != 1) {
    size.millimetres = unit / marks.partialScale;
    reason = "by the scale of the partial drawing";
  } else if (scaleNote && !page && frameIsScaled(marks, unit, scaleNote->value)) {
    reason = fmt::format("since the lettering, not the part, is scaled to suit '{}'", scaleNote->words);
  } else if (scaleNote) {
    size.millimetres = unit / scaleNote->value;
    reason = fmt::format("by the note '{}'; --scale 1:1 reads it as full size", scaleNote->words);
  } else if (page) {
    diagnostics.push_back(
        {Severity::Warning, "scale", "the page gives no scale and was read as full size; --scale sets one"});
  }
  if (!reason.empty()) {
    diagnostics.push_back({Severity::Note, "scale",
                           fmt::format("drawn at {}{}, {}", scaleText(unit / size.millimetres),
                                       size.statedUnit == inch ? " in inches" : "", reason)});
  }
  for (const Measure& measure : marks.measures) {
    const double ratio = size.millimetres / size.statedUnit;
    if (!measure.sure || agrees(measure, ratio, marks.touch)) continue;
    diagnostics.push_back(
        {Severity::Warning,
         "dimension-mismatch",
         fmt::format("a dimension says {:.6g} where {:.6g} is drawn", measure.stated, lengthOf(measure.span) * ratio),
         {.sheet = {measure.span.from, measure.span.to}}});
  }
  return size;
}

}  // namespace sanmen::sheet
