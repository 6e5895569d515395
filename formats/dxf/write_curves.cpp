// Writes DXF's curves, polylines, points and inserts.
#include "core/drawing/graphics.hpp"
#include "core/drawing/nesting.hpp"
#include "core/drawing/pens.hpp"
#include "core/drawing/transform.hpp"
#include "core/tolerances.hpp"
#include "formats/dxf/entity_writer.hpp"

namespace sanmen::dxf {

EllipseArc withLongerAxisFirst(EllipseArc ellipse) {
  if (ellipse.ratio <= 1) return ellipse;
  return {ellipse.centre, perpendicular(ellipse.major) * ellipse.ratio, 1 / ellipse.ratio, ellipse.start - pi / 2,
          ellipse.sweep};
}

void EntityWriter::write(const std::vector<Entity>& entities) {
  for (const Entity& entity : entities) entity.visit([&](const auto& shape) { this->put(shape, entity.style); });
}

void EntityWriter::writeAs(const std::vector<Entity>& graphics, const Style& style) {
  for (const Entity& part : graphics) part.visit([&](const auto& shape) { this->put(shape, style); });
}

double EntityWriter::deviation() const {
  return tolerances::writtenCurve / millimetresOf(output_.drawing) * std::min(space_.sheetUnit, 1.0);
}

Groups& EntityWriter::begin(std::string_view type, const Style& style, std::string_view subclass) {
  groups_.text(0, type).handle(5, output_.newHandle()).handle(330, space_.owner).subclass("AcDbEntity");
  if (space_.paper) groups_.integer(67, 1);
  const std::string& layer = output_.layerNames[style.layer];
  groups_.text(8, layer.empty() ? output_.layerNames[0] : layer);
  float dashScale = style.dashScale;
  if (style.lineType == byBlock) groups_.text(6, "ByBlock");
  if (style.lineType >= 0) {
    groups_.text(6, output_.lineTypeNames[style.lineType]);
    dashScale *= dashFactorOf(output_.drawing.lineTypes[style.lineType], style.width);
  }
  output_.putColour(groups_, style.colour);
  if (style.invisible) groups_.integer(60, 1);
  if (output_.modern()) {
    if (style.width != byLayer) groups_.integer(370, output_.weightOf(style.width));
    if (dashScale != 1) groups_.number(48, dashScale);
  } else {
    if (style.width >= 0) output_.losses.drop("line width");
    if (dashScale != 1) output_.losses.drop("scale of a line's dashes");
  }
  return subclass.empty() ? groups_ : groups_.subclass(subclass);
}

void EntityWriter::put(const Curve& curve, const Style& style) {
  if (const auto* line = std::get_if<Segment>(&curve)) {
    begin("LINE", style, "AcDbLine").point3(10, line->from).point3(11, line->to);
  } else if (const auto* given = std::get_if<Arc>(&curve)) {
    const Arc arc = anticlockwise(*given);
    const bool whole = arc.sweep >= fullTurn;
    begin(whole ? "CIRCLE" : "ARC", style, "AcDbCircle").point3(10, arc.centre).number(40, arc.radius);
    if (!whole)
      groups_.subclass("AcDbArc").angle(50, withinTurn(arc.start)).angle(51, withinTurn(arc.start + arc.sweep));
  } else if (!output_.modern()) {
    output_.losses.approximate(std::holds_alternative<Spline>(curve) ? "spline" : "ellipse", "polyline",
                               tolerances::writtenCurve);
    put(Polyline{flatten(curve, deviation())}, style);
  } else if (const auto* spline = std::get_if<Spline>(&curve)) {
    putSpline(*spline, style);
  } else {
    putEllipse(std::get<EllipseArc>(curve), style);
  }
}

void EntityWriter::putEllipse(EllipseArc ellipse, const Style& style) {
  ellipse = anticlockwise(withLongerAxisFirst(ellipse));
  constexpr double flattest = 1e-6;  // AutoCAD refuses a smaller ratio.
  if (ellipse.ratio < flattest || ellipse.major == Vec2{}) {
    output_.losses.approximate("flat ellipse", "polyline", tolerances::writtenCurve);
    return put(Polyline{flatten(ellipse, deviation())}, style);
  }
  const bool whole = ellipse.sweep >= fullTurn;
  begin("ELLIPSE", style, "AcDbEllipse").point3(10, ellipse.centre).point3(11, ellipse.major).number(40, ellipse.ratio);
  groups_.number(41, whole ? 0 : withinTurn(ellipse.start));
  groups_.number(42, whole ? fullTurn : withinTurn(ellipse.start + ellipse.sweep));
}

void EntityWriter::putSpline(const Spline& spline, const Style& style) {
  constexpr int planar = 8, rational = 4;
  begin("SPLINE", style, "AcDbSpline").point(210, {}).number(230, 1);
  groups_.integer(70, planar + (spline.weights.empty() ? 0 : rational)).integer(71, spline.degree);
  groups_.integer(72, std::ssize(spline.knots)).integer(73, std::ssize(spline.poles)).integer(74, 0);
  for (const double knot : spline.knots) groups_.number(40, knot);
  for (const double weight : spline.weights) groups_.number(41, weight);
  for (const Vec2 pole : spline.poles) groups_.point3(10, pole);
}

void EntityWriter::put(const Polyline& polyline, const Style& style) {
  if (polyline.points.empty()) return output_.losses.drop("empty polyline");
  if (polyline.filled) return putFilled(polyline, style);
  const int flags = polyline.closed ? 1 : 0;
  const Style vertexStyle{style.layer};
  if (output_.modern()) {
    begin("LWPOLYLINE", style, "AcDbPolyline").integer(90, std::ssize(polyline.points)).integer(70, flags);
    if (polyline.thickness > 0) groups_.number(43, polyline.thickness);
  } else {
    begin("POLYLINE", style, "").integer(66, 1).point3(10, {}).integer(70, flags);
    if (polyline.thickness > 0) groups_.number(40, polyline.thickness).number(41, polyline.thickness);
  }
  for (size_t i = 0; i < polyline.points.size(); ++i) {
    if (!output_.modern()) begin("VERTEX", vertexStyle, "");
    groups_.point(10, polyline.points[i]);
    if (!polyline.bulges.empty() && polyline.bulges[i] != 0) groups_.number(42, polyline.bulges[i]);
  }
  if (!output_.modern()) begin("SEQEND", vertexStyle, "");
}

void EntityWriter::putFilled(const Polyline& shape, const Style& style) {
  const std::vector<Vec2>& corners = shape.points;
  if (!shape.bulges.empty() || corners.size() < 3 || corners.size() > 4) return putHatch({}, {curvesOf(shape)}, style);
  begin("SOLID", style, "AcDbTrace").point3(10, corners[0]).point3(11, corners[1]);
  groups_.point3(12, corners.back()).point3(13, corners[2]);
}

void EntityWriter::put(const Clothoid& clothoid, const Style& style) {
  output_.losses.approximate("clothoid", "spline", tolerances::writtenCurve);
  put(Curve{splineOf(clothoid, deviation())}, style);
}

void EntityWriter::put(const Marker& marker, const Style& style) {
  if (marker.shape == MarkerShape::Dot) {
    begin("POINT", style, "AcDbPoint").point3(10, marker.position);
    return;
  }
  output_.losses.approximate("marker", "its lines");
  Style solid = style;
  solid.lineType = 0;
  writeAs(graphicsOf(marker, space_.sheetUnit / millimetresOf(output_.drawing)), solid);
}

void EntityWriter::put(const Symbol& symbol, const Style& style) {
  output_.losses.approximate("symbol", "point");
  put(Marker{symbol.position}, style);
}

void EntityWriter::put(Insert insert, const Style& style) {
  const Block& block = output_.drawing.blocks[insert.block];
  if (isBackground(block)) return;
  if (block.kind == Block::Kind::GeodeticDrawing) {
    output_.losses.approximate("partial drawing with geodetic axes", "mirrored block");
    insert.angle += pi / 2;
    insert.scale = {insert.scale.y, -insert.scale.x};
  }
  const bool array = insert.columns > 1 || insert.rows > 1;
  begin("INSERT", style, array ? "AcDbMInsertBlock" : "AcDbBlockReference");
  if (!insert.attributes.empty()) groups_.integer(66, 1);
  groups_.text(2, output_.blockRecords[insert.block].name).point3(10, insert.position);
  if (insert.scale != Vec2{1, 1}) {
    groups_.number(41, insert.scale.x).number(42, insert.scale.y).number(43, std::abs(insert.scale.x));
  }
  if (insert.angle != 0) groups_.angle(50, withinTurn(insert.angle));
  if (array) {
    groups_.integer(70, insert.columns).integer(71, insert.rows);
    groups_.number(44, insert.spacing.x).number(45, insert.spacing.y);
  }
  if (insert.attributes.empty()) return;
  for (const Entity& attribute : insert.attributes) {
    if (const auto* text = attribute.as<Text>()) put(*text, attribute.style, true);
  }
  begin("SEQEND", {style.layer}, "");
}

}  // namespace sanmen::dxf
