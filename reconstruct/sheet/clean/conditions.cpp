// Meets the conditions between a drawing's numbers by weighted least squares, in a few Gauss-Newton steps.
#include <Eigen/SparseCholesky>

#include "core/vector.hpp"
#include "reconstruct/sheet/clean/unknowns.hpp"

namespace sanmen::sheet {
namespace {

size_t arityOf(Condition::Kind kind) {
  if (kind == Condition::Kind::Extreme) return 3;
  return kind == Condition::Kind::Collinear ? 6 : 5;
}

/// In millimetres.
double evaluate(const Condition& condition, const std::array<double, 6>& v) {
  const Vec2 span{v[0] - v[2], v[1] - v[3]};
  switch (condition.kind) {
    case Condition::Kind::OnCircle:
      return length(span) - v[4];
    case Condition::Kind::OnLine:
      return cross(unitAt(condition.turn + condition.sign * v[4]), span);
    case Condition::Kind::Square:
      return dot(unitAt(condition.turn + condition.sign * v[4]), span);
    case Condition::Kind::Extreme:
      return v[0] - v[1] - condition.sign * v[2];
    case Condition::Kind::Collinear:
      return cross(span, normalized(Vec2{v[0] - v[4], v[1] - v[5]}));
  }
  return 0;
}

std::array<double, 6> valuesOf(const Condition& condition, const Unknowns& unknowns) {
  std::array<double, 6> values{};
  for (size_t i = 0; i < arityOf(condition.kind); ++i) values[i] = unknowns[condition.of[i]];
  return values;
}

}  // namespace

double Unknowns::errorOf(const Condition& condition) const { return evaluate(condition, valuesOf(condition, *this)); }

void Unknowns::step(const std::vector<Condition>& conditions) {
  // With the unknowns scaled by their errors, the shortest move that cancels the errors e is Jᵀ (J Jᵀ)⁻¹ e. It is found
  // as (Jᵀ J + damping)⁻¹ Jᵀ e, which conditions that repeat each other do not upset.
  std::vector<double> freedom;
  freedom.reserve(unknowns_.size());
  double loosest = 0;
  for (const Unknown& unknown : unknowns_) {
    freedom.push_back(1 / std::sqrt(unknown.weight));
    if (unknown.family != Family::Slope) loosest = std::max(loosest, freedom.back());
  }
  std::vector<Eigen::Triplet<double>> entries;
  Eigen::VectorXd errors(conditions.size());
  for (size_t row = 0; row < conditions.size(); ++row) {
    const Condition& condition = conditions[row];
    const auto values = valuesOf(condition, *this);
    errors[static_cast<Eigen::Index>(row)] = evaluate(condition, values) / loosest;
    for (size_t i = 0; i < arityOf(condition.kind); ++i) {
      constexpr double nudge = 1e-6;
      auto above = values;
      auto below = values;
      above[i] += nudge;
      below[i] -= nudge;
      const size_t column = owners_[condition.of[i]];
      const double slope = (evaluate(condition, above) - evaluate(condition, below)) / (2 * nudge);
      entries.emplace_back(row, column, slope * freedom[column] / loosest);
    }
  }
  Eigen::SparseMatrix<double> jacobian(errors.size(), static_cast<Eigen::Index>(unknowns_.size()));
  jacobian.setFromTriplets(entries.begin(), entries.end());
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors;
  factors.setShift(1e-10);
  factors.compute(jacobian.transpose() * jacobian);
  if (factors.info() != Eigen::Success) return;
  const Eigen::VectorXd move = factors.solve(jacobian.transpose() * errors);
  if (!move.allFinite()) return;
  for (size_t i = 0; i < unknowns_.size(); ++i) unknowns_[i].value -= move[static_cast<Eigen::Index>(i)] * freedom[i];
}

double Unknowns::satisfy(std::vector<Condition> conditions, double exact, double farthest) {
  const std::vector<Unknown> start = unknowns_;
  const auto worstOf = [&](const std::vector<Condition>& some) {
    double worst = 0;
    for (const Condition& condition : some) worst = std::max(worst, std::abs(errorOf(condition)));
    return worst;
  };
  for (int attempt = 0; attempt < 4; ++attempt) {
    for (int i = 0; i < 6 && worstOf(conditions) > exact / 1000; ++i) step(conditions);
    std::vector<bool> strayed(unknowns_.size());
    for (size_t i = 0; i < unknowns_.size(); ++i) {
      const double reach = start[i].confirmed ? 2 * exact : std::max(farthest, 4 / std::sqrt(start[i].weight));
      strayed[i] = start[i].family != Family::Slope && std::abs(unknowns_[i].value - start[i].value) > reach;
    }
    if (std::find(strayed.begin(), strayed.end(), true) == strayed.end()) break;
    unknowns_ = start;
    // Some condition was a coincidence. The likeliest are those that were met worst among the unknowns that strayed.
    const auto suspect = [&](const Condition& condition) {
      return std::any_of(condition.of.data(), condition.of.data() + arityOf(condition.kind),
                         [&](size_t measurement) { return strayed[owners_[measurement]]; });
    };
    double worst = 0;
    for (const Condition& condition : conditions) {
      if (suspect(condition)) worst = std::max(worst, std::abs(errorOf(condition)));
    }
    std::erase_if(conditions, [&](const Condition& condition) {
      return suspect(condition) && std::abs(errorOf(condition)) >= worst * (0.75 - 0.35 * attempt);
    });
  }
  return worstOf(conditions);
}

}  // namespace sanmen::sheet
