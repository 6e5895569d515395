// One side of a geometric question: pieces of a model, which remember their names and numbers.
#pragma once

#include <TopoDS_Shape.hxx>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"

namespace sanmen {

struct Model;

struct Piece {
  std::string part;    ///< Its path in the model; empty for geometry that was typed.
  TopoDS_Shape whole;  ///< The part where it stands, by which faces and edges are numbered.
  TopoDS_Shape shape;  ///< All of the part, or one face or edge of it.
  std::string name;    ///< The end of its path.
  bool visible = true;
};

using Operand = std::vector<Piece>;

/// A point on an operand.
struct Site {
  Vec3 point;
  std::string part, name;
  int edge = 0, face = 0;  ///< From 1. At most one is set; neither for a lone point, or one inside a solid.
  /// An edge's t, or a face's u and v, each from 0 to 1 over its range.
  std::vector<double> parameters;
  Vec3 direction;  ///< The edge's unit tangent or the face's unit normal; zero where there is none.
};

/// Every shape and mesh of the model.
Operand piecesOf(const Model& model);
/// The parts that hold a solid, with a warning for open surfaces, which have no inside. Throws Error if there is none.
Operand solidsAmong(Operand parts, Diagnostics& diagnostics);
/// Narrows a part to its face or edge of that number. Throws Error if there is none.
void narrow(Piece& piece, TopAbs_ShapeEnum type, int number);
TopoDS_Shape shapeOf(const Operand& operand);

/// The number, from 1, of a face or edge within the piece's part.
int numberOf(const TopoDS_Shape& subshape, const Piece& piece);
/// Where `point` lies on the nearest of the operand's faces and loose edges.
Site siteOf(Vec3 point, const Operand& operand);

/// Geometry given by numbers. A plane is a square wide enough to cross all of `reach`.
Operand pointOperand(Vec3 point);
Operand lineOperand(Vec3 from, Vec3 to);
Operand planeOperand(Vec3 point, Vec3 normal, const Box3& reach);

}  // namespace sanmen
