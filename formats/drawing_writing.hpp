// The steps that the writers of drawings share.
#pragma once

#include <unordered_map>

#include "core/drawing.hpp"
#include "core/losses.hpp"

namespace sanmen {

/// Hands out names that differ from one another.
class UniqueNames {
 public:
  explicit UniqueNames(bool caseMatters = false) : caseMatters_(caseMatters) {}

  /// The name, cut to `maxBytes`, with a number at its end if it is taken.
  std::string claim(std::string_view wanted, size_t maxBytes);

 private:
  bool caseMatters_;
  std::unordered_map<std::string, int> lastNumbers_;
};

/// Millimetres for one unit of the drawing, a drawing without units being taken to be in millimetres.
inline double millimetresOf(const Drawing& drawing) {
  return drawing.millimetresPerUnit > 0 ? drawing.millimetresPerUnit : 1;
}

/// Pointers to the strings of a title block.
template <class AnyTitleBlock>
auto fieldsOf(AnyTitleBlock& title) {
  return std::array{&title.project, &title.works, &title.contractClass, &title.title, &title.number,
                    &title.kind,    &title.scale, &title.contractor,    &title.client};
}

/// Counts what only SXF can hold: the title block's fields, the background colour and attached files.
void dropSxfExtras(const Drawing& drawing, Losses& losses);

/// Throws `Error` for a number that could not be read back: placing and scaling can take one far past what was read.
void requireWritable(double value);

/// The shortest digits that read back as the same number, or at most so many decimals. Never an exponent, never "-0".
void appendNumber(std::string& text, double value);
void appendNumber(std::string& text, double value, int decimals);

}  // namespace sanmen
