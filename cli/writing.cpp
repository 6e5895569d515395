// Writes a job's outputs and reports their losses.
#include "cli/writing.hpp"

#include "cli/pictures.hpp"

namespace sanmen {
namespace {

/// `output` is empty for what was lost in reading.
void report(const Findings& findings, const std::string& output, Result& result, Json::Array& losses) {
  result.diagnostics.insert(result.diagnostics.end(), findings.diagnostics.begin(), findings.diagnostics.end());
  for (Diagnostic& warning : findings.losses.warnings()) {
    warning.place.file = output;
    result.diagnostics.push_back(std::move(warning));
  }
  for (const Loss& loss : findings.losses.all()) {
    Json::Object fields{
        {"kind", loss.kind}, {"count", loss.count}, {"action", loss.dropped ? "dropped" : "approximated"}};
    if (!loss.dropped) fields.insert(fields.end(), {{"as", loss.as}, {"tolerance", loss.tolerance}});
    if (!output.empty()) fields.emplace_back("output", output);
    losses.emplace_back(fields);
  }
}

void writeOne(const Document& document, const Output& output, const WriteOptions& options, Result& result,
              Json::Array& losses) {
  Findings findings;
  const auto write = [&](const auto& content) {
    if (output.format == "png") return writePicture(render(content, {}, findings.diagnostics), output.path, result);
    std::ranges::move(writeDocument(content, output.path, output.format, options, findings),
                      std::back_inserter(result.outputs));
  };
  std::visit(write, document);
  report(findings, output.path, result, losses);
}

}  // namespace

Option dxfVersionOption() {
  return {"--dxf-version",
          "VERSION",
          "The version of DXF (default r2013); the older two are in Shift_JIS",
          {"r2013", "r2000", "r12"}};
}

std::vector<Option> writeOptions() {
  return {{"--deflection", "MM", "How far a mesh may lie from the surface (default a thousandth of each part's size)"},
          {"--angle", "DEGREES", "The greatest turn between neighbouring facets (default 20)"},
          {"--ascii", "", "Write STL as text, not binary"},
          {"--step-schema", "SCHEMA", "The schema of STEP (default ap214)", {"ap214", "ap242"}},
          dxfVersionOption()};
}

WriteOptions writeOptionsFrom(const Arguments& arguments) {
  WriteOptions options{.stepSchema = arguments.text("--step-schema").value_or(""),
                       .dxfVersion = arguments.text("--dxf-version").value_or(""),
                       .asciiStl = arguments.has("--ascii")};
  options.mesh.deflection = arguments.number("--deflection", 1e-6, 1e6).value_or(options.mesh.deflection);
  options.mesh.angle = arguments.number("--angle", 0.5, 90).value_or(options.mesh.angle);
  return options;
}

void writeOutputs(const Document& document, const Findings& reading, const Job& job, const WriteOptions& options,
                  Result& result) {
  for (const Output& output : job.outputs) {
    if (output.format != "png") requireWritable(document, output.path, output.format);
  }
  Json::Array losses;
  report(reading, "", result, losses);
  for (const Output& output : job.outputs) writeOne(document, output, options, result, losses);
  result.fields.emplace_back("losses", losses);
}

void writeOutputs(const std::function<Document(const Output&)>& documentFor, const Findings& reading,
                  const std::vector<Output>& outputs, const WriteOptions& options, Result& result) {
  Json::Array losses;
  report(reading, "", result, losses);
  for (const Output& output : outputs) writeOne(documentFor(output), output, options, result, losses);
  result.fields.emplace_back("losses", losses);
}

}  // namespace sanmen
