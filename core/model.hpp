// The 3D document: a tree of named, placed, coloured shapes, meshes and annotations. Millimetres; text in UTF-8.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/colour.hpp"
#include "core/features/feature.hpp"
#include "core/mesh.hpp"
#include "core/shapes.hpp"

namespace sanmen {

/// What a marker, text, dimension, leader or balloon looks like. Codes are those of SXF.
struct Annotation3 {
  struct Marker {
    Vec3 at;
    int code = 3;
    double scale = 1;
  };
  struct Arrow {
    Vec3 tip, direction;  ///< The unit direction in which the tip points.
    int code = 9;
    double scale = 1;
  };
  struct Text {
    std::string text, font;
    Vec3 at, right{1, 0, 0}, up{0, 1, 0};
    double height = 0, width = 0, spacing = 0;  ///< The box of the whole string, and the extra gap between characters.
    double slant = 0;                           ///< Degrees.
    int anchor = 1;                             ///< 1 2 3 bottom left, centre, right; 4 5 6 middle; 7 8 9 top.
    bool vertical = false;
  };
  /// A balloon's circle, which lies in the plane of its text.
  struct Ring {
    Vec3 centre;
    double radius = 0;
  };
  std::vector<std::vector<Vec3>> lines;
  std::vector<Marker> markers;
  std::vector<Arrow> arrows;
  std::vector<Text> texts;
  std::vector<Ring> rings;
};

/// A part, an annotation or a group. It holds at most one of `shape`, `mesh` and `annotation`.
struct Node {
  std::string name;
  Affine3 placement;             ///< From this node's frame, in which all that it holds lies, to its parent's.
  std::optional<Colour> colour;  ///< Otherwise its parent's.
  int layer = 0;                 ///< From 1 into `Model::layers`; 0 for none.
  int lineType = 1;              ///< An SXF code: 1 is continuous.
  int lineWidth = 0;             ///< An SXF code; 0 for the default.

  SharedShape shape;
  std::map<int, Colour> faceColours;  ///< By face, from 1, in the order of `TopExp::MapShapes`.
  std::shared_ptr<const Mesh> mesh;
  std::optional<Annotation3> annotation;
  std::optional<Feature> feature;  ///< What the shape or annotation is built from: see features/rebuild.hpp.
  std::vector<Node> children;

  long line = 0, entity = 0;       ///< Where its file defines it, if known.
  std::vector<long> faceEntities;  ///< The #n of each face in its STEP file, face 1 first; 0 if not known.
};

struct Model {
  struct Layer {
    std::string name;
    bool visible = true;
  };
  Node root;  ///< A group; its name is the model's.
  std::vector<Layer> layers;
  std::vector<std::string> fonts;  ///< Features count them from 1.
};

/// A model of one part.
Model modelOf(const TopoDS_Shape& shape, std::string name = {});

/// A node as it stands in the whole model.
struct PlacedNode {
  const Node* node = nullptr;
  Affine3 toWorld;               ///< From the node's own frame.
  std::optional<Colour> colour;  ///< Its own, or the nearest above it.
  int layer = 0;                 ///< Likewise.
  bool visible = true;           ///< Neither it nor a group above it is on a hidden layer.
  std::string path;              ///< The names from below the root down to it, joined by "/".
};

/// Every node that holds a shape, mesh or annotation, in the order of the tree. The pointers are into `model`.
std::vector<PlacedNode> leavesOf(const Model& model);

/// Calls `visit` on `node` and all below it, parents first. Operands of features are not visited.
void forEachNode(const Node& node, const std::function<void(const Node&)>& visit);
void forEachNode(Node& node, const std::function<void(Node&)>& visit);

/// The tight box of all the geometry in and below `node`. Annotations do not count.
Box3 boundsOf(const Node& node, const Affine3& parentToWorld = {});

/// All the geometry where it stands, meshes as faceted shapes: the shape itself if there is one, else a compound.
TopoDS_Shape shapeOf(const Model& model);

}  // namespace sanmen
