// Rejoins dashes that are drawn as separate short lines, and tells from their lengths what kind of line they make.
#include <fmt/core.h>

#include "core/spline.hpp"
#include "reconstruct/sheet/find/marks.hpp"
#include "reconstruct/sheet/plane/fitting.hpp"

namespace sanmen::sheet {
namespace {

constexpr size_t noEnd = -1;

/// Ends are numbered 2 × line + end. For each, the end that it faces across a gap, if that one faces it too.
std::vector<size_t> facingEnds(const Marks& marks) {
  const auto& lines = marks.lines;
  std::vector<Box2> ends;
  for (const Line& line : lines) {
    for (int end = 0; end < 2; ++end) ends.push_back({endOf(line.curve, end), endOf(line.curve, end)});
  }
  const BoxIndex index(ends);
  const auto isDash = [&](const Line& line) {
    return line.mayBePart() && line.kind == LineKind::Solid && (line.loose[0] || line.loose[1]);
  };
  std::vector<size_t> facing(ends.size(), noEnd);
  for (size_t i = 0; i < ends.size(); ++i) {
    const Line& line = lines[i / 2];
    if (!line.mayBePart() || line.kind != LineKind::Solid || isWhole(line.curve)) continue;
    const Vec2 heading = headingAt(line.curve, static_cast<int>(i % 2));
    double nearest = std::min(std::max(1.5 * lengthOf(line.curve), 40 * marks.touch), 200 * marks.touch);
    for (const size_t j : index.near(ends[i].low, nearest)) {
      const Line& other = lines[j / 2];
      const Vec2 gap = ends[j].low - ends[i].low;
      if (j / 2 == i / 2 || length(gap) >= nearest || dot(gap, heading) <= 0 || !other.mayBePart() ||
          other.kind != LineKind::Solid || !(other.pen == line.pen) || !(isDash(line) || isDash(other))) {
        continue;
      }
      // Across a gap in a curve, both ends are turned alike from the chord.
      const Vec2 back = headingAt(other.curve, static_cast<int>(j % 2));
      const bool straight = std::holds_alternative<Segment>(line.curve) && std::holds_alternative<Segment>(other.curve);
      if (dot(back, heading) > (straight ? -0.9995 : -0.5) ||
          std::abs(cross(normalized(heading - back), gap)) > marks.touch)
        continue;
      nearest = length(gap);
      facing[i] = length(gap) > marks.touch ? j : noEnd;
    }
  }
  for (size_t i = 0; i < facing.size(); ++i) {
    if (facing[i] != noEnd && facing[facing[i]] != i) facing[i] = noEnd;
  }
  return facing;
}

/// Dashes in order, each by the end at which the run enters it.
struct Run {
  std::vector<size_t> entries;
  std::vector<double> gaps;
  bool closed = false;
};

Vec2 pointOfEnd(const Marks& marks, size_t end) { return endOf(marks.lines[end / 2].curve, static_cast<int>(end % 2)); }

std::vector<Run> runsOf(const Marks& marks, const std::vector<size_t>& facing) {
  std::vector<Run> runs;
  std::vector<bool> taken(marks.lines.size());
  for (const bool closed : {false, true}) {
    for (size_t start = 0; start < facing.size(); ++start) {
      if (taken[start / 2] || facing[start ^ 1] == noEnd || (!closed && facing[start] != noEnd)) continue;
      Run run{.closed = closed};
      for (size_t entry = start; entry != noEnd && !taken[entry / 2]; entry = facing[entry ^ 1]) {
        taken[entry / 2] = true;
        if (!run.entries.empty())
          run.gaps.push_back(distance(pointOfEnd(marks, entry), pointOfEnd(marks, run.entries.back() ^ 1)));
        run.entries.push_back(entry);
      }
      runs.push_back(std::move(run));
    }
  }
  return runs;
}

/// Cuts a run wherever a gap is wider than its usual one: there one line ends and another begins.
std::vector<Run> evenParts(const Run& run) {
  const double usual = quantile(run.gaps, 0.4);
  std::vector<Run> parts{{{run.entries[0]}}};
  for (size_t i = 0; i < run.gaps.size(); ++i) {
    if (run.gaps[i] > 1.2 * usual) {
      parts.emplace_back();
    } else {
      parts.back().gaps.push_back(run.gaps[i]);
    }
    parts.back().entries.push_back(run.entries[i + 1]);
  }
  parts[0].closed = run.closed && parts.size() == 1;
  std::erase_if(parts, [](const Run& part) { return part.gaps.empty(); });
  return parts;
}

bool gapsAreOpen(const Marks& marks, const Run& run) {
  size_t open = 0;
  for (size_t i = 1; i < run.entries.size(); ++i) {
    for (const size_t end : {run.entries[i], run.entries[i - 1] ^ 1})
      open += marks.lines[end / 2].loose[end % 2] ? 1 : 0;
  }
  return open >= run.gaps.size();
}

Line joined(const Marks& marks, const Run& run) {
  std::vector<Vec2> points;
  std::vector<double> lengths;
  for (const size_t entry : run.entries) {
    const Curve& dash = marks.lines[entry / 2].curve;
    points.insert(points.end(), {pointOfEnd(marks, entry), pointAt(dash, 0.5), pointOfEnd(marks, entry ^ 1)});
    lengths.push_back(lengthOf(dash));
  }
  if (run.closed) points.push_back(points.front());
  Line line = marks.lines[run.entries[0] / 2];
  line.entity = nullptr;
  if (const auto segment = fitSegment(points, marks.touch)) {
    line.curve = *segment;
  } else if (const auto arc = fitArc(points, marks.touch)) {
    line.curve = *arc;
  } else {
    line.curve = splineThrough(points);
  }
  // The first and last dashes may be cut short or drawn out, but a hidden line has no short dash between long ones.
  line.kind = LineKind::Hidden;
  for (size_t i = 1; i + 1 < lengths.size(); ++i) {
    if (lengths[i] < 0.45 * std::min(lengths[i - 1], lengths[i + 1]) ||
        (i + 2 < lengths.size() && std::max(lengths[i], lengths[i + 1]) > 2.2 * std::min(lengths[i], lengths[i + 1]))) {
      line.kind = LineKind::Chain;
    }
  }
  return line;
}

}  // namespace

void rejoinDashes(Marks& marks, Diagnostics& diagnostics) {
  const auto looseDash = [](const Line& line) {
    return line.kind == LineKind::Solid && line.loose[0] && line.loose[1];
  };
  if (std::ranges::none_of(marks.lines, looseDash)) return;
  std::vector<Run> runs;
  std::vector<double> gaps;
  for (const Run& whole : runsOf(marks, facingEnds(marks))) {
    for (Run& run : evenParts(whole)) {
      if (!gapsAreOpen(marks, run)) continue;
      if (run.gaps.size() > 1) gaps.push_back(run.gaps[0]);
      runs.push_back(std::move(run));
    }
  }
  // Two dashes alone are believed only with a gap that longer runs have shown.
  std::ranges::sort(gaps);
  std::erase_if(runs, [&](const Run& run) {
    const auto like = std::ranges::lower_bound(gaps, 0.7 * run.gaps[0]);
    return like == gaps.end() || *like > 1.3 * run.gaps[0];
  });
  if (runs.empty()) return;
  std::vector<Line> lines;
  std::vector<bool> replaced(marks.lines.size());
  for (const Run& run : runs) {
    lines.push_back(joined(marks, run));
    for (const size_t entry : run.entries) replaced[entry / 2] = true;
  }
  for (size_t i = 0; i < marks.lines.size(); ++i) {
    if (!replaced[i]) lines.push_back(std::move(marks.lines[i]));
  }
  marks.lines = std::move(lines);
  findLooseEnds(marks);
  diagnostics.push_back(
      {Severity::Note, "dashes-rejoined", fmt::format("{} lines drawn as separate dashes were rejoined", runs.size())});
}

}  // namespace sanmen::sheet
