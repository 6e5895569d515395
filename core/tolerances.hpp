// Every named tolerance. Lengths are in millimetres unless they are said to be shares of a size.
#pragma once

namespace sanmen::tolerances {

// Drawings
inline constexpr double drawnCurveShare = 1e-5;  ///< Of a curve's size: clothoids and hatch outlines, as drawn.
inline constexpr double writtenCurve = 1e-3;     ///< How far a curve moves when a format lacks its kind.
inline constexpr double outlineGapShare = 1e-4;  ///< Of its size: the widest gap in a closed hatch outline.
inline constexpr double sxfResolution = 1e-6;    ///< SXF keeps six decimals.

// Hidden-line projection. Lengths are shares of the shape's diagonal.
inline constexpr double projectionFit = 1e-6;           ///< Of a projected spline from the curve that it stands for.
inline constexpr double projectionChord = 1e-5;         ///< Of the polylines on which crossings are first found.
inline constexpr double projectionResolution = 2.5e-5;  ///< Lines and faces this near are at one place.
inline constexpr double projectionWidestGap = 2e-4;     ///< The most that an edge's own tolerance is believed.
inline constexpr double projectionRoundness = 5e-5;     ///< Of its own height: between a spline and the arc that it is.
inline constexpr double grazing = 1e-4;                 ///< Radians between a surface and a sight line along it.
inline constexpr double smoothCrease = 0.002;           ///< Radians between faces, up to which they are tangent.
inline constexpr double sharpCrease = 0.025;            ///< Radians between faces, from which the edge must be drawn.
inline constexpr double sharpFold = 0.0035;             ///< The same where neither face curves across the edge.

// The proof. These are shares of the part's diagonal, to which the drawing's own noise is added.
inline constexpr double proofChord = 1.5e-5;       ///< Of the polylines that are compared.
inline constexpr double proofExact = 1e-4;         ///< Between a line or arc of the drawing and one of the solid.
inline constexpr double proofApproximated = 4e-4;  ///< Where either is a spline or polyline.
inline constexpr double proofHatching = 1e-3;      ///< Between a hatch's outline and that of the cut face.

// Checks of solids and meshes. A share is of the part's diagonal; of a length and a share, the smaller counts.
inline constexpr double flatTriangleShare = 1e-10;  ///< A triangle no higher than this has no area.
inline constexpr double meshContactShare = 1e-6;    ///< How far triangles may reach into each other.
inline constexpr double crossingShare = 1e-3;       ///< Faces that cross nearer than this to a common edge meet at it.
inline constexpr double sliver = 5e-3, sliverShare = 1e-3;        ///< The mean width of a face.
inline constexpr double oversized = 1e-2, oversizedShare = 1e-3;  ///< The tolerance of an edge or vertex.
inline constexpr double repeatedVertex = 1e-5;                    ///< In a STEP file's own units.
inline constexpr double overshoot = 1e-3, overshootShare = 1e-4;  ///< How near their corner two edges may cross.
inline constexpr double tornShare = 1e-2;                         ///< A tolerance that hides a real gap.

// Modelling and queries
inline constexpr double kernel = 1e-7;           ///< Within this the kernel takes points to be one.
inline constexpr double touching = 1e-6;         ///< A point this near to a surface is on it.
inline constexpr double smallestFeature = 1e-5;  ///< Nearer than this, typed points and ends of curves are one.
inline constexpr double onShape = 1e-3;          ///< How far a computed point may be from the face or edge it is on.
inline constexpr double touchingSpread = 1e-2;   ///< Along touching curves, the stretch that counts as one place.
inline constexpr double holeClearance = 1e-2;    ///< A hole nearer than this to an edge or hole is left to the kernel.
inline constexpr double exactAngle = 1e-11;      ///< Radians between directions that are parallel but for rounding.
inline constexpr double tangentAngle = 1e-3;     ///< Radians, at a point where two things touch.
inline constexpr double flatDistance = 1e-10;    ///< Below this curvature, a squared distance is constant.
inline constexpr double booleanVolume = 1e-3;    ///< The share by which a Boolean's volume may seem out of bounds.
inline constexpr double loopEnd = 1e-9;          ///< Rounding forgiven in a count, a loop's end or an axis's limit.

// Comparing two models
inline constexpr double modelsAgree = 0.01;        ///< Unless the user says otherwise.
inline constexpr double modelsAgreeAtBest = 1e-4;  ///< Meshes finer than this needs would take too long.

// The solver. These are shares of the part's diagonal. They decide what is tried, never what is accepted.
struct SolverPrecision {
  double point;     ///< Between points that are one.
  double line;      ///< Between an edge and the line or arc that draws it.
  unsigned rarity;  ///< The greater, the later it is tried.
};
/// Fitted splines often need the coarser points; slivers that need the finer ones are rare. The last is for views that
/// draw one line for several that nearly coincide, so that exact edges are as far from it as the proof allows.
inline constexpr SolverPrecision solverPrecisions[]{{2e-6, 6e-6, 1},      {1e-5, 6e-5, 2}, {1e-7, 1e-6, 4},
                                                    {3e-5, 9e-5, 3},      {5e-7, 4e-5, 6}, {6e-5, 1.2e-4, 5},
                                                    {2e-6, proofExact, 3}};
inline constexpr double solverCurve = 2.5e-4;  ///< Between an edge and a line that only approximates it.
inline constexpr double solverSketch = 6e-3;   ///< The same for curves sketched by eye.

// Pictures
inline constexpr double smallestPicture = 1e-9;   ///< Anything smaller is framed as a point.
inline constexpr double alongSight = 1e-7;        ///< The sine below which a direction or face is seen end on.
inline constexpr double drawnTangency = 0.01;     ///< Radians between the normals of faces that meet smoothly.
inline constexpr double sameDrawnSurface = 1e-4;  ///< Between the axes or centres of two faces of one surface.

// Models
inline constexpr double rigidMap = 1e-9;      ///< How far a placement's axes may be from unit length and right angles.
inline constexpr double typedAxes = 1e-2;     ///< The same for a feature's axes, which are then squared up.
inline constexpr double featureJoint = 1e-6;  ///< Ends of a composite curve's members that are this near meet.
inline constexpr double splineFit = 1e-6;     ///< For curves that the kernel or a format has no exact form of.
inline constexpr double defaultDeflection = 1e-3;  ///< Share of a shape's diagonal.
inline constexpr double finestDeflection = 1e-6;   ///< Likewise.
inline constexpr double igesSewing = 1e-4;   ///< The least gap that is closed between the loose faces of an IGES file.
inline constexpr double integration = 1e-9;  ///< The relative error of areas and volumes.

// Reading sheets: shares of the part's size, unless said otherwise
inline constexpr double drawnExactly = 1e-6;     ///< Coordinates nearer than this are one, even in an exact drawing.
inline constexpr double writtenDecimals = 2e-6;  ///< In the drawing's units: added to that, for files of six decimals.
inline constexpr double roughestEnd = 5e-4;      ///< The widest miss that counts towards a drawing's general roughness.
inline constexpr double largestSlip = 3e-3;      ///< The widest single slip that is healed, where nothing else fits.
inline constexpr double sheetTouch = 1.5e-4;     ///< Of the sheet's size: lines this near meet, while views are sought.
inline constexpr double viewSizeMismatch = 0.01;  ///< Between two views' measures of one side.
inline constexpr double bezierArc = 3e-4;         ///< Of its size: how far a Bezier strays from the arc it stands for.

}  // namespace sanmen::tolerances
