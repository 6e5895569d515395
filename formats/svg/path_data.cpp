// The small languages inside SVG attributes: numbers, lengths, transforms and path data.
#include "formats/svg/path_data.hpp"

#include <array>

#include "core/ascii.hpp"
#include "core/diagnostics.hpp"
#include "core/limits.hpp"
#include "core/spline.hpp"

namespace sanmen::svg {
namespace {

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  /// The next character that is no separator, or 0 at the end.
  char peek() {
    while (!rest_.empty() && (isBlank(rest_[0]) || rest_[0] == ',')) rest_.remove_prefix(1);
    return rest_.empty() ? '\0' : rest_[0];
  }
  void skip() { rest_.remove_prefix(1); }
  bool atNumber() { return std::string_view("0123456789+-.").find(peek()) != std::string_view::npos; }
  std::string_view rest() const { return rest_; }

  double number() {
    if (peek() == '+') skip();
    double value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc{} || !(std::abs(value) <= limits::drawingNumber)) fail("a finite number");
    rest_.remove_prefix(end - rest_.data());
    return value;
  }
  Vec2 point() { return {number(), number()}; }
  bool flag() {
    const char digit = peek();
    if (digit != '0' && digit != '1') fail("0 or 1");
    skip();
    return digit == '1';
  }
  [[noreturn]] void fail(const std::string& expected) const {
    throw Error("bad-syntax",
                "expected " + expected + (rest_.empty() ? " at the end of an attribute" : " at " + excerpt(rest_)));
  }

 private:
  std::string_view rest_;
};

/// As the SVG specification's notes on implementing arcs have it.
Curve arcBetween(Vec2 from, Vec2 to, Vec2 radii, double turn, bool large, bool positive) {
  const Vec2 along = unitAt(turn);
  Vec2 half{dot(from - to, along) / (2 * radii.x), cross(along, from - to) / (2 * radii.y)};
  const double reach = length(half);
  if (!(reach > 1e-9 && reach < 1e9)) return Segment{from, to};
  if (reach > 1) {
    radii = radii * reach;
    half = half / reach;
  }
  // Rounding must not move the centre of a half circle off its chord.
  const double rise = reach > 1 - 1e-7 ? 0 : std::sqrt(1 / dot(half, half) - 1);
  const Vec2 centre = perpendicular(half) * (large == positive ? rise : -rise);
  const double start = angleOf(half - centre);
  double sweep = angleOf(-half - centre) - start;
  if (positive != (sweep > 0)) sweep += positive ? fullTurn : -fullTurn;
  return transformed(Arc{centre, 1, start, sweep}, {along * radii.x, perpendicular(along) * radii.y, (from + to) / 2});
}

class PathParser {
 public:
  explicit PathParser(std::string_view data) : scanner_(data) {}

  std::vector<Subpath> parse() {
    for (char command = 0; scanner_.peek() != 0;) {
      if (!scanner_.atNumber()) {
        command = scanner_.peek();
        if (std::string_view("MLHVCSQTAZ").find(upperCase(command)) == std::string_view::npos)
          scanner_.fail("a path command");
        scanner_.skip();
      } else if (command == 0 || upperCase(command) == 'Z') {
        scanner_.fail("a path command");
      }
      follow(upperCase(command), command == upperCase(command) ? Vec2{} : at_);
      if (upperCase(command) == 'M') command = command == 'M' ? 'L' : 'l';
    }
    std::erase_if(subpaths_, [](const Subpath& subpath) { return subpath.curves.empty(); });
    return std::move(subpaths_);
  }

 private:
  void add(Curve curve, Vec2 end) {
    if (subpaths_.back().closed) subpaths_.emplace_back();
    subpaths_.back().curves.push_back(std::move(curve));
    at_ = end;
  }
  void lineTo(Vec2 end) {
    if (end != at_) add(Segment{at_, end}, end);
  }

