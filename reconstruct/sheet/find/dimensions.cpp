// Finds dimensions and leaders that are drawn as plain lines: from an arrowhead or a number to the dimension line, and
// from its ends to the extension lines.
#include "reconstruct/sheet/find/marks.hpp"
#include "reconstruct/sheet/find/notes.hpp"

namespace sanmen::sheet {
namespace {

class DimensionFinder {
 public:
  explicit DimensionFinder(Marks& marks) : marks_(marks), index_(indexOf(marks.lines)) {}

  void run() {
    const size_t filled = marks_.arrowheads.size();
    for (size_t i = 0; i < marks_.lines.size() && !marks_.labels.empty(); ++i) findBarbs(i);
    std::vector<size_t> shafts;
    for (size_t i = 0; i < marks_.arrowheads.size(); ++i) {
      const Arrowhead& head = marks_.arrowheads[i];
      if (i < filled) setAsideOutline(head);
      const auto found = shaftsOf(head);
      shafts.insert(shafts.end(), found.begin(), found.end());
    }
    for (const size_t shaft : shafts) setAside(shaft, true);
    for (const Label& label : marks_.labels) {
      const auto value = dimensionValue(label.text);
      if (value && !measureBetweenArrows(label, *value)) findUnarrowed(label, *value);
    }
    for (const Arrowhead& head : marks_.arrowheads) {
      stops_.push_back({head.tip, normalized(head.tip - head.base), 2 * distance(head.tip, head.base)});
    }
    setAsideExtensions();
    for (const size_t shaft : shafts) followLeader(shaft);
    for (const Label& label : marks_.labels) setAsideUnderline(label);
  }

 private:
  /// The end of a dimension line.
  struct Stop {
    Vec2 point, along;
    double overshoot = 0;  ///< The most by which an extension line may pass it.
  };

  const Segment* segmentAt(size_t i) const {
    const Line& line = marks_.lines[i];
    return line.mayBePart() && line.kind == LineKind::Solid ? std::get_if<Segment>(&line.curve) : nullptr;
  }
  bool meets(Vec2 a, Vec2 b) const { return distance(a, b) <= marks_.touch; }

  /// The solid segments that end at `point`, each turned to start there.
  std::vector<std::pair<size_t, Segment>> startingAt(Vec2 point) const {
    std::vector<std::pair<size_t, Segment>> found;
    for (const size_t i : index_.near(point, marks_.touch)) {
      const Segment* line = segmentAt(i);
      if (line == nullptr) continue;
      if (meets(line->from, point)) {
        found.emplace_back(i, *line);
      } else if (meets(line->to, point)) {
        found.emplace_back(i, Segment{line->to, line->from});
      }
    }
    return found;
  }

  void setAside(size_t i, bool tellsPen) {
    Line& line = marks_.lines[i];
    line.aside = true;
    const auto same = [&](const Line& pen) { return pen.layer == line.layer && pen.pen == line.pen; };
    if (tellsPen && std::ranges::none_of(marks_.dimensionPens, same)) marks_.dimensionPens.push_back(line);
  }

  /// Two short, equal lines in a narrow V, whose far ends touch nothing but the line that closes it.
  void findBarbs(size_t first) {
    const Segment* barb = segmentAt(first);
    if (barb == nullptr) return;
    const double size = lengthOf(*barb);
    if (size > 150 * marks_.touch || size < 5 * marks_.touch) return;
    for (const Segment left : {*barb, Segment{barb->to, barb->from}}) {
      for (const auto& [second, right] : startingAt(left.from)) {
        const double cosine = dot(directionOf(left), directionOf(right));
        if (second <= first || std::abs(lengthOf(right) - size) > 0.06 * size || cosine < 0.45 || cosine > 0.99)
          continue;
        const Arrowhead head{left.from, (left.to + right.to) / 2};
        std::vector<size_t> parts{first, second};
        for (const auto& [base, line] : startingAt(left.to)) {
          if (meets(line.to, right.to)) parts.push_back(base);
        }
        const auto shafts = shaftsOf(head);
        std::vector<size_t> own = parts;
        own.insert(own.end(), shafts.begin(), shafts.end());
        if (shafts.empty() ||
            (touchesOther(marks_, index_, left.to, own) && touchesOther(marks_, index_, right.to, own)))
          continue;
        for (const size_t part : parts) setAside(part, false);
        marks_.arrowheads.push_back(head);
        return;
      }
    }
  }

