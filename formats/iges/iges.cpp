// Recognises IGES, checks that the file is whole, and hands the work to the module.
#include "formats/iges/iges.hpp"

#include <TopoDS_Shape.hxx>

#include "core/ascii.hpp"
#include "formats/files.hpp"
#include "formats/model_losses.hpp"
#include "formats/model_text.hpp"
#include "formats/modules/load.hpp"
#include "formats/modules/modules.hpp"
#include "formats/wild_numbers.hpp"

namespace sanmen {
namespace {

constexpr size_t sectionColumn = 72;
constexpr size_t recordLength = 80;

/// Those of the parameter section, up to any string in the line.
void refuseWildParameters(std::string_view bytes) {
  constexpr size_t parameterColumns = 64;
  for (long number = 1; !bytes.empty(); ++number) {
    const std::string_view line = bytes.substr(0, bytes.find('\n'));
    bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
    if (line.size() <= sectionColumn || line[sectionColumn] != 'P') continue;
    refuseWildNumbers(line.substr(0, std::min(line.find('H'), parameterColumns)), number);
  }
}

}  // namespace

bool recognisesIges(std::string_view head, size_t /*fileSize*/) {
  return head.find_first_of("\r\n") >= recordLength && head.size() >= recordLength && head[sectionColumn] == 'S' &&
         numberIn<int>(head.substr(sectionColumn + 1, recordLength - sectionColumn - 1)).has_value();
}

Model readIges(const Reading& reading) {
  std::string_view bytes = reading.bytes;
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  const std::string_view whole = bytes.substr(0, bytes.find_last_of("0123456789") + 1);
  if (whole.size() < recordLength || whole[whole.size() - recordLength + sectionColumn] != 'T') {
    throw Error("truncated", "the IGES file does not end with its terminate record",
                {.line = std::ranges::count(whole, '\n') + 1});
  }
  refuseWildParameters(whole);
  Model model;
  // Strings are counted in bytes, so the text is decoded only once they are out.
  SANMEN_ENTRY_POINT("sanmen_iges.so", sanmenReadIges)({bytes, reading.path, reading.options, reading.findings}, model);
  forEachNode(model.root, [&](Node& node) { node.name = decodeModelText(node.name, reading.options); });
  return model;
}

std::string writeIges(const Model& model, Writing& writing) {
  countLosses(model, {.names = true, .colours = true}, writing.findings.losses);
  std::vector<Node> parts;
  for (const PlacedNode& leaf : leavesOf(model)) {
    const Node& node = *leaf.node;
    if (node.annotation) continue;
    const TopoDS_Shape shape =
        node.shape ? transformed(*node.shape, leaf.toWorld) : facetedShape(transformed(*node.mesh, leaf.toWorld));
    parts.push_back({.name = node.name, .colour = leaf.colour, .shape = share(shape)});
  }
  if (parts.empty()) throw nothingToWrite("IGES");
  std::string bytes;
  SANMEN_ENTRY_POINT("sanmen_iges.so", sanmenWriteIges)(parts, outputTime(), writing.findings.losses, bytes);
  return bytes;
}

}  // namespace sanmen