  void follow(char command, Vec2 origin) {
    const auto point = [&] { return origin + scanner_.point(); };
    const auto mirrored = [&](std::string_view after) {
      return after.find(last_) != std::string_view::npos ? at_ * 2 - control_ : at_;
    };
    if (command == 'M') {
      at_ = start_ = point();
      subpaths_.emplace_back();
    } else if (command == 'L') {
      lineTo(point());
    } else if (command == 'H' || command == 'V') {
      const int axis = command == 'H' ? 0 : 1;
      Vec2 end = at_;
      end[axis] = origin[axis] + scanner_.number();
      lineTo(end);
    } else if (command == 'C' || command == 'S') {
      const Vec2 first = command == 'C' ? point() : mirrored("CS");
      control_ = point();
      const Vec2 end = point();
      add(bezierChain({at_, first, control_, end}), end);
    } else if (command == 'Q' || command == 'T') {
      control_ = command == 'Q' ? point() : mirrored("QT");
      const Vec2 end = point();
      add(bezierChain({at_, (at_ + control_ * 2) / 3, (end + control_ * 2) / 3, end}), end);
    } else if (command == 'A') {
      const Vec2 radii = scanner_.point();
      const double turn = toRadians(scanner_.number());
      const bool large = scanner_.flag();
      const bool positive = scanner_.flag();
      const Vec2 end = point();
      if (end != at_) add(arcBetween(at_, end, {std::abs(radii.x), std::abs(radii.y)}, turn, large, positive), end);
    } else {
      lineTo(start_);
      subpaths_.back().closed = true;
    }
    last_ = command;
  }

  Scanner scanner_;
  std::vector<Subpath> subpaths_{{}};
  Vec2 at_, start_, control_;
  char last_ = 'M';
};

Affine2 stepOf(std::string_view name, const std::vector<double>& v) {
  const size_t count = v.size();
  if (name == "matrix" && count == 6) return {{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}};
  if (name == "translate" && (count == 1 || count == 2)) return {.origin = {v[0], count == 2 ? v[1] : 0}};
  if (name == "scale" && (count == 1 || count == 2)) return {{v[0], 0}, {0, v.back()}};
  if (name == "skewX" && count == 1) return {.y = {std::tan(toRadians(v[0])), 1}};
  if (name == "skewY" && count == 1) return {.x = {1, std::tan(toRadians(v[0]))}};
  if (name != "rotate" || (count != 1 && count != 3))
    throw Error("bad-syntax", "a transform " + excerpt(name) + " is unknown or has the wrong count of numbers");
  const Vec2 centre = count == 3 ? Vec2{v[1], v[2]} : Vec2{};
  const Vec2 along = unitAt(toRadians(v[0]));
  return Affine2{along, perpendicular(along), centre} * Affine2{.origin = -centre};
}

}  // namespace

std::vector<double> numbersOf(std::string_view text) {
  std::vector<double> numbers;
  for (Scanner scanner(text); scanner.peek() != 0;) {
    numbers.push_back(scanner.number());
    if (scanner.rest().starts_with("px")) scanner = Scanner(scanner.rest().substr(2));
  }
  return numbers;
}

std::optional<double> lengthOf(std::string_view text) {
  Scanner scanner(text);
  if (!scanner.atNumber()) return {};
  const double value = scanner.number();
  constexpr std::array<std::pair<std::string_view, double>, 6> units{
      {{"mm", 96 / 25.4}, {"cm", 96 / 2.54}, {"in", 96}, {"pt", 96 / 72.0}, {"pc", 16}, {"em", 16}}};
  for (const auto& [name, size] : units) {
    if (scanner.rest().starts_with(name)) return value * size;
  }
  return scanner.rest().starts_with('%') ? std::nullopt : std::optional(value);
}

Affine2 transformOf(std::string_view text) {
  Affine2 map;
  for (Scanner scanner(text); scanner.peek() != 0 && scanner.rest() != "none";) {
    const std::string_view rest = scanner.rest();
    const size_t open = rest.find('(');
    const size_t close = rest.find(')');
    if (close == std::string_view::npos || open > close) scanner.fail("a transform");
    map = map * stepOf(withoutBlanks(rest.substr(0, open)), numbersOf(rest.substr(open + 1, close - open - 1)));
    scanner = Scanner(rest.substr(close + 1));
  }
  return map;
}

std::vector<Subpath> subpathsOf(std::string_view data) { return PathParser(data).parse(); }

int decimalsIn(std::string_view text) {
  size_t most = 0;
  for (size_t point = text.find('.'); point != std::string_view::npos; point = text.find('.', point + 1)) {
    most = std::max(most, std::min(text.size(), text.find_first_not_of("0123456789", point + 1)) - point - 1);
  }
  return static_cast<int>(std::min<size_t>(most, 20));
}

}  // namespace sanmen::svg
