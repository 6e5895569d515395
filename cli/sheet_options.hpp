// The options that override how a drawing sheet is read.
#pragma once

#include "cli/command.hpp"
#include "reconstruct/sheet/sheet.hpp"

namespace sanmen {

/// --projection, --scale, --view and the others.
std::vector<Option> sheetOptions();
/// Reads them. Throws usage errors.
SheetOptions sheetOptionsFrom(const Arguments& arguments);
/// Reads --scale alone, as drawn size over true size.
std::optional<double> scaleFrom(const Arguments& arguments);

}  // namespace sanmen
