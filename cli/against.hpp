// check --against: holds a model against its drawing, or against another model.
#pragma once

#include "cli/command.hpp"
#include "formats/formats.hpp"
#include "reconstruct/sheet/sheet.hpp"

namespace sanmen {

/// --against, and the options that say how its drawing is read.
std::vector<Option> againstOptions();

class Against {
 public:
  /// None unless --against is given. Throws usage errors.
  static std::optional<Against> from(const Arguments& arguments);

  /// Adds each difference between the input, read `asWritten`, and the reference to the result as an error, and the
  /// field `matches`.
  void compare(const Document& asWritten, const Job& job, Result& result) const;

 private:
  Against(std::filesystem::path reference, SheetOptions sheet)
      : reference_(std::move(reference)), sheet_(std::move(sheet)) {}
  std::filesystem::path referenceFor(const std::filesystem::path& input) const;

  std::filesystem::path reference_;
  SheetOptions sheet_;
};

}  // namespace sanmen
