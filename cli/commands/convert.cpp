// sanmen convert: any format to any other of its kind.
#include "cli/commands/commands.hpp"
#include "cli/selecting.hpp"
#include "cli/writing.hpp"

namespace sanmen {

Command convertCommand() {
  std::vector<Option> offered = writeOptions();
  offered.push_back(selectOption());
  return {
      .name = "convert",
      .summary = "Convert drawings to drawings and models to models",
      .description =
          "Drawings are written as dxf, sfc, p21, sfz, p2z, svg or png; models as step, iges, brep, sf3, stl, obj, "
          "gltf, glb, wrl, dxf or png. Whatever the output cannot hold is approximated or dropped, and counted in a "
          "warning; with --strict that is exit status 1.",
      .examples = {"sanmen convert plan.sfc -o plan.dxf -o plan.svg",
                   "sanmen convert part.step -o part.stl --deflection 0.05",
                   "sanmen convert delivery/ --out-dir dxf --to dxf --dxf-version r2000"},
      .options = std::move(offered),
      .writes = Command::Writes::Always,
      .prepare = [](const Arguments& arguments) -> Task {
        return [options = writeOptionsFrom(arguments), selection = selectionFrom(arguments)](const Job& job,
                                                                                             Result& result) {
          Findings findings;
          const Document document = readSelected(job.input, {.encoding = job.encoding}, selection, findings);
          writeOutputs(document, findings, job, options, result);
        };
      }};
}

}  // namespace sanmen
