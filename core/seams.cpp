// Takes the rounding out of seams.
#include "core/seams.hpp"

#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Line.hxx>
#include <Precision.hxx>
#include <algorithm>

namespace sanmen {
namespace {

bool isRounding(double slant) { return slant != 0 && std::abs(slant) < Precision::Confusion(); }

}  // namespace

Handle(Geom2d_Curve) straightenedSeam(const Handle(Geom2d_Curve) & curve) {
  const Geom2dAdaptor_Curve adaptor(curve);
  for (const int across : {1, 2}) {
    if (adaptor.GetType() == GeomAbs_Line && isRounding(adaptor.Line().Direction().Coord(across))) {
      gp_Dir2d direction = adaptor.Line().Direction();
      direction.SetCoord(across, 0);
      return new Geom2d_Line(adaptor.Line().Location(), direction);
    }
    if (adaptor.GetType() != GeomAbs_BSplineCurve) continue;
    const TColgp_Array1OfPnt2d& poles = adaptor.BSpline()->Poles();
    const auto slantOf = [&](const gp_Pnt2d& pole) { return std::abs(pole.Coord(across) - poles(1).Coord(across)); };
    if (!isRounding(slantOf(*std::ranges::max_element(&poles.First(), &poles.Last() + 1, {}, slantOf)))) continue;
    const auto straight = Handle(Geom2d_BSplineCurve)::DownCast(adaptor.BSpline()->Copy());
    for (int i = 2; i <= poles.Length(); ++i) {
      gp_Pnt2d pole = poles(i);
      pole.SetCoord(across, poles(1).Coord(across));
      straight->SetPole(i, pole);
    }
    return straight.get();
  }
  return curve;
}

}  // namespace sanmen
