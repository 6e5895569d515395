// A thin layer over the SAT solver: variables, clauses, a few common constraints, and the time limit.
#pragma once

#include <memory>
#include <vector>

#include "reconstruct/solver/deadline.hpp"

namespace sanmen::solver {

/// A variable's number, negative for its negation.
using Literal = int;

class Clauses {
 public:
  explicit Clauses(const Deadline& deadline);
  ~Clauses();
  Clauses(const Clauses&) = delete;
  Clauses& operator=(const Clauses&) = delete;

  /// The first of `count` new variables.
  Literal fresh(size_t count = 1);
  Literal never() const { return never_; }
  void add(const std::vector<Literal>& clause);
  void atMostOne(const std::vector<Literal>& literals);
  /// A literal that can be true only if one of `literals` is.
  Literal anyOf(std::vector<Literal> literals);
  /// A literal that is true exactly when an odd number of `literals` are.
  Literal parityOf(const std::vector<Literal>& literals);
  /// Literals of which the one at index k is true when more than k of `literals` are.
  std::vector<Literal> counter(const std::vector<Literal>& literals, size_t limit);

  /// Throws OutOfBudget at the deadline.
  bool solve(const std::vector<Literal>& assumptions);
  bool holds(Literal literal) const;

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
  Literal last_ = 0, never_ = 0;
};

}  // namespace sanmen::solver
