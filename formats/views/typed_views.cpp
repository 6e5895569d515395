// Parses views typed as numbered vertices and the lines between them.
#include "formats/views/typed_views.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/limits.hpp"
#include "core/text_decoding.hpp"
#include "formats/views/partners.hpp"

namespace sanmen {
namespace typed {
namespace {

using Words = std::vector<std::string_view>;

/// Takes a line off `text`, and returns it without its comment or outer blanks.
std::string_view takeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return withoutBlanks(line.substr(0, line.find('#')));
}

Words wordsOf(std::string_view text, std::string_view separators) {
  Words words;
  for (size_t start = text.find_first_not_of(separators); start != std::string_view::npos;
       start = text.find_first_not_of(separators, start + words.back().size())) {
    words.push_back(text.substr(start, text.find_first_of(separators, start) - start));
  }
  return words;
}

std::optional<Side> sideNamed(std::string_view word) {
  constexpr std::array<std::string_view, 6> japanese{"正面図", "背面図", "平面図", "下面図", "右側面図", "左側面図"};
  for (size_t i = 0; i < japanese.size(); ++i) {
    if (equalIgnoringCase(word, nameOf(static_cast<Side>(i))) || word == japanese[i]) return static_cast<Side>(i);
  }
  return {};
}

class Parser {
 public:
  std::vector<TypedView> parse(std::string_view text) {
    while (!text.empty()) {
      ++line_;
      const std::string_view line = takeLine(text);
      if (line.empty()) continue;
      if (const auto side = sideNamed(line)) {
        startView(*side);
      } else if (views_.empty()) {
        fail("expected the name of a view (front, top, right, left, bottom or back), not " + excerpt(line));
      } else if (line.find(':') != std::string_view::npos) {
        addVertex(wordsOf(line, " \t:,"));
      } else {
        addLines(wordsOf(line, " \t,"), line);
      }
    }
    if (views_.empty()) fail("the file has no view");
    finishView();
    return std::move(views_);
  }

 private:
  [[noreturn]] void fail(const std::string& message) const { throw Error("bad-syntax", message, {.line = line_}); }

  double number(std::string_view word) const {
    const auto value = numberIn<double>(word);
    if (!value || !(std::abs(*value) <= limits::drawingNumber)) fail("expected a finite number, not " + excerpt(word));
    return *value;
  }

  long vertexNumber(std::string_view word) const {
    const auto value = numberIn<long>(word);
    if (!value || *value < 0) fail("expected the number of a vertex, not " + excerpt(word));
    return *value;
  }

  Vertex& vertex(std::string_view word) {
    const auto found = places_.find(vertexNumber(word));
    if (found == places_.end())
      fail(fmt::format("the {} view has no vertex {} above this line", nameOf(views_.back().side), word));
    return views_.back().vertices[found->second];
  }

  void count() {
    if (++items_ > limits::sheetLines)
      throw Error("over-limit", fmt::format("there are more than {} vertices and lines", limits::sheetLines),
                  {.line = line_});
  }
  void add(Curve curve, bool hidden) {
    count();
    views_.back().strokes.push_back({std::move(curve), hidden});
  }

  void startView(Side side) {
    if (std::ranges::count(views_, side, &TypedView::side) > 0)
      fail(fmt::format("the {} view is given twice", nameOf(side)));
    if (!views_.empty()) finishView();
    views_.push_back({side, line_});
    places_.clear();
    joined_ = false;
  }

  /// A view that joins no vertices itself is one closed outline.
  void finishView() {
    TypedView& view = views_.back();
    std::vector<Vec2> corners;
    for (const Vertex& each : view.vertices) {
      if (!each.centre && !joined_) corners.push_back(each.at);
    }
    if (corners.size() < 3 && (!corners.empty() || view.strokes.empty())) {
      line_ = view.line;
      fail(fmt::format("the {} view needs three vertices for an outline, or a circle", nameOf(view.side)));
    }
    for (size_t i = 0; i < corners.size(); ++i) add(Segment{corners[i], corners[(i + 1) % corners.size()]}, false);
  }

