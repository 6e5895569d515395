// Wavefront OBJ: polygons and lines in named objects, with colours in a material library beside it.
#include <TopoDS_Wire.hxx>
#include <set>
#include <unordered_map>

#include "core/features/geometry.hpp"
#include "formats/files.hpp"
#include "formats/mesh/mesh_formats.hpp"
#include "formats/mesh/mesher.hpp"
#include "formats/mesh/polygons.hpp"
#include "formats/mesh/words.hpp"
#include "formats/model_losses.hpp"
#include "formats/model_text.hpp"

namespace sanmen {
namespace {

class ObjReader {
 public:
  ObjReader(std::string_view text, const Reading& reading) : words_(text), reading_(reading) {}

  Model read() {
    while (words_.nextLine()) readStatement(words_.word());
    if (!objects_ && sharesVertices()) mergeGroups();
    Model model;
    for (const Part& part : parts_) addNodes(part, model.root.children);
    if (model.root.children.empty()) throw Error("empty-input", "the OBJ file has no faces or lines");
    return model;
  }

 private:
  struct Part {
    std::string name, material;
    std::vector<Triangle> triangles;
    std::vector<TopoDS_Shape> wires;
    long line = 0;
  };

  void readStatement(std::string_view key) {
    Losses& losses = reading_.findings.losses;
    if (key.empty() || key.starts_with('#') || key == "vn" || key == "s") return;
    if (key == "v") {
      vertices_.push_back(words_.point());
      refuseTooManyTriangles(vertices_.size() / 3);
      if (!words_.word().empty() && !words_.word().empty()) losses.drop("vertex colour");
    } else if (key == "f") {
      std::vector<uint32_t> corners = readIndices(3);
      refuseTooManyTriangles(triangles_ += corners.size() - 2);
      addPolygon(vertices_, std::move(corners), current().triangles);
    } else if (key == "l") {
      readLine();
    } else if (key == "o" || (key == "g" && !objects_)) {
      objects_ = objects_ || key == "o";
      parts_.push_back({.name = std::string(words_.restOfLine()), .line = words_.place().line});
      if (parts_.size() > limits::modelNodes)
        throw Error("over-limit", fmt::format("the file is over the limit of {} objects", limits::modelNodes));
    } else if (key == "usemtl") {
      material_ = words_.restOfLine();
    } else if (key == "mtllib") {
      readMaterials(words_.restOfLine());
    } else {
      losses.drop(key == "vt" ? "texture coordinate" : key == "p" ? "point" : key == "g" ? "group" : "other statement");
    }
  }

  Part& current() {
    Part& part = parts_.back();
    if (part.triangles.empty() && part.wires.empty()) part.material = material_;
    if (part.material != material_) reading_.findings.losses.drop("face colour");
    return part;
  }

  std::vector<uint32_t> readIndices(size_t least) {
    std::vector<uint32_t> indices;
    for (std::string_view word = words_.word(); !word.empty() && !word.starts_with('#'); word = words_.word()) {
      const std::optional<long> number = numberIn<long>(word.substr(0, word.find('/')));
      if (!number) throw Error("bad-number", excerpt(word) + " is not the number of a vertex", words_.place());
      const long index = *number < 0 ? std::ssize(vertices_) + *number : *number - 1;
      if (index < 0 || index >= std::ssize(vertices_)) {
        throw Error("undefined-entity",
                    fmt::format("vertex {} is used, but {} are defined so far", *number, vertices_.size()),
                    words_.place());
      }
      indices.push_back(static_cast<uint32_t>(index));
    }
    if (indices.size() < least)
      throw Error("bad-syntax", fmt::format("at least {} vertices are needed here", least), words_.place());
    const size_t most = least == 3 ? limits::polygonCorners : limits::featurePoints;
    if (indices.size() > most)
      throw Error("over-limit", fmt::format("the line is over the limit of {} vertices", most), words_.place());
    return indices;
  }

