// Holds the kernel's triangles to the deflection that was asked for.
#pragma once

class TopoDS_Face;

namespace sanmen {

/// The kernel keeps the deflection along a face's edges, but inside a curved face may stray many times as far. This
/// turns and splits the inner edges of the face's triangulation until their middles are near enough. Nodes on the
/// face's own edges keep their numbers and their neighbours, so a closed mesh stays closed.
void refineTriangulation(const TopoDS_Face& face, double deflection);

}  // namespace sanmen
