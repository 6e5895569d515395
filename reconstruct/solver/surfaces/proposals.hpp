// Stage 1: the surfaces that the drawn lines suggest. Most are false; the later stages find no face on those.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "reconstruct/solver/deadline.hpp"
#include "reconstruct/solver/evidence.hpp"
#include "reconstruct/solver/geometry/surface.hpp"

namespace sanmen::solver {

/// Which rarer surfaces to propose, beside lines and arcs swept along a view or about a drawn centre, and oblique
/// planes. Each family brings many false surfaces too, which cost time and can crowd out true ones.
struct Families {
  enum class FreeForms { None, Unexplained, All };
  bool blends = false;  ///< Chamfers and fillets that follow an outline, and cones that show no profile.
  bool tilted = false;
  FreeForms freeForms = FreeForms::None;  ///< Ellipses and splines, extruded and revolved.
};

/// Surfaces without doubles.
class SurfaceSet {
 public:
  explicit SurfaceSet(const Evidence& evidence) : evidence_(evidence) {}

  /// Adds the surface, for faces within `box`, or widens its equal. `witness` is the curve on it that suggested it.
  void add(Surface surface, const SpaceCurve& witness, const Box3& box);
  /// Adds `curve` extruded along a principal axis, through the whole part.
  void addExtruded(const SpaceCurve& curve, int axis);
  /// Adds `curve` revolved about an axis.
  void addRevolved(const SpaceCurve& curve, Vec3 axisPoint, Vec3 axis);

  std::vector<Surface> surfaces;

 private:
  const Evidence& evidence_;
  std::multimap<double, int> byDistance_;  ///< From a fixed point: equal surfaces are neighbours here.
};

/// Whether the mark is neither straight along a principal axis nor, unless `freeForm`, an ellipse or a spline.
bool canBeProfile(const Mark& mark, bool freeForm);
/// The mark's ends and the points at which it turns back along `axis`.
std::vector<Vec3> anchorsOf(const Mark& mark, int axis);

void proposeRevolutions(const Evidence& evidence, const Families& families, SurfaceSet& set);
void proposeObliquePlanes(const Evidence& evidence, SurfaceSet& set, const Deadline& deadline);
void proposeBlends(const Evidence& evidence, SurfaceSet& set, const Deadline& deadline);
void proposeTilted(const Evidence& evidence, SurfaceSet& set, const Deadline& deadline);
void proposeConesThrough(const SpaceCurve& conic, const Evidence& evidence, SurfaceSet& set);
void proposeBetweenSilhouettes(const Evidence& evidence, SurfaceSet& set, const Deadline& deadline);

/// The indices of a view and of a mark in it.
using MarkIndex = std::pair<int, int>;

/// These two take ellipses and splines that want an explanation.
void proposeThroughLooseEdges(const Evidence& evidence, const std::vector<MarkIndex>& marks, SurfaceSet& set,
                              const Deadline& deadline);
void proposeFreeForms(const Evidence& evidence, const std::vector<MarkIndex>& marks, SurfaceSet& set);

/// An ellipse or a whole spline, and the view that draws it.
using DrawnProfile = std::pair<const Sight*, SpaceCurve>;
void proposeTiltedExtrusions(const Evidence& evidence, const std::vector<DrawnProfile>& profiles, SurfaceSet& set);

/// Gives the ellipses and splines that no edge among these surfaces draws.
using Unexplained = std::function<std::vector<MarkIndex>(const std::vector<Surface>&)>;

/// All of the above. Empty if a family that was asked for has nothing to add.
std::vector<Surface> proposeSurfaces(const Evidence& evidence, const Families& families, const Unexplained& unexplained,
                                     const Deadline& deadline);

}  // namespace sanmen::solver
