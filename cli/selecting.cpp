// Reads what a command is to work on: the part of its input that --select names, or a further file.
#include "cli/selecting.hpp"

#include "formats/within_file.hpp"

namespace sanmen {

Option selectOption() {
  return {
      "--select",
      "WHAT",
      "Take only what matches: a name, or terms such as kind=circle,layer!=Hidden* (keys: name, kind, layer, group, "
      "id); repeat it to take more",
      {},
      true};
}

Selection selectionFrom(const Arguments& arguments) {
  Selection selection;
  for (const std::string& text : arguments.texts("--select")) selection.emplace_back(text);
  return selection;
}

Document readSelected(const std::filesystem::path& path, const ReadOptions& options, const Selection& selection,
                      Findings& findings) {
  Document document = readDocument(path, options, findings);
  if (auto* model = std::get_if<Model>(&document)) keepSelected(*model, selection);
  if (auto* drawing = std::get_if<Drawing>(&document)) keepSelected(*drawing, selection, findings.diagnostics);
  return document;
}

Document readSecondInput(const std::filesystem::path& path, const Job& job, Findings& findings) {
  return withinFile(path, findings, [&] { return readDocument(path, {.encoding = job.encoding}, findings); });
}

}  // namespace sanmen
