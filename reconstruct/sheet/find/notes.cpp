// What the words on a sheet say: values of dimensions, scale, units, thickness, projection and sections.
#include "reconstruct/sheet/find/notes.hpp"

#include <charconv>

#include "core/text_decoding.hpp"

namespace sanmen::sheet {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLetter(char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); }

/// Reads along a text.
struct Cursor {
  std::string_view rest;

  /// Takes the first of `words` that comes next, and the spaces before it.
  bool take(std::initializer_list<std::string_view> words) {
    skipSpaces();
    const auto* word = std::ranges::find_if(words, [&](std::string_view w) { return rest.starts_with(w); });
    if (word != words.end()) rest.remove_prefix(word->size());
    return word != words.end();
  }
  void skipSpaces() { rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(' '))); }

  /// A positive number, with a point or a comma.
  std::optional<DimensionValue> number() {
    skipSpaces();
    std::string digits;
    double rounding = 0.5;
    bool fraction = false;
    for (; !rest.empty(); rest.remove_prefix(1)) {
      if (isDigit(rest[0])) {
        digits += rest[0];
        if (fraction) rounding /= 10;
      } else if (!fraction && (rest[0] == '.' || rest[0] == ',') && rest.size() > 1 && isDigit(rest[1])) {
        digits += '.';
        fraction = true;
      } else {
        break;
      }
    }
    double value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value > 0 && value < 1e9 ? std::optional(DimensionValue{value, rounding}) : std::nullopt;
  }
};

/// Calls `read` at the start of each word or number, until it gives a value.
template <class Read>
std::optional<double> firstIn(std::string_view text, Read read) {
  for (size_t i = 0; i < text.size(); ++i) {
    const bool within =
        i > 0 && (isDigit(text[i - 1]) || text[i - 1] == '.' || (isLetter(text[i - 1]) && !isDigit(text[i])));
    if (within) continue;
    if (const std::optional<double> value = read(Cursor{text.substr(i)})) return value;
  }
  return {};
}

std::optional<double> ratioAt(Cursor cursor, bool slashToo) {
  const auto drawn = cursor.number();
  if (!drawn || !(cursor.take({":"}) || (slashToo && cursor.take({"/"})))) return {};
  const auto real = cursor.number();
  if (!real || cursor.take({":", "/"}) || std::min(drawn->value, real->value) > 3) return {};
  return drawn->value / real->value;
}

bool namesScale(std::string_view text) {
  return mentions(text, {"SCALE", "尺度", "尺 度", "縮尺", "STAB", "CHELLE", "ESCALA", "SCALA", "比例", "S="});
}

std::optional<double> thicknessAt(Cursor cursor) {
  if (cursor.take(
          {"THICKNESS", "Thickness", "thickness", "THK", "Thk", "thk", "板厚", "厚さ", "厚み", "Dicke", "T=", "t"})) {
    cursor.take({":", "=", ". "});
    cursor.take({"t"});
    const auto value = cursor.number();
    if (!value || (!cursor.rest.empty() && isLetter(cursor.rest[0]) && !cursor.take({"mm", "MM", "x", "X"}))) return {};
    return value->value;
  }
  const auto value = cursor.number();
  cursor.take({"mm", "MM", "\""});
  const bool follows = cursor.take({"THK", "thk", "THICK", "thick", "Thick"}) || cursor.rest == "t";
  return value && follows ? std::optional(value->value) : std::nullopt;
}

}  // namespace

std::string plainText(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    char32_t character = takeCharacter(text);
    if (character >= U'！' && character <= U'～') character -= U'！' - U'!';
    if (character == U'　' || character == U'\n' || character == U'\u00A0') character = U' ';
    if (character != U' ' || !plain.empty()) appendUtf8(plain, character);
  }
  while (plain.ends_with(' ')) plain.pop_back();
  return plain;
}

bool mentions(std::string_view text, std::initializer_list<std::string_view> words) {
  const std::string upper = upperCase(text);
  return std::ranges::any_of(words, [&](std::string_view word) { return upper.find(word) != std::string::npos; });
}

std::optional<DimensionValue> dimensionValue(std::string_view text) {
  Cursor cursor{text};
  cursor.take({"(", "["});
  if (Cursor count = cursor; count.number() && count.take({"X", "x", "×", "-"})) {
    count.skipSpaces();
    if (!count.rest.empty() && !isDigit(count.rest[0])) cursor = count;
  }
  cursor.take({"S"});
  const bool diameter = cursor.take({"⌀", "Ø", "ø", "φ", "Φ", "ϕ", "∅", "%%c", "%%C"});
  cursor.take({"R", "□"});
  auto value = cursor.number();
  if (!value || cursor.take({"°", "/", ":", "X", "x", "×", "%%d"})) return {};
  value->diameter = diameter || cursor.take({"DIA"});
  return value;
}