  void readLine() {
    std::vector<Vec3> points;
    for (const uint32_t index : readIndices(2)) points.push_back(vertices_[index]);
    Feature polyline(FeatureKind::Polyline);
    polyline["points"] = std::move(points);
    try {
      const TopoDS_Wire wire = features::wireOf(polyline);
      current().wires.push_back(wire);
    } catch (const Error& error) {
      reading_.fault(error.diagnostic().code, error.what(), words_.place());
    }
  }

  /// Only a file in the same folder is looked at.
  void readMaterials(std::string_view name) {
    const std::filesystem::path path = reading_.path.parent_path() / std::filesystem::path(name).filename();
    std::error_code missing;
    if (reading_.path == "-" || !equalIgnoringCase(path.extension().string(), ".mtl") ||
        !is_regular_file(path, missing)) {
      reading_.findings.losses.drop("material library that is not beside the file");
      return;
    }
    if (!libraries_.insert(path).second) return;
    const std::string text = decodeModelText(readFile(path), reading_.options);
    std::string material;
    for (Words words(text); words.nextLine();) {
      const std::string_view key = words.word();
      if (key == "newmtl") material = words.restOfLine();
      if (key.starts_with("map_")) reading_.findings.losses.drop("texture");
      if (key != "Kd") continue;
      const auto byte = [&] {
        const double value = numberIn<double>(words.word()).value_or(0);
        return static_cast<uint8_t>(value > 0 ? std::lround(std::min(value, 1.0) * 255) : 0);
      };
      colours_[material] = {byte(), byte(), byte()};
    }
  }

  bool sharesVertices() const {
    std::vector<const Part*> users(vertices_.size());
    for (const Part& part : parts_) {
      for (const Triangle& triangle : part.triangles) {
        for (const uint32_t corner : triangle) {
          if (users[corner] != nullptr && users[corner] != &part) return true;
          users[corner] = &part;
        }
      }
    }
    return false;
  }

  /// Groups that share vertices are patches of one body.
  void mergeGroups() {
    Part whole;
    for (const Part& part : parts_) {
      whole.triangles.insert(whole.triangles.end(), part.triangles.begin(), part.triangles.end());
      whole.wires.insert(whole.wires.end(), part.wires.begin(), part.wires.end());
      if (!part.name.empty()) reading_.findings.losses.drop("group");
      if (whole.material.empty()) whole.material = part.material;
      if (!part.triangles.empty() && part.material != whole.material)
        reading_.findings.losses.drop("face colour", std::ssize(part.triangles));
    }
    parts_ = {std::move(whole)};
  }

  void addNodes(const Part& part, std::vector<Node>& nodes) const {
    Node node{.name = part.name, .line = part.line};
    if (const auto colour = colours_.find(part.material); colour != colours_.end()) node.colour = colour->second;
    if (!part.triangles.empty()) {
      Mesh mesh{{}, part.triangles};
      std::unordered_map<uint32_t, uint32_t> renumbered;
      for (Triangle& triangle : mesh.triangles) {
        for (uint32_t& corner : triangle) {
          const auto [entry, isNew] = renumbered.try_emplace(corner, static_cast<uint32_t>(mesh.vertices.size()));
          if (isNew) mesh.vertices.push_back(vertices_[corner]);
          corner = entry->second;
        }
      }
      // Exporters repeat a vertex for each of its normals.
      nodes.emplace_back(node).mesh = std::make_shared<Mesh>(isWatertight(mesh) ? std::move(mesh) : welded(mesh));
    }
    if (!part.wires.empty()) nodes.emplace_back(node).shape = share(gathered(part.wires));
  }

