// What the commands that write documents share: the options of the writers, and reporting what was lost.
#pragma once

#include "cli/command.hpp"
#include "formats/formats.hpp"

namespace sanmen {

/// --deflection, --angle, --ascii, --step-schema and --dxf-version.
std::vector<Option> writeOptions();
/// Reads them. Throws usage errors.
WriteOptions writeOptionsFrom(const Arguments& arguments);

/// --dxf-version alone.
Option dxfVersionOption();

/// Writes every output of the job, a PNG as a picture, and puts in `result` the files, what `reading` found, and all
/// losses as warnings and as the field `losses`. Nothing is written if one of the formats cannot hold the document.
void writeOutputs(const Document& document, const Findings& reading, const Job& job, const WriteOptions& options,
                  Result& result);

/// The same where each output has a document of its own.
void writeOutputs(const std::function<Document(const Output&)>& documentFor, const Findings& reading,
                  const std::vector<Output>& outputs, const WriteOptions& options, Result& result);

}  // namespace sanmen
