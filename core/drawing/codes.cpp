// The dashes of the predefined line types.
#include "core/drawing/codes.hpp"

namespace sanmen {

LineType standardLineType(int code) {
  // Long, medium and short dashes, and dots.
  constexpr std::array<std::string_view, 15> dashes{"",    "m",  "m",   "l.",  "l..",  "l...", ".",    "ls",
                                                    "lss", "m.", "mm.", "m..", "mm..", "m...", "mm..."};
  constexpr int spaced = 3;
  LineType type{std::string(standardLineTypeNames[code - 1]), "", {}, true};
  for (const char dash : dashes[code - 1]) {
    type.pattern.push_back(dash == 'l' ? 12 : dash == 'm' ? 6 : dash == 's' ? 3.5 : 0.25);
    type.pattern.push_back(code == spaced ? 6 : 1.5);
  }
  return type;
}

}  // namespace sanmen
