// The only file that talks to CaDiCaL.
#include "reconstruct/solver/choice/clauses.hpp"

#include <cadical.hpp>

namespace sanmen::solver {

struct Clauses::Engine : CaDiCaL::Terminator {
  explicit Engine(const Deadline& limit) : deadline(limit) {}
  bool terminate() override { return deadline.passed(); }

  Deadline deadline;
  CaDiCaL::Solver solver;
};

Clauses::Clauses(const Deadline& deadline) : engine_(std::make_unique<Engine>(deadline)) {
  // Trying "false" first keeps skins small.
  for (const char* option : {"phase", "lucky", "elim"}) engine_->solver.set(option, 0);
  engine_->solver.set("quiet", 1);
  engine_->solver.connect_terminator(engine_.get());
  never_ = fresh();
  add({-never_});
}

Clauses::~Clauses() { engine_->solver.disconnect_terminator(); }

Literal Clauses::fresh(size_t count) {
  const Literal first = last_ + 1;
  last_ += static_cast<Literal>(count);
  return first;
}

void Clauses::add(const std::vector<Literal>& clause) {
  for (const Literal literal : clause) engine_->solver.add(literal);
  engine_->solver.add(0);
}

void Clauses::atMostOne(const std::vector<Literal>& literals) {
  if (literals.size() > 8) {
    add({-counter(literals, 2).back()});
    return;
  }
  for (size_t i = 1; i < literals.size(); ++i) {
    for (size_t j = 0; j < i; ++j) add({-literals[i], -literals[j]});
  }
}

Literal Clauses::anyOf(std::vector<Literal> literals) {
  std::erase(literals, never_);
  if (literals.size() < 2) return literals.empty() ? never_ : literals.front();
  const Literal any = fresh();
  literals.push_back(-any);
  add(literals);
  return any;
}

Literal Clauses::parityOf(const std::vector<Literal>& literals) {
  Literal odd = never_;
  for (const Literal literal : literals) {
    const Literal next = fresh();
    for (const int sign : {-1, 1}) {
      add({sign * odd, sign * literal, -next});
      add({sign * odd, -sign * literal, next});
    }
    odd = next;
  }
  return odd;
}

std::vector<Literal> Clauses::counter(const std::vector<Literal>& literals, size_t limit) {
  std::vector<Literal> exceeds(limit, never_);
  for (const Literal literal : literals) {
    for (size_t k = limit; k-- > 0;) {
      const Literal next = fresh();
      add({-exceeds[k], next});
      add({-literal, k > 0 ? -exceeds[k - 1] : never_, next});
      exceeds[k] = next;
    }
  }
  return exceeds;
}

bool Clauses::solve(const std::vector<Literal>& assumptions) {
  constexpr int satisfiable = 10, undecided = 0;
  engine_->deadline.check();
  engine_->solver.reserve(last_);
  for (const Literal literal : assumptions) engine_->solver.assume(literal);
  const int answer = engine_->solver.solve();
  if (answer == undecided) throw OutOfBudget{};
  return answer == satisfiable;
}

bool Clauses::holds(Literal literal) const { return (engine_->solver.val(std::abs(literal)) > 0) == (literal > 0); }

}  // namespace sanmen::solver