  /// A filled arrowhead is often outlined too.
  void setAsideOutline(const Arrowhead& head) {
    const double size = distance(head.tip, head.base);
    const Vec2 back = (head.base - head.tip) / size;
    const auto isCorner = [&](Vec2 p) {
      return meets(p, head.tip) ||
             (std::abs(dot(p - head.base, back)) < 0.1 * size && distance(p, head.base) < size / 2);
    };
    for (const size_t i : index_.near(head.base, size)) {
      const Segment* line = segmentAt(i);
      if (line != nullptr && isCorner(line->from) && isCorner(line->to)) setAside(i, false);
    }
  }

  /// The lines that run along an arrow, through it or on from its base.
  std::vector<size_t> shaftsOf(const Arrowhead& head) const {
    const double size = distance(head.tip, head.base);
    const Vec2 forward = (head.tip - head.base) / size;
    std::vector<size_t> shafts;
    for (const size_t i : index_.near(head.base, size + marks_.touch)) {
      const Line& line = marks_.lines[i];
      if (!line.mayBePart() || line.kind != LineKind::Solid || isWhole(line.curve)) continue;
      if (const Segment* segment = segmentAt(i)) {
        if (std::abs(cross(directionOf(*segment), forward)) > 0.03 ||
            distanceFromLine(*segment, head.tip) > marks_.touch)
          continue;
        const auto [from, to] =
            std::minmax({dot(segment->from - head.base, forward), dot(segment->to - head.base, forward)});
        const bool behind = from < size / 2 && to > -0.1 * size;
        // Between two arrows that stand outside what they measure.
        const auto joins = [&, far = head.base + forward * to](const Arrowhead& other) {
          return meets(other.tip, far);
        };
        if (behind || (std::abs(from - size) <= marks_.touch && std::ranges::any_of(marks_.arrowheads, joins)))
          shafts.push_back(i);
      } else if (distanceFrom(line.curve, head.base) < 0.15 * size) {
        for (int end = 0; end < 2; ++end) {
          const bool endsHere =
              meets(endOf(line.curve, end), head.tip) || distance(endOf(line.curve, end), head.base) < 0.15 * size;
          if (endsHere && std::abs(dot(headingAt(line.curve, end), forward)) > 0.9) shafts.push_back(i);
        }
      }
    }
    return shafts;
  }

  bool measureBetweenArrows(const Label& label, const DimensionValue& value) {
    std::optional<Segment> best;
    double bestCost = infinity;
    const double band = 2 * label.height;
    std::vector<const Arrowhead*> beside;
    for (const Arrowhead& head : marks_.arrowheads) {
      if (distanceFromLine({head.base, head.tip}, label.centre) < band) beside.push_back(&head);
    }
    for (const Arrowhead* first : beside) {
      for (const Arrowhead* second : beside) {
        const Segment span{first->tip, second->tip};
        const Vec2 forward = normalized(first->tip - first->base);
        if (first >= second || lengthOf(span) < marks_.touch ||
            dot(forward, normalized(second->tip - second->base)) > -0.999 ||
            std::abs(cross(forward, directionOf(span))) > 0.02) {
          continue;
        }
        const bool upright = std::abs(cross(unitAt(label.angle), forward)) < 0.05;
        const double cost = distance(middleOf(span), label.centre) + (upright ? 0 : band) + 0.01 * lengthOf(span);
        if (cost >= bestCost || distanceFrom(span, label.centre) > label.width + 4 * label.height) continue;
        bestCost = cost;
        best = span;
      }
    }
    if (best) marks_.measures.push_back({*best, value.value, value.rounding, value.diameter, bestCost < band});
    return best.has_value();
  }

  /// A dot, a small ring or a slash. Returns whether there is one, and adds its lines to `parts`.
  bool findTerminator(Vec2 point, double size, std::vector<size_t>& parts) const {
    bool found = std::ranges::any_of(marks_.dots, [&](Vec2 dot) { return distance(dot, point) < 0.2 * size; });
    for (const size_t i : index_.near(point, marks_.touch)) {
      const Box2& box = index_.box(i);
      if (marks_.lines[i].mayBePart() && meets(box.centre(), point) && box.diagonal() < 1.6 * size &&
          axisAlong(marks_.lines[i].curve, marks_.touch) < 0) {
        parts.push_back(i);
        found = true;
      }
    }
    return found;
  }

