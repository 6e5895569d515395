// Turns single DXF records into shapes, in the coordinates that the record itself uses.
#pragma once

#include "formats/dxf/tables.hpp"

namespace sanmen::dxf {

/// What reading a shape may need and may add to.
struct Source {
  Drawing& drawing;
  Tables& tables;
  const Reading& reading;

  Losses& losses() const { return reading.findings.losses; }
  /// Reports a count that disagrees with the list it announces.
  void compareCount(const Record& record, const Group* count, size_t found, std::string_view what) const;
};

/// The plane that an entity's extrusion direction and elevation define, seen from above.
struct Plane {
  Vec3 normal{0, 0, 1};
  Affine2 toWorld;
  bool turned = false;
};

Plane planeOf(const Record& record, double elevation);

Arc arcOf(const Record& record);
/// In world coordinates.
Curve ellipseOf(const Record& record);
/// Reports a spline that is not sound, and returns nothing for it.
std::optional<Spline> splineOf(const Record& record, const Source& source);
std::optional<Spline> soundSpline(Spline spline, const Record& record, const Source& source);
Polyline lightPolylineOf(const Record& record, const Source& source);
/// A POLYLINE with its VERTEX records.
Polyline polylineOf(const Record& record, const std::vector<Record>& vertices, const Source& source);
/// A SOLID or TRACE.
Polyline filledShapeOf(const Record& record);
Insert insertOf(const Record& record, const Source& source);

/// A TEXT, ATTRIB or ATTDEF.
Text textOf(const Record& record, const Source& source);
/// An MTEXT, in world coordinates.
Text paragraphOf(const Record& record, const Source& source);
/// These three are in world coordinates too.
Dimension dimensionOf(const Record& record, const Source& source);
Leader leaderOf(const Record& record, const Source& source);
/// A MULTILEADER has a leader for each of its lines; the first carries the text.
std::vector<Leader> multiLeaderOf(const Record& record, const Source& source);
/// In world coordinates. Adds its outlines to the drawing.
Hatch hatchOf(const Record& record, const Style& style, const Source& source);

}  // namespace sanmen::dxf