std::optional<double> threadDiameter(std::string_view text) {
  for (size_t i = 0; i + 1 < text.size(); ++i) {
    const bool inWord = i > 0 && isLetter(text[i - 1]) && upperCase(text[i - 1]) != 'X';
    if (text[i] != 'M' || inWord || !isDigit(text[i + 1])) continue;
    if (const auto size = Cursor{text.substr(i + 1)}.number()) return size->value;
  }
  return {};
}

std::optional<Noted<double>> notedScale(const std::vector<Label>& labels) {
  std::optional<Noted<double>> best;
  double bestDoubt = infinity;
  for (const Label& label : labels) {
    if (mentions(label.text, {"DETAIL", "詳細", "拡大", "ISO"}) || label.text.ends_with(')')) continue;
    // The value stands after its word, or alone in the cell next to it.
    const bool named = namesScale(label.text);
    const auto ratio =
        named ? firstIn(label.text, [](Cursor cursor) { return ratioAt(cursor, true); }) : ratioAt({label.text}, true);
    if (!ratio) continue;
    double doubt = named ? 0 : infinity;
    for (const Label& word : labels) {
      if (doubt > 0 && namesScale(word.text))
        doubt = std::min(doubt, distance(word.centre, label.centre) / label.height);
    }
    constexpr double farthestCell = 15;
    if (doubt > farthestCell)
      doubt = ratioAt({label.text}, false) && label.text.size() <= 7 ? 2 * farthestCell : infinity;
    if (doubt >= bestDoubt) continue;
    bestDoubt = doubt;
    best = {*ratio, label.text};
  }
  return best;
}

std::optional<Noted<double>> notedUnit(const std::vector<Label>& labels) {
  for (const Label& label : labels) {
    if (!mentions(label.text, {"DIMENSION", "UNIT", "単位", "MASSE IN"})) continue;
    const bool metric = mentions(label.text, {"MM", "MILLIMET"});
    if (metric != mentions(label.text, {"INCH"})) return Noted<double>{metric ? 1 : inch, label.text};
  }
  return {};
}

std::optional<Noted<double>> notedThickness(const std::vector<Label>& labels) {
  for (const Label& label : labels) {
    if (const auto value = firstIn(label.text, thicknessAt)) return Noted<double>{*value, label.text};
  }
  for (const Label& word : labels) {
    if (!mentions(word.text, {"板厚", "THICKNESS", "THK"})) continue;
    const Label* cell = nullptr;
    double nearest = 10 * word.height;
    for (const Label& label : labels) {
      const Vec2 offset = label.centre - word.centre;
      const bool beside =
          (offset.x > 0 && std::abs(offset.y) < 1.5 * word.height) || (offset.y < 0 && std::abs(offset.x) < word.width);
      if (!beside || length(offset) >= nearest) continue;
      nearest = length(offset);
      cell = &label;
    }
    Cursor cursor{cell != nullptr ? std::string_view(cell->text) : ""};
    cursor.take({"T"});
    if (const auto value = cursor.number()) return Noted<double>{value->value, word.text + " " + cell->text};
  }
  return {};
}

std::optional<Noted<ProjectionAngle>> notedProjection(const std::vector<Label>& labels) {
  for (const Label& label : labels) {
    if (mentions(label.text, {"三角法", "3角法", "第三角", "THIRD ANGLE", "THIRD-ANGLE", "3RD ANGLE", "METHODE 3"})) {
      return Noted<ProjectionAngle>{ProjectionAngle::Third, label.text};
    }
    if (mentions(label.text, {"一角法", "1角法", "第一角", "FIRST ANGLE", "FIRST-ANGLE", "1ST ANGLE", "METHODE 1"})) {
      return Noted<ProjectionAngle>{ProjectionAngle::First, label.text};
    }
  }
  return {};
}

std::optional<std::string> sectionLetter(std::string_view text) {
  for (size_t i = 0; i < text.size(); ++i) {
    if (!isLetter(text[i]) || (i > 0 && isLetter(text[i - 1]))) continue;
    Cursor cursor{text.substr(i + 1)};
    if (cursor.take({"-", "–", "—", "−", "ー", "―"}) && cursor.take({text.substr(i, 1)}) &&
        (cursor.rest.empty() || !isLetter(cursor.rest[0])) && !mentions(text, {"VIEW", "矢視"})) {
      return std::string(1, text[i]);
    }
  }
  if (text.size() < 16 && mentions(text, {"SECTION", "断面", "SCHNITT"})) return "";
  return {};
}

}  // namespace sanmen::sheet
