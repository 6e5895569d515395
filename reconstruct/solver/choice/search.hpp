// Hands out the skins that fit, the more plausible first.
#pragma once

#include "reconstruct/solver/choice/chooser.hpp"
#include "reconstruct/solver/choice/ranking.hpp"

namespace sanmen::solver {

class Search {
 public:
  Search(Chooser& chooser, const Complex& complex, const Evidence& evidence, const std::vector<Probe>& probes)
      : chooser_(chooser), complex_(complex), evidence_(evidence), probes_(probes) {}

  /// The most plausible skin that can be found among those not handed out yet.
  std::optional<Skin> best();
  /// A skin that differs noticeably from `first`, which came from `best`: its near relatives before any others.
  std::optional<Skin> another(const Skin& first);
  double costOf(const Skin& skin) const { return implausibility(skin, complex_, evidence_, probes_); }

 private:
  struct Ranked {
    Skin skin;
    double cost = 0;
  };

  /// Tries each way in which `other` differs from `best`, alone and all together, and keeps what is better.
  void learnFrom(const Skin& other, Ranked& best);
  /// Where hidden lines are left out, nearly anything may lie out of sight. Strips the skin of all that it can lack.
  void simplify(Ranked& best);
  /// Tries each half of the skin with its own mirror image, which may take many changes at once.
  void learnFromMirrors(Ranked& best);
  void keep(Skin skin, Ranked& best);
  Skin handOut(Skin skin);

  Chooser& chooser_;
  const Complex& complex_;
  const Evidence& evidence_;
  const std::vector<Probe>& probes_;
  std::vector<Ranked> runnersUp_;
};

}  // namespace sanmen::solver
