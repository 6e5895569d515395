// Counts, by kind, what a reader or writer had to drop or approximate.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"

namespace sanmen {

struct Loss {
  std::string kind;  ///< A singular noun, such as "spline", "face colour".
  bool dropped = true;
  long count = 0;
  std::string as;        ///< What an approximated thing became, such as "polyline".
  double tolerance = 0;  ///< In mm; 0 where only meaning is lost and nothing moves.
};

class Losses {
 public:
  /// Both do nothing for a count of 0.
  void drop(std::string_view kind, long count = 1);
  void approximate(std::string_view kind, std::string_view as, double tolerance = 0, long count = 1);

  const std::vector<Loss>& all() const { return losses_; }
  bool empty() const { return losses_.empty(); }
  /// One warning for each kind, with the code "dropped" or "approximated".
  Diagnostics warnings() const;

 private:
  void add(std::string_view kind, bool dropped, std::string_view as, double tolerance, long count);
  std::vector<Loss> losses_;
};

}  // namespace sanmen
