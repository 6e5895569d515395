// Decides which measurements are of the same number, and what that number is.
#include "reconstruct/sheet/clean/unknowns.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <span>

namespace sanmen::sheet {
namespace {

constexpr double allButFixed = 1e7;  ///< Times the weight of an unknown that least squares may move.

/// The finest of 0.01, 0.05, 0.1, 0.5... that an error of `spread` seldom reaches by chance.
double gridFor(double spread) {
  double step = 0.01;
  for (bool five = true; step < 10 * spread; five = !five) step *= five ? 5 : 2;
  return step;
}

/// Lower for rounder numbers.
int digitsOf(double value, double exact) {
  int digits = 0;
  for (double step = 10; step > exact && std::abs(std::remainder(value, step)) > exact; step /= 10) ++digits;
  return digits;
}

}  // namespace

size_t Unknowns::add(const Measurement& measurement) {
  measurements_.push_back(measurement);
  return measurements_.size() - 1;
}

bool Unknowns::admits(const Unknown& unknown, const Measurement& measurement, double exact) const {
  if (unknown.family != measurement.family) return false;
  const double reach = measurement.confirmed ? 2 * exact : measurement.spread + unknown.spread / 2;
  if (std::abs(unknown.value - measurement.value) > reach) return false;
  return measurement.firmIn < 0 || std::ranges::none_of(unknown.measurements, [&](size_t other) {
           return measurements_[other].firmIn == measurement.firmIn &&
                  std::abs(measurements_[other].value - measurement.value) > exact;
         });
}

void Unknowns::cluster(double exact) {
  std::vector<size_t> order(measurements_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](size_t i) {
    return std::tuple(!measurements_[i].confirmed, measurements_[i].spread, -measurements_[i].weight, i);
  });
  std::multimap<std::pair<Family, double>, Unknown> found;
  for (const size_t i : order) {
    const Measurement& measurement = measurements_[i];
    const auto above = found.lower_bound({measurement.family, measurement.value});
    Unknown* best = above != found.end() && admits(above->second, measurement, exact) ? &above->second : nullptr;
    if (above != found.begin()) {
      Unknown& below = std::prev(above)->second;
      const bool nearer = best == nullptr || measurement.value - below.value < best->value - measurement.value;
      if (nearer && admits(below, measurement, exact)) best = &below;
    }
    if (best == nullptr) {
      const Unknown fresh{measurement.family, measurement.value, measurement.spread, 0, measurement.confirmed};
      best = &found.emplace(std::pair(measurement.family, measurement.value), fresh)->second;
    }
    best->weight += measurement.weight;
    // An exact drawing keeps its own numbers.
    const bool differs = std::abs(measurement.value - best->value) > exact || measurement.family == Family::Slope;
    if (differs && !best->confirmed) {
      best->value += (measurement.value - best->value) * measurement.weight / best->weight;
    }
    best->measurements.push_back(i);
  }
  for (auto& entry : found) unknowns_.push_back(std::move(entry.second));
  std::ranges::sort(unknowns_, {}, [](const Unknown& unknown) { return std::pair(unknown.family, unknown.value); });
  owners_.resize(measurements_.size());
  for (size_t i = 0; i < unknowns_.size(); ++i) {
    for (const size_t measurement : unknowns_[i].measurements) owners_[measurement] = i;
  }
}

void Unknowns::preferRoundNumbers(double exact, bool onlyDisputed) {
  for (const Family family : {Family::X, Family::Y, Family::Z, Family::Radius}) {
    const std::span members(std::ranges::lower_bound(unknowns_, family, {}, &Unknown::family),
                            std::ranges::upper_bound(unknowns_, family, {}, &Unknown::family));
    if (members.empty()) continue;
    // Lengths are counted from the part's edge, whose place is best told by the surest unknown on its grid.
    const Unknown* anchor = &members.front();
    for (const Unknown& unknown : members) {
      const double off = std::remainder(unknown.value - members.front().value, gridFor(unknown.spread));
      if (std::abs(off) <= unknown.spread && unknown.weight > anchor->weight) anchor = &unknown;
    }
    double origin = onlyDisputed ? measurements_[members.front().measurements.front()].value : anchor->value;
    if (family == Family::Radius) origin = 0;
    for (Unknown& unknown : members) {
      if (unknown.confirmed) {
        unknown.weight *= allButFixed;
        continue;
      }
      if (onlyDisputed) {
        const size_t roundest = *std::ranges::min_element(unknown.measurements, {}, [&](size_t i) {
          return std::pair(digitsOf(measurements_[i].value - origin, exact), -measurements_[i].weight);
        });
        unknown.value = measurements_[roundest].value;
        if (digitsOf(unknown.value - origin, exact) <= 2) unknown.weight *= allButFixed;
        continue;
      }
      const double off = std::remainder(unknown.value - origin, gridFor(unknown.spread));
      if (std::abs(off) <= std::max(exact, std::min(1.5 * unknown.spread, 3 / std::sqrt(unknown.weight)))) {
        unknown.value -= off;
        unknown.weight *= 100;
      }
    }
  }
}

size_t Unknowns::find(Family family, double value, double tolerance) const {
  const auto key = [](const Unknown& unknown) { return std::pair(unknown.family, unknown.value); };
  size_t best = none;
  for (auto next = std::ranges::lower_bound(unknowns_, std::pair(family, value - tolerance), {}, key);
       next != unknowns_.end() && next->family == family && std::abs(next->value - value) <= tolerance; ++next) {
    tolerance = std::abs(next->value - value);
    best = next->measurements.front();
  }
  return best;
}

}  // namespace sanmen::sheet
