// A short cut for the commonest difference: straight holes that enter and leave through flat faces.
//
// Such a hole meets no edge of the body, so it only adds a loop to the faces that it crosses and a wall between them.
// Nothing has to be intersected, and holes of one shape and depth share their wall's geometry.
#pragma once

#include <TopoDS_Shape.hxx>
#include <vector>

namespace sanmen {

/// Removes from `tools`, and returns, those that are right prisms or cylinders and touch no other tool.
std::vector<TopoDS_Shape> takeLonePunches(std::vector<TopoDS_Shape>& tools);

/// `body` less those of `punches`, which come from `takeLonePunches`, that cross only flat faces, squarely and clear of
/// every edge. The others are left in `punches`.
TopoDS_Shape drill(const TopoDS_Shape& body, std::vector<TopoDS_Shape>& punches);

}  // namespace sanmen
