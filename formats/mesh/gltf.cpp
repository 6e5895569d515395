// Writes glTF 2.0, as JSON with its data inside or as GLB: the tree of parts, with instances sharing their meshes.
#include <nlohmann/json.hpp>
#include <tuple>

#include "core/base64.hpp"
#include "formats/mesh/mesh_formats.hpp"
#include "formats/mesh/mesher.hpp"
#include "formats/model_losses.hpp"

namespace sanmen {
namespace {

using Json = nlohmann::json;

// OpenGL's numbers, which glTF uses.
constexpr int pointsMode = 0, lineStripMode = 3, trianglesMode = 4;
constexpr int unsignedIntType = 5125, floatType = 5126;
constexpr int vertexBuffer = 34962, indexBuffer = 34963;

template <class T>
void appendBytes(std::string& bytes, T value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

double linearOf(uint8_t srgb) {
  const double v = srgb / 255.0;
  return v <= 0.04045 ? v / 12.92 : std::pow((v + 0.055) / 1.055, 2.4);
}

class GltfWriter {
 public:
  GltfWriter(const Model& model, Writing& writing) : losses_(writing.findings.losses), mesher_(writing) {
    countLosses(model, {.names = true, .groups = true, .colours = true, .faceColours = true}, losses_);
    constexpr double metre = 0.001;
    const Affine3 yUp{{metre, 0, 0}, {0, 0, -metre}, {0, metre, 0}, {}};
    const std::optional<size_t> root = addNode(model.root, {}, {}, std::nullopt);
    if (!root) throw nothingToWrite("glTF");
    file["asset"] = {{"version", "2.0"}, {"generator", "Sanmen"}};
    file["scene"] = 0;
    add("scenes",
        {{"nodes", Json::array({add("nodes", {{"matrix", matrixOf(yUp)}, {"children", Json::array({*root})}})})}});
    add("buffers", {{"byteLength", data.size()}});
  }

  std::string text() const { return file.dump(-1, ' ', false, Json::error_handler_t::replace); }

  Json file;
  std::string data;

 private:
  size_t add(const char* array, Json item) {
    file[array].push_back(std::move(item));
    return file[array].size() - 1;
  }

  static Json matrixOf(const Affine3& m) {
    return {m.x.x, m.x.y, m.x.z, 0, m.y.x,      m.y.y,      m.y.z,      0,
            m.z.x, m.z.y, m.z.z, 0, m.origin.x, m.origin.y, m.origin.z, 1};
  }

  /// glTF's matrices may not shear, so such a map goes down the tree as `distortion` and into the vertices.
  std::optional<size_t> addNode(const Node& node, const Affine3& parentToWorld, Affine3 distortion,
                                std::optional<Colour> colour) {
    const Affine3 toWorld = parentToWorld * node.placement;
    distortion = distortion * node.placement;
    if (node.colour) colour = node.colour;
    Json written = Json::object();
    if (uniformScaleOf(distortion) && distortion != Affine3{})
      written["matrix"] = matrixOf(std::exchange(distortion, {}));
    if (node.shape || node.mesh) {
      if (const auto mesh = meshOf(node, mesher_.of(node, toWorld), distortion, colour)) written["mesh"] = *mesh;
    }
    for (const Node& child : node.children) {
      if (const auto index = addNode(child, toWorld, distortion, colour)) written["children"].push_back(*index);
    }
    if (!written.contains("mesh") && !written.contains("children")) return std::nullopt;
    if (!node.name.empty()) written["name"] = node.name;
    return add("nodes", std::move(written));
  }

  std::optional<size_t> meshOf(const Node& node, const Tessellation& facets, const Affine3& distortion,
                               std::optional<Colour> colour) {
    const auto key = std::tuple{&facets, colour, node.faceColours};
    const bool shareable = distortion == Affine3{};
    if (shareable && meshes_.contains(key)) return meshes_[key];
    Json primitives = Json::array();
    const Mesh mesh = transformed(facets.mesh, distortion);
    for (const auto& [own, triangles] : trianglesByColour(facets, node, colour)) {
      primitives.push_back(trianglesOf(mesh, facets.faces, triangles));
      primitives.back()["material"] = materialOf(own);
    }
    const auto addPlain = [&](std::vector<Vec3> points, int mode) {
      std::ranges::transform(points, points.begin(), distortion);
      primitives.push_back(
          {{"mode", mode}, {"attributes", {{"POSITION", vectors(points)}}}, {"material", materialOf(colour)}});
    };
    for (const std::vector<Vec3>& wire : facets.wires) addPlain(wire, lineStripMode);
    if (!facets.points.empty()) addPlain(facets.points, pointsMode);
    if (primitives.empty()) return std::nullopt;
    const size_t index = add("meshes", {{"primitives", std::move(primitives)}});
    if (shareable) meshes_[key] = index;
    return index;
  }

  /// Normals are smooth within a face. A mesh that has no faces gets none, which means flat shading.
  Json trianglesOf(const Mesh& mesh, const std::vector<int>& faces, const std::vector<size_t>& triangles) {
    std::map<std::pair<int, uint32_t>, uint32_t> numbers;
    std::vector<Vec3> positions;
    std::vector<Vec3> normals;
    const size_t start = data.size();
    for (const size_t i : triangles) {
      for (const uint32_t corner : mesh.triangles[i]) {
        const auto [entry, isNew] =
            numbers.try_emplace({faces.empty() ? 0 : faces[i], corner}, static_cast<uint32_t>(positions.size()));
        if (isNew) {
          positions.push_back(mesh.vertices[corner]);
          normals.emplace_back();
        }
        normals[entry->second] = normals[entry->second] + normalOf(mesh, mesh.triangles[i]);
        appendBytes(data, entry->second);
      }
    }
    Json primitive{{"mode", trianglesMode}};
    primitive["indices"] = add("accessors", {{"bufferView", viewFrom(start, indexBuffer)},
                                             {"componentType", unsignedIntType},
                                             {"count", 3 * triangles.size()},
                                             {"type", "SCALAR"}});
    countRounding(positions, losses_);
    primitive["attributes"]["POSITION"] = vectors(positions);
    for (Vec3& normal : normals) normal = normal == Vec3{} ? Vec3{0, 0, 1} : normalized(normal);
    if (!faces.empty()) primitive["attributes"]["NORMAL"] = vectors(normals);
    return primitive;
  }

  size_t vectors(const std::vector<Vec3>& values) {
    const size_t start = data.size();
    Box3 box;
    for (Vec3 value : values) {
      for (int i = 0; i < 3; ++i) {
        const auto single = static_cast<float>(value[i]);
        appendBytes(data, single);
        value[i] = single;
      }
      box.add(value);
    }
    return add("accessors", {{"bufferView", viewFrom(start, vertexBuffer)},
                             {"componentType", floatType},
                             {"count", values.size()},
                             {"type", "VEC3"},
                             {"min", {box.low.x, box.low.y, box.low.z}},
                             {"max", {box.high.x, box.high.y, box.high.z}}});
  }

  size_t viewFrom(size_t start, int target) {
    return add("bufferViews",
               {{"buffer", 0}, {"byteOffset", start}, {"byteLength", data.size() - start}, {"target", target}});
  }

  size_t materialOf(const std::optional<Colour>& colour) {
    const Colour c = colour.value_or(Colour{204, 204, 204});
    const auto [entry, isNew] = materials_.try_emplace(c, materials_.size());
    if (isNew) {
      const Json surface{{"baseColorFactor", {linearOf(c.red), linearOf(c.green), linearOf(c.blue), 1}},
                         {"metallicFactor", 0},
                         {"roughnessFactor", 0.5}};
      add("materials", {{"pbrMetallicRoughness", surface}, {"doubleSided", true}});
    }
    return entry->second;
  }

  Losses& losses_;
  Mesher mesher_;
  std::map<std::tuple<const Tessellation*, std::optional<Colour>, std::map<int, Colour>>, size_t> meshes_;
  std::map<Colour, size_t> materials_;
};

}  // namespace

std::string writeGltf(const Model& model, Writing& writing) {
  GltfWriter writer(model, writing);
  writer.file["buffers"][0]["uri"] = "data:application/octet-stream;base64," + toBase64(writer.data);
  return writer.text() + '\n';
}

std::string writeGlb(const Model& model, Writing& writing) {
  const GltfWriter writer(model, writing);
  std::string text = writer.text();
  text.append((4 - text.size() % 4) % 4, ' ');
  constexpr size_t headers = 28;
  const size_t size = headers + text.size() + writer.data.size();
  if (size > UINT32_MAX) throw Error("over-limit", "a GLB file cannot be larger than 4 GiB");
  std::string bytes = "glTF";
  for (const size_t word : {size_t{2}, size, text.size()}) appendBytes(bytes, static_cast<uint32_t>(word));
  bytes.append("JSON").append(text);
  appendBytes(bytes, static_cast<uint32_t>(writer.data.size()));
  return bytes.append("BIN\0", 4).append(writer.data);
}

}  // namespace sanmen
