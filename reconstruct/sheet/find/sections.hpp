// Finds which views are sections, where they cut, and what their hatching says is material.
#pragma once

#include "reconstruct/sheet/find/layout.hpp"

namespace sanmen::sheet {

/// A section, in the sheet's coordinates.
struct SectionMarks {
  /// A point, in another panel, of the line along which it cuts.
  struct Trace {
    size_t panel = 0;
    Vec2 point;
  };

  size_t panel = 0;
  std::string title;
  std::vector<Trace> traces;  ///< Likeliest first; with none it cuts through the middle.
  bool marked = false;        ///< The first trace carries the section's letter.
  Outlines hatched;
  std::vector<Vec2> seeds;  ///< Points on hatching that is drawn as plain lines.
};

/// Marks families of slanted, parallel lines as hatching: set aside where a title or a thin pen bears that out, and
/// otherwise only doubted.
void findHatchLines(Marks& marks, const Layout& layout);

/// Hatch lines count where they are not among their panel's own lines.
std::vector<SectionMarks> findSections(const Marks& marks, const Layout& layout);

/// Makes a section of its view. `views` are the clean views of the layout's panels, in the same order, and `choice`
/// picks a trace. Returns the words that say what was decided.
std::string applySection(const SectionMarks& section, size_t choice, double tolerance, Views& views);

}  // namespace sanmen::sheet
