// The numbers that describe a drawing, measured many times over with errors, and the conditions that tie them.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace sanmen::sheet {

/// Only measurements of one family can be of the same unknown. The first three are the model's axes.
enum class Family { X, Y, Z, Radius, Slope };

struct Measurement {
  Family family = Family::X;
  double value = 0;
  double spread = 0;  ///< How far off it may be.
  double weight = 1;
  int firmIn = -1;         ///< Two that are firm in the same view, and differ, are of different unknowns.
  bool confirmed = false;  ///< Known to be right, as by another view: it keeps its value.
};

/// An equation in measured numbers. (x, y) is a point, (a, b) another or a centre, and r a radius.
struct Condition {
  enum class Kind {
    OnCircle,   ///< x y a b r
    OnLine,     ///< x y a b slope: the line through (a, b) at the angle `turn` + `sign` slope.
    Square,     ///< x y a b slope: (x, y) - (a, b) is square to such a line.
    Extreme,    ///< x a r: x = a + `sign` r.
    Collinear,  ///< x y a b c d: two centres are in line with the point where their arcs touch.
  };
  Kind kind = Kind::OnCircle;
  std::array<size_t, 6> of{};  ///< Measurements.
  double sign = 1, turn = 0;
};

class Unknowns {
 public:
  /// Returns the number by which the measurement is known.
  size_t add(const Measurement& measurement);
  /// Decides which measurements are of one unknown, surest first. Nothing may be added afterwards.
  void cluster(double exact);
  /// Moves lengths to round numbers where those lie within their errors.
  void preferRoundNumbers(double exact, bool onlyDisputed);
  /// Moves the unknowns as little as will meet the conditions, giving up any that would move one further than
  /// `farthest`. Returns the largest error left.
  double satisfy(std::vector<Condition> conditions, double exact, double farthest);

  size_t unknownOf(size_t measurement) const { return owners_[measurement]; }
  double operator[](size_t measurement) const { return unknowns_[owners_[measurement]].value; }
  /// A measurement of the unknown of `family` nearest to `value`, if that is within `tolerance`; otherwise `none`.
  size_t find(Family family, double value, double tolerance) const;
  static constexpr size_t none = -1;

 private:
  struct Unknown {
    Family family = Family::X;
    double value = 0, spread = 0, weight = 0;
    bool confirmed = false;
    std::vector<size_t> measurements;
  };

  bool admits(const Unknown& unknown, const Measurement& measurement, double exact) const;
  double errorOf(const Condition& condition) const;
  void step(const std::vector<Condition>& conditions);

  std::vector<Measurement> measurements_;
  std::vector<size_t> owners_;
  std::vector<Unknown> unknowns_;  ///< By family, then value.
};

}  // namespace sanmen::sheet
