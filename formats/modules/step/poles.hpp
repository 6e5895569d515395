// Gives loops back the poles that STEP has no edges for.
#pragma once

#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <vector>

namespace sanmen::step {

/// Where a loop runs along a seam to a pole and straight back, the kernel's healing often lays both ways on one side of
/// the surface and then drops them, so that a ball with a hole becomes the cap on that hole. This lays such loops out
/// in their surface's parameters, in the order that the file gives, with an edge of no length across each pole.
void restorePoles(const TopoDS_Shape& shape, double precision);

struct Pole {
  TopoDS_Face face;
  TopoDS_Vertex vertex;
};

/// Where the faces of a shape not yet healed hold a pole of a free-form surface, as the tip of a seam or as a loop of
/// one vertex. The kernel is unsure there even after `restorePoles`.
std::vector<Pole> freeFormPolesOf(const TopoDS_Shape& shape);

/// Whether what healing made of the pole's face is surely not what the file means: it no longer reaches the pole, or it
/// takes in the whole of a surface that lies on itself, as a whole ellipse does when it is revolved.
bool isLost(const Pole& pole, const TopoDS_Shape& healed);

}  // namespace sanmen::step
