// One exact shape under check, and the stages of that check.
#pragma once

#include <TopTools_IndexedMapOfShape.hxx>

#include "core/check/faults.hpp"

namespace sanmen::check {

enum class Loops {
  Sound,
  Backward,  ///< Some run the wrong way round for the face's normal. Its neighbours tell which of the two is wrong.
  Broken,    ///< Already reported.
};

struct Part {
  Faults& faults;
  double size = 0;  ///< Its diagonal.
  TopTools_IndexedMapOfShape faces;
  std::vector<Loops> loops;  ///< For each of `faces`, from 0.

  int numberOf(const TopoDS_Shape& face) const { return faces.FindIndex(face); }
  Loops loopsOf(const TopoDS_Shape& face) const { return loops[numberOf(face) - 1]; }

  /// The fault is placed in the middle of `at`, a vertex, edge or face.
  void error(const char* code, std::string message, const TopoDS_Shape& at, const TopoDS_Shape& face) const;
  void warning(const char* code, std::string message, const TopoDS_Shape& at, const TopoDS_Shape& face) const;
};

/// Each face by itself: its loops, its geometry, slivers and tolerances. Fills `part.loops`.
void checkFaces(Part& part);

/// How the faces of a solid, a shell or a lone face hang together and which way they face. Returns whether that is
/// sound enough for `checkSelfIntersection`.
bool checkShells(const TopoDS_Shape& body, bool mayBeOpen, const Part& part);

void checkSelfIntersection(const TopoDS_Shape& body, const Part& part);

}  // namespace sanmen::check
