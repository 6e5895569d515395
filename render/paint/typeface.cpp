// Opens FreeType and the font on first use, and flattens glyphs.
#include "render/paint/typeface.hpp"

#include <fmt/core.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include <array>

#include "render/shared_library.hpp"

namespace sanmen::rendering {
namespace {

constexpr const char* defaultFont = "/usr/share/fonts/opentype/ipaexfont-gothic/ipaexg.ttf";
constexpr int chordsPerCurve = 6;

/// What to draw for signs that drawings use and Japanese fonts often lack.
char32_t substituteFor(char32_t character) {
  constexpr std::u32string_view wanted = U"⌀∅⌒\t\u00a0\u2009";
  constexpr std::u32string_view instead = U"ØØ∩   ";
  const size_t index = wanted.find(character);
  return index == std::u32string_view::npos ? character : instead[index];
}

Vec2 plain(const FT_Vector* point) { return {static_cast<double>(point->x), static_cast<double>(point->y)}; }

/// Continues the last outline along the Bézier curve with these further poles.
int addCurve(void* outlines, std::initializer_list<Vec2> poles) {
  std::vector<Vec2>& outline = static_cast<Outlines*>(outlines)->back();
  const Vec2 start = outline.back();
  const int chords = poles.size() == 1 ? 1 : chordsPerCurve;
  for (int i = 1; i <= chords; ++i) {
    const double t = static_cast<double>(i) / chords;
    std::array<Vec2, 4> points{start};
    std::ranges::copy(poles, points.begin() + 1);
    for (size_t count = poles.size(); count > 0; --count) {
      for (size_t k = 0; k < count; ++k) points[k] = points[k] * (1 - t) + points[k + 1] * t;
    }
    outline.push_back(points[0]);
  }
  return 0;
}

constexpr FT_Outline_Funcs outlineReader{
    [](const FT_Vector* to, void* outlines) {
      static_cast<Outlines*>(outlines)->push_back({plain(to)});
      return 0;
    },
    [](const FT_Vector* to, void* outlines) { return addCurve(outlines, {plain(to)}); },
    [](const FT_Vector* pole, const FT_Vector* to, void* outlines) {
      return addCurve(outlines, {plain(pole), plain(to)});
    },
    [](const FT_Vector* first, const FT_Vector* second, const FT_Vector* to, void* outlines) {
      return addCurve(outlines, {plain(first), plain(second), plain(to)});
    },
    0,
    0};

}  // namespace

struct Typeface::Face {
  SharedLibrary library{"libfreetype.so.6", "libfreetype6"};
  SANMEN_IMPORT(FT_Init_FreeType);
  SANMEN_IMPORT(FT_Done_FreeType);
  SANMEN_IMPORT(FT_New_Face);
  SANMEN_IMPORT(FT_Get_Char_Index);
  SANMEN_IMPORT(FT_Load_Glyph);
  SANMEN_IMPORT(FT_Outline_Decompose);
  FT_Library freeType = nullptr;
  FT_Face face = nullptr;
};

Typeface::Typeface(std::string file) : file_(file.empty() ? defaultFont : std::move(file)) {}

Typeface::~Typeface() {
  if (face_) face_->FT_Done_FreeType(face_->freeType);
}

Glyph Typeface::load(char32_t character) {
  if (!face_ && failure_.empty()) {
    try {
      face_ = std::make_unique<Face>();
      if (face_->FT_Init_FreeType(&face_->freeType) != 0 ||
          face_->FT_New_Face(face_->freeType, file_.c_str(), 0, &face_->face) != 0 || face_->face->units_per_EM == 0) {
        failure_ = fmt::format(
            "cannot read the font {}; install the package fonts-ipaexfont-gothic, or name an "
            "outline font with --font",
            file_);
      }
    } catch (const Error& error) {
      failure_ = error.what();
    }
  }
  if (!failure_.empty()) return {};

  FT_UInt index = face_->FT_Get_Char_Index(face_->face, character);
  if (index == 0) index = face_->FT_Get_Char_Index(face_->face, substituteFor(character));
  if (index == 0 || face_->FT_Load_Glyph(face_->face, index, FT_LOAD_NO_SCALE) != 0) {
    missing_.insert(character);
    return {{{{0.1, 0}, {0.6, 0}, {0.6, 0.72}, {0.1, 0.72}}, {{0.15, 0.05}, {0.15, 0.67}, {0.55, 0.67}, {0.55, 0.05}}},
            0.7};
  }
  const double em = face_->face->units_per_EM;
  Glyph glyph{{}, static_cast<double>(face_->face->glyph->advance.x) / em};
  face_->FT_Outline_Decompose(&face_->face->glyph->outline, &outlineReader, &glyph.outlines);
  transformOutlines(glyph.outlines, {{1 / em, 0}, {0, 1 / em}, {}});
  return glyph;
}

const Glyph& Typeface::glyph(char32_t character) {
  const auto [entry, isNew] = glyphs_.try_emplace(character);
  if (isNew) entry->second = load(character);
  return entry->second;
}

void Typeface::report(Diagnostics& diagnostics) const {
  if (!failure_.empty())
    diagnostics.push_back({Severity::Warning, "missing-font", "text is left out: " + failure_, {}});
  if (missing_.empty()) return;
  diagnostics.push_back({Severity::Warning,
                         "missing-glyph",
                         fmt::format("the font lacks {} characters, the first being U+{:04X}; they are drawn as boxes",
                                     missing_.size(), static_cast<std::uint32_t>(*missing_.begin())),
                         {}});
}

}  // namespace sanmen::rendering
