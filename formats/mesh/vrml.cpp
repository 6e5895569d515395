// Writes VRML 97: a named group for each part, in metres with Y up.
#include <fmt/core.h>

#include "formats/mesh/mesh_formats.hpp"
#include "formats/mesh/mesher.hpp"
#include "formats/model_losses.hpp"

namespace sanmen {
namespace {

/// A name may hold no blank or punctuation of the syntax, nor start with a digit or be a keyword.
std::string identifierOf(const std::string& name, Losses& losses) {
  std::string identifier = name;
  const auto forbidden = [](char c) {
    return static_cast<unsigned char>(c) <= ' ' ||
           std::string_view("\"#',.[\\]{}\x7F").find(c) != std::string_view::npos;
  };
  std::ranges::replace_if(identifier, forbidden, '_');
  if (std::string_view("0123456789+-").find(identifier[0]) != std::string_view::npos ||
      std::string_view(" DEF EXTERNPROTO FALSE IS NULL PROTO ROUTE TO TRUE USE eventIn eventOut exposedField field ")
              .find(fmt::format(" {} ", identifier)) != std::string_view::npos) {
    identifier.insert(0, 1, '_');
  }
  if (identifier != name) losses.approximate("name", "an identifier");
  return identifier;
}

/// Lines and points are not lit, and show only the colour that they emit.
void beginShape(std::string& text, std::string_view geometry, const std::optional<Colour>& colour) {
  const Colour c = colour.value_or(Colour{204, 204, 204});
  text += fmt::format(
      "Shape {{\nappearance Appearance {{ material Material {{ {}Color {:.4f} {:.4f} {:.4f} }} }}\ngeometry {} {{\n",
      geometry == "IndexedFaceSet" ? "diffuse" : "emissive", c.red / 255.0, c.green / 255.0, c.blue / 255.0, geometry);
}

void appendCoordinates(std::string& text, const std::vector<Vec3>& points, const Affine3& map) {
  text += "coord Coordinate { point [\n";
  for (const Vec3 point : points) {
    const Vec3 p = map(point);
    fmt::format_to(std::back_inserter(text), "{:.9g} {:.9g} {:.9g},\n", p.x, p.y, p.z);
  }
  text += "] }\n";
}

void appendPart(std::string& text, const PlacedNode& leaf, const Tessellation& facets) {
  for (const auto& [colour, triangles] : trianglesByColour(facets, *leaf.node, leaf.colour)) {
    Mesh some{facets.mesh.vertices, {}};
    for (const size_t i : triangles) some.triangles.push_back(facets.mesh.triangles[i]);
    const Mesh mesh = transformed(welded(some), leaf.toWorld);
    beginShape(text, "IndexedFaceSet", colour);
    appendCoordinates(text, mesh.vertices, {});
    text += "coordIndex [\n";
    for (const Triangle& t : mesh.triangles)
      fmt::format_to(std::back_inserter(text), "{} {} {} -1,\n", t[0], t[1], t[2]);
    text += "]\nsolid FALSE creaseAngle 0.5\n} }\n";
  }
  for (const std::vector<Vec3>& wire : facets.wires) {
    beginShape(text, "IndexedLineSet", leaf.colour);
    appendCoordinates(text, wire, leaf.toWorld);
    text += "coordIndex [";
    for (size_t i = 0; i < wire.size(); ++i) text += fmt::format(" {}", i);
    text += " -1 ]\n} }\n";
  }
  if (facets.points.empty()) return;
  beginShape(text, "PointSet", leaf.colour);
  appendCoordinates(text, facets.points, leaf.toWorld);
  text += "} }\n";
}

}  // namespace

std::string writeVrml(const Model& model, Writing& writing) {
  Losses& losses = writing.findings.losses;
  countLosses(model, {.names = true, .colours = true, .faceColours = true}, losses);
  Mesher mesher(writing);
  std::string text;
  for (const PlacedNode& leaf : leavesOf(model)) {
    if (leaf.node->annotation) continue;
    if (!leaf.node->name.empty()) text += fmt::format("DEF {} ", identifierOf(leaf.node->name, losses));
    text += "Group { children [\n";
    appendPart(text, leaf, mesher.of(*leaf.node, leaf.toWorld));
    text += "] }\n";
  }
  if (text.empty()) throw nothingToWrite("VRML");
  return fmt::format("#VRML V2.0 utf8\nTransform {{ rotation 1 0 0 {} scale 0.001 0.001 0.001 children [\n{}] }}\n",
                     -pi / 2, text);
}

}  // namespace sanmen
