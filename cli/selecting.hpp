// Reads what a command is to work on: the part of its input that --select names, or a further file.
#pragma once

#include "cli/command.hpp"
#include "core/edit/selection.hpp"
#include "formats/formats.hpp"

namespace sanmen {

Option selectOption();
/// Throws usage errors.
Selection selectionFrom(const Arguments& arguments);

/// Reads a document and drops all that is not selected.
Document readSelected(const std::filesystem::path& path, const ReadOptions& options, const Selection& selection,
                      Findings& findings);

/// Reads a file that an option names. Its errors and warnings name it.
Document readSecondInput(const std::filesystem::path& path, const Job& job, Findings& findings);

}  // namespace sanmen
