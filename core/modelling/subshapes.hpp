// Takes shapes apart and puts them together.
#pragma once

#include <TopoDS_Shape.hxx>
#include <vector>

#include "core/shapes.hpp"

namespace sanmen {

/// Each subshape of the type once, in the order in which faces and edges are numbered. With `outside`, only those that
/// are in no subshape of that type.
std::vector<TopoDS_Shape> subshapesOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type,
                                      TopAbs_ShapeEnum outside = TopAbs_SHAPE);

/// The edges of `shape`, joined end to end into as few wires as may be.
std::vector<TopoDS_Shape> wiresOf(const TopoDS_Shape& shape);

/// A box that holds the shape: quicker than `boundsOf`, and not always tight.
Box3 looseBoundsOf(const TopoDS_Shape& shape);

}  // namespace sanmen
