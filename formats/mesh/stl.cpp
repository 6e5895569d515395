// STL, binary and text. Its triangles share no vertices, so those at one place are merged on reading.
#include <bit>
#include <cstring>
#include <span>

#include "formats/mesh/mesh_formats.hpp"
#include "formats/mesh/mesher.hpp"
#include "formats/mesh/words.hpp"
#include "formats/model_losses.hpp"
#include "formats/model_text.hpp"

namespace sanmen {
namespace {

static_assert(std::endian::native == std::endian::little);
constexpr size_t commentSize = 80;
constexpr size_t headerSize = commentSize + sizeof(uint32_t);
constexpr size_t facetSize = 50;
using Facet = std::array<std::array<float, 3>, 4>;  ///< The normal and the corners.

size_t statedCount(std::string_view bytes) {
  uint32_t count = 0;
  std::memcpy(&count, bytes.data() + commentSize, sizeof count);
  return count;
}

bool hasBinarySize(std::string_view head, size_t fileSize) {
  return head.size() >= headerSize && fileSize == headerSize + statedCount(head) * facetSize;
}

/// Many binary files start with "solid" too.
bool looksLikeText(std::string_view head) {
  const std::string start = upperCase(withoutBlanks(head.substr(0, 1024)));
  return start.starts_with("SOLID") && start.find('\0') == std::string::npos;
}

void addTriangle(Mesh& mesh) {
  const auto end = static_cast<uint32_t>(mesh.vertices.size());
  mesh.triangles.push_back({end - 3, end - 2, end - 1});
}

Node readBinary(const Reading& reading) {
  const std::string_view bytes = reading.bytes;
  if (bytes.size() < headerSize) {
    throw Error("truncated", fmt::format("the STL file ends inside its header, at byte {}", bytes.size()));
  }
  const size_t count = statedCount(bytes);
  const size_t present = (bytes.size() - headerSize) / facetSize;
  if (present < count)
    throw Error("truncated", fmt::format("the STL file states {} triangles and ends after {}, at byte {}", count,
                                         present, bytes.size()));
  if (present > count)
    reading.fault("count-mismatch",
                  fmt::format("the STL file states {} triangles and has room for {}", count, present));
  refuseTooManyTriangles(count);
  Mesh mesh;
  mesh.vertices.reserve(3 * count);
  for (size_t i = 0; i < count; ++i) {
    Facet facet;
    std::memcpy(&facet, bytes.data() + headerSize + i * facetSize, sizeof facet);
    for (const auto& [x, y, z] : std::span(facet).subspan(1)) {
      if (!(std::abs(x) + std::abs(y) + std::abs(z) <= limits::meshNumber)) {
        throw Error(
            "bad-number",
            fmt::format("triangle {} has a coordinate that is not finite or is over {:g}", i + 1, limits::meshNumber),
            {.face = static_cast<int>(i + 1)});
      }
      mesh.vertices.push_back({x, y, z});
    }
    addTriangle(mesh);
  }
  return {.mesh = std::make_shared<Mesh>(welded(mesh))};
}

/// Reads from after "solid" to the end of the line of "endsolid".
Node readTextSolid(Words& words) {
  Node node{.name = std::string(words.restOfLine()), .line = words.place().line};
  const auto expect = [&](std::string_view found, std::string_view wanted) {
    if (equalIgnoringCase(found, wanted)) return;
    if (found.empty())
      throw Error("truncated", fmt::format("the file ends where '{}' should be", wanted), words.place());
    throw Error("bad-syntax", fmt::format("'{}' should be here, not {}", wanted, excerpt(found)), words.place());
  };
  Mesh mesh;
  for (std::string_view word = words.anyWord(); !equalIgnoringCase(word, "endsolid"); word = words.anyWord()) {
    expect(word, word.empty() ? "endsolid" : "facet");
    // The normal is not read: the order of the corners says the same, and exporters leave "nan" there.
    word = words.anyWord();
    if (equalIgnoringCase(word, "normal")) {
      for (int i = 0; i < 4; ++i) word = words.anyWord();
    }
    expect(word, "outer");
    expect(words.anyWord(), "loop");
    for (int corner = 0; corner < 3; ++corner) {
      expect(words.anyWord(), "vertex");
      mesh.vertices.push_back(words.point());
    }
    expect(words.anyWord(), "endloop");
    expect(words.anyWord(), "endfacet");
    addTriangle(mesh);
    refuseTooManyTriangles(mesh.triangles.size());
  }
  words.restOfLine();
  node.mesh = std::make_shared<Mesh>(welded(mesh));
  return node;
}

std::vector<Node> readText(const Reading& reading) {
  const std::string text = decodeModelText(reading.bytes, reading.options);
  Words words(text);
  std::vector<Node> solids;
  for (std::string_view word = words.anyWord(); !word.empty(); word = words.anyWord()) {
    if (!equalIgnoringCase(word, "solid"))
      throw Error("bad-syntax", "'solid' should be here, not " + excerpt(word), words.place());
    solids.push_back(readTextSolid(words));
  }
  return solids;
}

void appendText(const Mesh& mesh, const std::string& name, std::string& text) {
  const auto out = std::back_inserter(text);
  fmt::format_to(out, "solid {}\n", name);
  for (const Triangle& triangle : mesh.triangles) {
    const Vec3 normal = normalOf(mesh, triangle);
    fmt::format_to(out, "facet normal {:.6g} {:.6g} {:.6g}\n outer loop\n", normal.x, normal.y, normal.z);
    for (const uint32_t corner : triangle) {
      const Vec3 p = mesh.vertices[corner];
      fmt::format_to(out, "  vertex {} {} {}\n", p.x, p.y, p.z);
    }
    text += " endloop\nendfacet\n";
  }
  fmt::format_to(out, "endsolid {}\n", name);
}

void appendBinary(const Mesh& mesh, std::string& bytes) {
  const auto single = [](Vec3 v) {
    return std::array{static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
  };
  for (const Triangle& t : mesh.triangles) {
    const Facet facet{single(normalOf(mesh, t)), single(mesh.vertices[t[0]]), single(mesh.vertices[t[1]]),
                      single(mesh.vertices[t[2]])};
    // Where rounding brings two corners together, the neighbours close up without this triangle.
    if (facet[1] == facet[2] || facet[2] == facet[3] || facet[3] == facet[1]) continue;
    bytes.append(reinterpret_cast<const char*>(&facet), sizeof facet).append(facetSize - sizeof facet, '\0');
  }
}

}  // namespace

bool recognisesStl(std::string_view head, size_t fileSize) {
  if (hasBinarySize(head, fileSize)) return true;
  const std::string start = upperCase(head.substr(0, 1024));
  return looksLikeText(head) &&
         (start.find("FACET") != std::string::npos || start.find("ENDSOLID") != std::string::npos);
}

Model readStl(const Reading& reading) {
  Model model;
  if (!hasBinarySize(reading.bytes, reading.bytes.size()) && looksLikeText(asciiHead(reading.bytes))) {
    model.root.children = readText(reading);
  } else {
    model.root.children.push_back(readBinary(reading));
  }
  std::erase_if(model.root.children, [](const Node& node) { return node.mesh->triangles.empty(); });
  if (model.root.children.empty()) throw Error("empty-input", "the STL file has no triangles");
  return model;
}

std::string writeStl(const Model& model, Writing& writing) {
  const bool asText = writing.options.asciiStl;
  countLosses(model, {.names = asText}, writing.findings.losses);
  Mesher mesher(writing, Mesher::Curves::Dropped);
  std::string bytes = asText ? "" : fmt::format("{:{}}", "Binary STL from Sanmen, in millimetres", headerSize);
  const size_t emptySize = bytes.size();
  for (const PlacedNode& leaf : leavesOf(model)) {
    const Mesh mesh = transformed(mesher.of(*leaf.node, leaf.toWorld).mesh, leaf.toWorld);
    if (mesh.triangles.empty()) continue;
    if (asText) {
      appendText(mesh, onOneLine(leaf.node->name), bytes);
    } else {
      countRounding(mesh.vertices, writing.findings.losses);
      appendBinary(mesh, bytes);
    }
  }
  if (bytes.size() == emptySize) throw nothingToWrite("STL");
  if (!asText) {
    const auto count = static_cast<uint32_t>((bytes.size() - headerSize) / facetSize);
    std::memcpy(bytes.data() + commentSize, &count, sizeof count);
  }
  return bytes;
}

}  // namespace sanmen