  Words words_;
  const Reading& reading_;
  std::vector<Vec3> vertices_;
  std::vector<Part> parts_{1};
  size_t triangles_ = 0;
  bool objects_ = false;  ///< Whether the file has "o" statements, which then outrank its groups.
  std::string material_;
  std::set<std::filesystem::path> libraries_;
  std::map<std::string, Colour> colours_;
};

std::string materialName(const std::optional<Colour>& colour) {
  return colour ? fmt::format("colour_{:02x}{:02x}{:02x}", colour->red, colour->green, colour->blue) : "plain";
}

}  // namespace

bool recognisesObj(std::string_view head, size_t /*fileSize*/) {
  for (Words words(head); words.nextLine();) {
    const std::string_view key = words.word();
    if (key == "v")
      return numberIn<double>(words.word()) && numberIn<double>(words.word()) && numberIn<double>(words.word());
    if (!key.empty() && !key.starts_with('#') && key != "o" && key != "g" && key != "s" && key != "mtllib" &&
        key != "usemtl" && key != "vn" && key != "vt") {
      return false;
    }
  }
  return false;
}

Model readObj(const Reading& reading) {
  const std::string text = decodeModelText(reading.bytes, reading.options);
  return ObjReader(text, reading).read();
}

std::string writeObj(const Model& model, Writing& writing) {
  const bool coloured = writing.path != "-";
  countLosses(model, {.names = true, .colours = coloured, .faceColours = coloured}, writing.findings.losses);
  Mesher mesher(writing);
  std::string text;
  const auto out = std::back_inserter(text);
  std::set<Colour> colours;
  std::optional<Colour> inUse;
  const auto use = [&](const std::optional<Colour>& colour) {
    if (!coloured || colour == inUse) return;
    if ((inUse = colour)) colours.insert(*colour);
    fmt::format_to(out, "usemtl {}\n", materialName(colour));
  };
  size_t written = 0;
  const auto addVertices = [&](const std::vector<Vec3>& vertices) {
    for (const Vec3 p : vertices) fmt::format_to(out, "v {} {} {}\n", p.x, p.y, p.z);
    return std::exchange(written, written + vertices.size()) + 1;
  };
  const auto addElement = [&](char key, std::vector<Vec3> points, const PlacedNode& leaf) {
    std::ranges::transform(points, points.begin(), leaf.toWorld);
    const size_t first = addVertices(points);
    use(leaf.colour);
    text += key;
    for (size_t i = first; i <= written; ++i) fmt::format_to(out, " {}", i);
    text += '\n';
  };
  for (const PlacedNode& leaf : leavesOf(model)) {
    if (leaf.node->annotation) continue;
    const Tessellation& facets = mesher.of(*leaf.node, leaf.toWorld);
    fmt::format_to(out, "o {}\n", leaf.node->name.empty() ? "part" : onOneLine(leaf.node->name));
    const Mesh mesh = transformed(facets.mesh, leaf.toWorld);
    const size_t first = addVertices(mesh.vertices);
    for (const auto& [colour, triangles] : trianglesByColour(facets, *leaf.node, leaf.colour)) {
      use(colour);
      for (const size_t i : triangles) {
        const Triangle& t = mesh.triangles[i];
        fmt::format_to(out, "f {} {} {}\n", first + t[0], first + t[1], first + t[2]);
      }
    }
    for (const std::vector<Vec3>& wire : facets.wires) addElement('l', wire, leaf);
    if (!facets.points.empty()) addElement('p', facets.points, leaf);
  }
  if (written == 0) throw nothingToWrite("OBJ");
  std::string header = "# From Sanmen, in millimetres with Z up\n";
  if (!colours.empty()) {
    Companion& library =
        writing.companions.emplace_back(Companion{writing.path.stem().string() + ".mtl", "newmtl plain\n"});
    for (const Colour c : colours) {
      library.bytes += fmt::format("newmtl {}\nKd {:.4f} {:.4f} {:.4f}\n", materialName(c), c.red / 255.0,
                                   c.green / 255.0, c.blue / 255.0);
    }
    header += fmt::format("mtllib {}\n", library.name);
  }
  return header + text;
}

}  // namespace sanmen