  void addVertex(const Words& words) {
    if (words.size() != 3) fail("a vertex is written as \"number: x y\"");
    count();
    auto& vertices = views_.back().vertices;
    if (!places_.emplace(vertexNumber(words[0]), vertices.size()).second)
      fail(fmt::format("vertex {} is given twice", words[0]));
    vertices.push_back({vertexNumber(words[0]), line_, {number(words[1]), number(words[2])}});
  }

  void addLines(Words words, std::string_view line) {
    const auto take = [&](std::string_view word) {
      const bool found = !words.empty() && equalIgnoringCase(words[0], word);
      if (found) words.erase(words.begin());
      return found;
    };
    const bool hidden = take("hidden");
    const bool marked = hidden || take("visible");
    if (take("circle")) {
      if (words.size() != 2 || number(words[1]) <= 0)
        fail("a circle is written as \"circle centre radius\", with a positive radius");
      vertex(words[0]).centre = true;
      add(Arc{vertex(words[0]).at, number(words[1])}, hidden);
    } else if (take("arc")) {
      addArc(words, hidden);
    } else if (!marked || words.empty()) {
      fail("expected a view, a vertex, or visible, hidden, circle or arc and its vertices, not " + excerpt(line));
    } else {
      for (const std::string_view path : words) addPath(wordsOf(path, "-"), hidden);
    }
  }

  void addPath(const Words& numbers, bool hidden) {
    if (numbers.size() < 2) fail("a line joins two or more vertices, with no spaces, as in 1-2-3");
    for (size_t i = 1; i < numbers.size(); ++i) add(Segment{vertex(numbers[i - 1]).at, vertex(numbers[i]).at}, hidden);
    joined_ = true;
  }

  void addArc(const Words& words, bool hidden) {
    const Words ends = words.size() == 2 ? wordsOf(words[1], "-") : Words{};
    if (ends.size() != 2) fail("an arc is written as \"arc centre from-to\", and runs anticlockwise");
    Vertex& centre = vertex(words[0]);
    const Vec2 from = vertex(ends[0]).at - centre.at;
    const Vec2 to = vertex(ends[1]).at - centre.at;
    if (length(from) == 0 || std::abs(length(to) - length(from)) > 0.01 * length(from)) {
      fail(fmt::format("the ends of the arc are {:.6g} and {:.6g} from its centre", length(from), length(to)));
    }
    centre.centre = vertex(ends[0]).onArc = vertex(ends[1]).onArc = joined_ = true;
    const double sweep = angleOf(to) - angleOf(from);
    add(Arc{centre.at, length(from), angleOf(from), sweep > 0 ? sweep : sweep + fullTurn}, hidden);
  }

  std::vector<TypedView> views_;
  std::map<long, size_t> places_;  ///< Of the current view's vertices, by number.
  bool joined_ = false;
  long line_ = 0;
  size_t items_ = 0;
};

}  // namespace
}  // namespace typed

bool recognisesTypedViews(std::string_view head, size_t /*fileSize*/) {
  while (!head.empty()) {
    const std::string_view line = typed::takeLine(head);
    if (!line.empty()) return typed::sideNamed(line).has_value();
  }
  return false;
}

Drawing readTypedViews(const Reading& reading) {
  const auto views =
      typed::Parser().parse(decodeText(reading.bytes, {.encoding = reading.options.encoding, .typed = true}));
  typed::checkPartners(views, reading);
  Drawing drawing;
  drawing.lineTypes.push_back({"HIDDEN", "Dashed", {2, 1}});
  for (const typed::TypedView& view : views) {
    const auto layer = static_cast<std::int32_t>(drawing.layers.size());
    drawing.layers.push_back({std::string(nameOf(view.side))});
    for (const Stroke& stroke : view.strokes)
      drawing.entities.push_back({stroke.curve, {.layer = layer, .lineType = stroke.hidden ? 1 : 0}});
  }
  return drawing;
}

}  // namespace sanmen