  /// A number over a line that ends in dots or slashes.
  void findUnarrowed(const Label& label, const DimensionValue& value) {
    for (const size_t i : index_.near(label.centre, 1.5 * label.height)) {
      const Segment* line = segmentAt(i);
      if (line == nullptr || std::abs(cross(directionOf(*line), unitAt(label.angle))) > 0.05 ||
          distanceFrom(*line, label.centre) > 1.5 * label.height) {
        continue;
      }
      std::vector<size_t> parts{i};
      if (!findTerminator(line->from, label.height, parts) || !findTerminator(line->to, label.height, parts)) continue;
      for (const size_t part : parts) setAside(part, part == i);
      for (const Vec2 end : {line->from, line->to}) stops_.push_back({end, directionOf(*line), 2 * label.height});
      marks_.measures.push_back({*line, value.value, value.rounding, value.diameter});
      return;
    }
  }

  /// An extension line crosses the end of a dimension line and soon stops in the open, as no edge of a part does.
  void setAsideExtensions() {
    std::vector<std::pair<size_t, Vec2>> candidates;
    for (const Stop& stop : stops_) {
      for (const size_t i : index_.near(stop.point, marks_.touch)) {
        const Segment* line = segmentAt(i);
        if (line == nullptr || std::abs(dot(directionOf(*line), stop.along)) > 0.2 ||
            distanceFrom(*line, stop.point) > marks_.touch)
          continue;
        const Vec2 end = distance(line->from, stop.point) < distance(line->to, stop.point) ? line->from : line->to;
        if (distance(end, stop.point) <= stop.overshoot) candidates.emplace_back(i, end);
      }
    }
    std::vector<size_t> extensions;
    for (const auto& [line, end] : candidates) {
      // Neighbouring dimensions may each draw the extension line that they share.
      std::vector<size_t> twins;
      for (const size_t other : index_.near(end, marks_.touch)) {
        const Segment* segment = segmentAt(other);
        const auto isOther = [other](const auto& candidate) { return candidate.first == other; };
        if (segment != nullptr && std::abs(cross(directionOf(*segment), directionOf(*segmentAt(line)))) < 0.01 &&
            std::ranges::any_of(candidates, isOther)) {
          twins.push_back(other);
        }
      }
      if (!touchesOther(marks_, index_, end, twins)) extensions.push_back(line);
    }
    for (const size_t line : extensions) setAside(line, false);
  }

  /// A leader goes on from its shaft, round a bend or two, to an end in the open.
  void followLeader(size_t shaft) {
    for (int end = 0; end < 2; ++end) {
      Vec2 point = endOf(marks_.lines[shaft].curve, end);
      if (std::ranges::any_of(marks_.arrowheads, [&](const Arrowhead& head) { return meets(head.tip, point); }))
        continue;
      std::vector<size_t> path;
      for (bool going = true; going && path.size() < 3;) {
        auto next = startingAt(point);
        std::erase_if(next, [&](const auto& entry) { return std::ranges::count(path, entry.first) > 0; });
        going = next.size() == 1;
        if (!going) continue;
        path.push_back(next[0].first);
        point = next[0].second.to;
      }
      if (touchesOther(marks_, index_, point, path)) continue;
      for (const size_t line : path) setAside(line, false);
    }
  }

  /// A note stands on a line that ends in the open, from whose other end a slanted leader may run to the part.
  void setAsideUnderline(const Label& label) {
    for (const size_t i : index_.near(label.centre, 1.2 * label.height)) {
      const Segment* line = segmentAt(i);
      if (line == nullptr || std::abs(cross(directionOf(*line), unitAt(label.angle))) > 0.05 ||
          distanceFrom(*line, label.centre) > 1.2 * label.height ||
          lengthOf(*line) > 1.5 * label.width + 3 * label.height) {
        continue;
      }
      const bool open = !touchesOther(marks_, index_, line->from, {i});
      if (!open && touchesOther(marks_, index_, line->to, {i})) continue;
      const auto joined = startingAt(open ? line->to : line->from);
      if (joined.size() != 2 || axisAlong(joined[joined[0].first == i ? 1 : 0].second, marks_.touch) >= 0) continue;
      for (const auto& entry : joined) setAside(entry.first, false);
    }
  }

  Marks& marks_;
  BoxIndex index_;
  std::vector<Stop> stops_;
};

}  // namespace

void setAsideDimensions(Marks& marks) {
  if (!marks.labels.empty() || !marks.arrowheads.empty()) DimensionFinder(marks).run();
}

}  // namespace sanmen::sheet
