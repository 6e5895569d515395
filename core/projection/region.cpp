// Tells which points and stretches of a surface belong to a face.
#include "core/projection/region.hpp"

namespace sanmen::projection {

Region::Region(std::vector<Border> borders, double margin) : borders_(std::move(borders)), margin_(margin) {
  closeGaps();
  std::vector<std::span<const Vec2>> lines;
  lines.reserve(borders_.size());
  for (const Border& border : borders_) lines.emplace_back(border.samples.points);
  index_ = ChordIndex(std::move(lines));
}

void Region::closeGaps() {
  struct End {
    int vertex;
    Vec2 point;
    bool sharp;
  };
  std::vector<End> ends;
  for (const Border& border : borders_) {
    ends.push_back({border.startVertex, border.samples.points.front(), border.sharp});
    ends.push_back({border.endVertex, border.samples.points.back(), border.sharp});
  }
  std::stable_sort(ends.begin(), ends.end(), [](const End& a, const End& b) { return a.vertex < b.vertex; });
  // A vertex on a seam has ends a whole period apart, so each end is paired with its nearest.
  for (size_t i = 0; i + 1 < ends.size(); i += 2) {
    for (size_t j = i + 2; j < ends.size() && ends[j].vertex == ends[i].vertex; ++j) {
      if (distance(ends[i].point, ends[j].point) < distance(ends[i].point, ends[i + 1].point)) {
        std::swap(ends[i + 1], ends[j]);
      }
    }
    if (ends[i].point == ends[i + 1].point) continue;
    borders_.push_back({{}, {{0, 1}, {ends[i].point, ends[i + 1].point}}, 0, 0, ends[i].sharp || ends[i + 1].sharp});
  }
}

Cover Region::cover(Vec2 point) const {
  bool onSmooth = false;
  const bool onSharp = index_.anyIn(Box2{point, point}.grown(margin_), [&](const Chord& chord) {
    if (distanceToChord(chord.from, chord.to, point) > margin_) return false;
    onSmooth = true;
    return borders_[chord.line].sharp;
  });
  if (onSharp) return Cover::OnSharpBorder;
  return onSmooth || index_.encloses(point) ? Cover::Inside : Cover::Outside;
}

void Region::addCuts(Vec2 from, Vec2 to, double offset, std::vector<double>& cuts) const {
  index_.forEachIn(boxAround(from, to).grown(margin_), [&](const Chord& chord) {
    const Border& border = borders_[chord.line];
    const auto cutAt = [&](Vec2 point) { cuts.push_back(offset + nearestFraction(from, to, point)); };
    if (chord.index == 0 && distanceToChord(from, to, chord.from) <= margin_) cutAt(chord.from);
    if (chord.index + 2 == border.samples.points.size() && distanceToChord(from, to, chord.to) <= margin_) {
      cutAt(chord.to);
    }
    const std::optional<Vec2> crossing = crossingOf(from, to, chord.from, chord.to);
    if (!crossing) return;
    if (!border.curve) return cuts.push_back(offset + crossing->x);
    const auto side = [&](double t) { return cross(to - from, border.curve(t) - from); };
    const std::vector<double>& parameters = border.samples.parameters;
    cutAt(border.curve(rootBetween(side, parameters[chord.index], parameters[chord.index + 1])));
  });
}

std::vector<Span> Region::clip(const std::vector<Vec2>& polyline) const {
  std::vector<double> cuts{0, static_cast<double>(polyline.size() - 1)};
  for (size_t i = 0; i + 1 < polyline.size(); ++i) addCuts(polyline[i], polyline[i + 1], static_cast<double>(i), cuts);
  std::sort(cuts.begin(), cuts.end());
  std::vector<Span> inside;
  for (size_t i = 0; i + 1 < cuts.size(); ++i) {
    const auto covered = [&](double fraction) {
      return cover(pointAlong(polyline, between(cuts[i], cuts[i + 1], fraction))) != Cover::Outside;
    };
    if (cuts[i] == cuts[i + 1] || !std::all_of(probeFractions.begin(), probeFractions.end(), covered)) continue;
    if (!inside.empty() && inside.back().to == cuts[i]) {
      inside.back().to = cuts[i + 1];
    } else {
      inside.push_back({cuts[i], cuts[i + 1]});
    }
  }
  // What merely brushes a corner is no stretch.
  std::erase_if(inside, [&](Span span) {
    const Vec2 middle = pointAlong(polyline, (span.from + span.to) / 2);
    return distance(pointAlong(polyline, span.from), middle) <= margin_ / 2;
  });
  return inside;
}

}  // namespace sanmen::projection
