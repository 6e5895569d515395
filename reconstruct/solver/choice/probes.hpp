// Probes: single lines of sight, with all that may lie along them. The drawing is put to the solver through these.
#pragma once

#include <vector>

#include "reconstruct/solver/faces/complex.hpp"

namespace sanmen::solver {

/// Something that a line of sight meets.
struct Encounter {
  enum class Kind {
    Patch,     ///< Passed through.
    Edge,      ///< Lying along the mark.
    NearEdge,  ///< Too near to tell whether it covers the point.
    CutPatch,  ///< Crossing a section's plane at this point, and so drawing its outline.
  };
  Kind kind = Kind::Patch;
  int index = 0;
  double depth = 0;  ///< Towards the viewer.
};

struct Probe {
  enum class Shown { Visible, Hidden, Either, Nothing };
  size_t view = 0;
  int mark = -1;  ///< None where nothing is drawn.
  Shown shown = Shown::Nothing;
  std::vector<Encounter> encounters;  ///< The nearest first.
  std::vector<Encounter> cutAway;     ///< Those in front of a section's plane.
  std::optional<bool> hatched;        ///< Whether that plane is in material here, where the drawing says.
};

/// A probe through `point`, where a line drawn or not runs along `direction`.
Probe probeAt(size_t view, Vec3 point, Vec3 direction, const Complex& complex, const Evidence& evidence);

/// A probe on each stretch of each mark, between the ends of the edges that lie along it; and one on each edge that
/// a view leaves out, as it may do only if the edge is hidden; and some on both sides of the lines of a section.
std::vector<Probe> placeProbes(const Complex& complex, const Evidence& evidence, const Deadline& deadline);

}  // namespace sanmen::solver
