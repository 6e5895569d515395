// What a script makes: solids, curves and groups, all in the world's coordinates.
#pragma once

#include <map>

#include "core/model.hpp"
#include "core/modelling/lazy_shape.hpp"
#include "core/modelling/motion.hpp"

namespace sanmen::script {

/// A shape, an imported mesh or annotation, or else a group.
struct Thing {
  std::string label;  ///< The name that it has in outputs.
  std::optional<Colour> colour;
  std::optional<Joint> joint;
  std::optional<LazyShape> shape;
  std::shared_ptr<const Node> imported;  ///< Its line style and face colours, and any mesh or annotation.
  Affine3 placement;                     ///< Of that mesh or annotation.
  std::map<std::string, Thing> members;
  long rank = 0;  ///< Members are written in the order in which they were made.

  bool isGroup() const { return !shape && !imported; }
  /// Itself and all below it.
  long count() const;
  int depth() const;
  void move(const Affine3& map);
  void paint(Colour newColour);
  /// Every shape in and below it; a mesh gives its faceted shape.
  std::vector<LazyShape> shapes() const;
};

Thing thingOf(const TopoDS_Shape& shape);
/// Members are known by their names with '_' for what cannot stand in a name, and numbered where names repeat.
Thing thingOf(const Node& node, const Affine3& parentToWorld = {});

/// Leaves out empty solids, whose labels are added to `empty`, and groups that hold nothing.
std::optional<Node> nodeOf(const Thing& thing, std::vector<std::string>& empty);

/// The first of name_1, name_2... from `number` on that is not in `group`; `number` is left past it.
std::string freeName(const Thing& group, const std::string& name, long& number);

}  // namespace sanmen::script
