// Points, vectors and boxes in two and three dimensions: plain data, cheap to include everywhere.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace sanmen {

inline constexpr double pi = std::numbers::pi;
inline constexpr double fullTurn = 2 * pi;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr double toRadians(double degrees) { return degrees * pi / 180; }
constexpr double toDegrees(double radians) { return radians * 180 / pi; }

struct Vec2 {
  double x = 0, y = 0;
  constexpr double operator[](int i) const { return i == 0 ? x : y; }
  constexpr double& operator[](int i) { return i == 0 ? x : y; }
  bool operator==(const Vec2&) const = default;
};

constexpr Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
constexpr Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
constexpr Vec2 operator-(Vec2 a) { return {-a.x, -a.y}; }
constexpr Vec2 operator*(Vec2 a, double s) { return {a.x * s, a.y * s}; }
constexpr Vec2 operator*(double s, Vec2 a) { return a * s; }
constexpr Vec2 operator/(Vec2 a, double s) { return {a.x / s, a.y / s}; }
constexpr double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
constexpr double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
/// `a` turned a quarter turn anticlockwise.
constexpr Vec2 perpendicular(Vec2 a) { return {-a.y, a.x}; }
inline double length(Vec2 a) { return std::sqrt(dot(a, a)); }
inline double distance(Vec2 a, Vec2 b) { return length(a - b); }
inline Vec2 normalized(Vec2 a) { return a == Vec2{} ? a : a / length(a); }
inline Vec2 unitAt(double radians) { return {std::cos(radians), std::sin(radians)}; }
inline double angleOf(Vec2 a) { return std::atan2(a.y, a.x); }

struct Vec3 {
  double x = 0, y = 0, z = 0;
  constexpr double operator[](int i) const { return i == 0 ? x : i == 1 ? y : z; }
  constexpr double& operator[](int i) { return i == 0 ? x : i == 1 ? y : z; }
  bool operator==(const Vec3&) const = default;
};

constexpr Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vec3 operator-(Vec3 a) { return {-a.x, -a.y, -a.z}; }
constexpr Vec3 operator*(Vec3 a, double s) { return {a.x * s, a.y * s, a.z * s}; }
constexpr Vec3 operator*(double s, Vec3 a) { return a * s; }
constexpr Vec3 operator/(Vec3 a, double s) { return {a.x / s, a.y / s, a.z / s}; }
constexpr double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Vec3 cross(Vec3 a, Vec3 b) { return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x}; }
inline double length(Vec3 a) { return std::sqrt(dot(a, a)); }
inline double distance(Vec3 a, Vec3 b) { return length(a - b); }
inline Vec3 normalized(Vec3 a) { return a == Vec3{} ? a : a / length(a); }

/// An axis-aligned box, empty until a point is added.
template <class Vec, int Dimensions>
struct Box {
  Vec low = filled(infinity), high = filled(-infinity);

  static constexpr Vec filled(double value) {
    Vec v;
    for (int i = 0; i < Dimensions; ++i) v[i] = value;
    return v;
  }
  bool empty() const { return low.x > high.x; }
  Vec size() const { return empty() ? Vec{} : high - low; }
  Vec centre() const { return (low + high) / 2; }
  double diagonal() const { return length(size()); }
  Box grown(double margin) const { return {low - filled(margin), high + filled(margin)}; }
  void add(Vec p) { add(Box{p, p}); }
  void add(const Box& other) {
    for (int i = 0; i < Dimensions; ++i) {
      low[i] = std::min(low[i], other.low[i]);
      high[i] = std::max(high[i], other.high[i]);
    }
  }
  bool contains(Vec p) const { return overlaps({p, p}); }
  bool overlaps(const Box& other) const {
    for (int i = 0; i < Dimensions; ++i) {
      if (other.high[i] < low[i] || other.low[i] > high[i]) return false;
    }
    return true;
  }
};

using Box2 = Box<Vec2, 2>;
using Box3 = Box<Vec3, 3>;

/// An affine map of the plane: the images of the two unit vectors and of the origin.
struct Affine2 {
  Vec2 x{1, 0}, y{0, 1}, origin;
  constexpr Vec2 linear(Vec2 v) const { return x * v.x + y * v.y; }
  constexpr Vec2 operator()(Vec2 p) const { return origin + linear(p); }
  constexpr double determinant() const { return cross(x, y); }
};

/// The map that applies `inner` first.
constexpr Affine2 operator*(const Affine2& outer, const Affine2& inner) {
  return {outer.linear(inner.x), outer.linear(inner.y), outer(inner.origin)};
}

constexpr Affine2 inverse(const Affine2& map) {
  Affine2 result{Vec2{map.y.y, -map.x.y} / map.determinant(), Vec2{-map.y.x, map.x.x} / map.determinant(), {}};
  result.origin = -result.linear(map.origin);
  return result;
}

}  // namespace sanmen
