// Calls the kernel's reader and writer on streams in memory.
#include "formats/brep/brep.hpp"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <TopExp_Explorer.hxx>
#include <iostream>
#include <sstream>

#include "core/ascii.hpp"
#include "formats/model_losses.hpp"
#include "formats/model_text.hpp"
#include "formats/wild_numbers.hpp"

namespace sanmen {
namespace {

bool startsWithin(std::string_view bytes, std::string_view signature) {
  return bytes.substr(0, 100).find(signature) != std::string_view::npos;
}

/// The kernel's reader prints its complaints on standard output.
class Silence {
 public:
  Silence() : buffer_(std::cout.rdbuf(nullptr)) {}
  Silence(const Silence&) = delete;
  Silence& operator=(const Silence&) = delete;
  ~Silence() { std::cout.rdbuf(buffer_); }

 private:
  std::streambuf* buffer_;
};

[[noreturn]] void refuseWhereItStopped(const std::istringstream& stream, bool binary) {
  const std::string read = stream.str().substr(0, stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
  const bool ended = stream.view().find_first_not_of(" \n", read.size()) == std::string::npos;
  std::string message = ended ? "the BREP file ends early" : "this is not well-formed BREP";
  if (binary) message += ", at byte " + std::to_string(read.size());
  throw Error(ended ? "truncated" : "bad-syntax", message,
              {.line = binary ? 0 : std::ranges::count(withoutTrailingBlanks(read), '\n') + 1});
}

}  // namespace

bool recognisesBrep(std::string_view head, size_t /*fileSize*/) { return startsWithin(head, "CASCADE Topology V"); }

Model readBrep(const Reading& reading) {
  const bool binary =
      startsWithin(reading.bytes, "Open CASCADE Topology V") && reading.bytes.find('\0') != std::string_view::npos;
  std::istringstream stream(binary ? std::string(reading.bytes)
                                   : decodeModelText(reading.bytes, reading.options) + '\n');
  if (!binary) refuseWildNumbers(stream.view());
  // The kernel never looks at the stream's state, and would go on for ever at the end of a short file.
  stream.exceptions(std::ios::failbit | std::ios::badbit);
  TopoDS_Shape shape;
  try {
    const Silence silence;
    if (binary) {
      BinTools::Read(shape, stream);
    } else {
      BRepTools::Read(shape, stream, BRep_Builder());
    }
  } catch (const std::ios::failure&) {
    refuseWhereItStopped(stream, binary);
  } catch (const Standard_Failure&) {
    refuseWhereItStopped(stream, binary);
  }
  if (shape.IsNull()) refuseWhereItStopped(stream, binary);
  return modelOf(shape);
}

std::string writeBrep(const Model& model, Writing& writing) {
  countLosses(model, {}, writing.findings.losses);
  const TopoDS_Shape shape = shapeOf(model);
  if (!TopExp_Explorer(shape, TopAbs_VERTEX).More()) throw nothingToWrite("BREP");
  std::ostringstream stream;
  stream << "DBRep_DrawableShape\n";
  BRepTools::Write(shape, stream, false, false, TopTools_FormatVersion_VERSION_1);
  stream << '\n';
  return stream.str();
}

}  // namespace sanmen
