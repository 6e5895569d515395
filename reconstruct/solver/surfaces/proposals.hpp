// Stage 1: the surfaces that the drawn lines suggest. Most are false; the later stages find no face on those.
#pragma once

#include <map>
#include <vector>

#include "reconstruct/solver/deadline.hpp"
#include "reconstruct/solver/evidence.hpp"
#include "reconstruct/solver/geometry/surface.hpp"

namespace sanmen::solver {

/// How far an attempt looks. Each step adds rarer surfaces, and more false ones, to those before it.
enum class Reach {
  Common,    ///< Lines and arcs swept along a view or about a drawn centre; oblique planes.
  Blended,   ///< Chamfers and fillets that follow an outline; tilted axes.
  FreeForm,  ///< The ellipses and splines that those leave unexplained, extruded and revolved.
  AnyForm,   ///< All ellipses and splines.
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

/// The arcs of one view that share a centre.
struct Hub {
  const Sight* sight = nullptr;
  Vec3 centre;
  std::vector<const Mark*> arcs;
};

std::vector<Hub> hubsOf(const Evidence& evidence);
/// Whether the mark is neither straight along a principal axis nor, unless `freeForm`, an ellipse or a spline.
bool canBeProfile(const Mark& mark, bool freeForm);
/// The mark's ends and the points at which it turns back along `axis`.
std::vector<Vec3> anchorsOf(const Mark& mark, int axis);

void proposeRevolutions(const Evidence& evidence, const std::vector<Hub>& hubs, Reach reach, SurfaceSet& set);
void proposeObliquePlanes(const Evidence& evidence, Reach reach, SurfaceSet& set, const Deadline& deadline);
void proposeBlends(const Evidence& evidence, SurfaceSet& set, const Deadline& deadline);
void proposeTilted(const Evidence& evidence, SurfaceSet& set, const Deadline& deadline);

/// All of the above. `freeMarks` are the ellipses and splines to sweep, at the reach that does so.
std::vector<Surface> proposeSurfaces(const Evidence& evidence, Reach reach,
                                     const std::vector<std::pair<int, int>>& freeMarks, const Deadline& deadline);

}  // namespace sanmen::solver
