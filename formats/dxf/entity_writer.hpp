// Writes entities as DXF records, or as simpler ones where the version lacks their kind.
#pragma once

#include <functional>

#include "formats/context.hpp"
#include "formats/dxf/output.hpp"

namespace sanmen::dxf {

/// Where the entities go.
struct Space {
  Handle owner = 0;
  double sheetUnit = 1;  ///< The length here of one unit of the sheet.
  bool paper = false;
  bool geodetic = false;  ///< It is placed mirrored, so its letters are written mirrored to come out right.
};

class EntityWriter {
 public:
  EntityWriter(Output& output, Groups& groups, Space space) : output_(output), groups_(groups), space_(space) {}

  void write(const std::vector<Entity>& entities);
  /// Starts a record with the groups that every entity has.
  Groups& begin(std::string_view type, const Style& style, std::string_view subclass);

 private:
  // write_curves.cpp
  /// Writes graphics that have no style of their own.
  void writeAs(const std::vector<Entity>& graphics, const Style& style);
  void put(const Curve& curve, const Style& style);
  void putEllipse(EllipseArc ellipse, const Style& style);
  void putSpline(const Spline& spline, const Style& style);
  void put(const Polyline& polyline, const Style& style);
  void putFilled(const Polyline& shape, const Style& style);
  void put(const Clothoid& clothoid, const Style& style);
  void put(const Marker& marker, const Style& style);
  void put(const Symbol& symbol, const Style& style);
  void put(Insert insert, const Style& style);
  /// How far a curve may move, in the units here.
  double deviation() const;

  // write_annotations.cpp
  void put(Text text, const Style& style, bool ofInsert = false);
  void putParagraph(const Text& text, const Style& style);
  void put(const Dimension& dimension, const Style& style);
  void putDefinitionPoints(const Dimension& dimension);
  void putOverrides(const Dimension& dimension);
  void put(const Leader& leader, const Style& style);
  void putArrowOverride(int code, ArrowShape shape);
  BlockRecord madeBlock(std::string_view name, const std::vector<Entity>& graphics, bool geodetic);

  // write_hatch.cpp
  void put(const Hatch& hatch, const Style& style);
  void putHatch(const Hatch& hatch, const std::vector<std::vector<Curve>>& loops, const Style& style);
  void putExplodedHatch(const Hatch& hatch, const std::vector<std::vector<Curve>>& loops, const Style& style);

  Output& output_;
  Groups& groups_;
  Space space_;
};

/// The whole file: `drawing`, then what `more` writes in model space, which lies within `extents`.
std::string writeAround(const Drawing& drawing, const Box2& extents, const std::function<void(EntityWriter&)>& more,
                        Writing& writing);

/// The same ellipse as DXF wants it: its major axis is the longer one.
EllipseArc withLongerAxisFirst(EllipseArc ellipse);

}  // namespace sanmen::dxf
