// The outlines of a font's characters, read through FreeType.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>

#include "core/diagnostics.hpp"
#include "render/paint/canvas.hpp"

namespace sanmen::rendering {

/// In ems, from the start of the base line. Outlines are filled by the non-zero rule.
struct Glyph {
  Outlines outlines;
  double advance = 0;
};

/// Loads nothing until a character is asked for.
class Typeface {
 public:
  /// An empty `file` is IPAex Gothic.
  explicit Typeface(std::string file);
  ~Typeface();
  Typeface(const Typeface&) = delete;
  Typeface& operator=(const Typeface&) = delete;

  /// Empty without a font. A character that the font lacks is an open box.
  const Glyph& glyph(char32_t character);
  /// Warns of a font, or characters, that were wanted and not found.
  void report(Diagnostics& diagnostics) const;

 private:
  struct Face;
  Glyph load(char32_t character);

  std::string file_, failure_;
  std::unique_ptr<Face> face_;
  std::map<char32_t, Glyph> glyphs_;
  std::set<char32_t> missing_;
};

}  // namespace sanmen::rendering
