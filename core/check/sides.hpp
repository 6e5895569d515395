// Sorts faces or triangles into connected pieces, and finds which are turned over against their neighbours.
#pragma once

#include <span>
#include <vector>

#include "core/disjoint_sets.hpp"

namespace sanmen::check {

/// Element i has two sides, 2i as it stands and 2i + 1 turned over. Sides that agree across an edge are united.
class Sides {
 public:
  explicit Sides(size_t count) : sides_(2 * count) {}

  /// Two elements agree if they run along their common edge in opposite directions.
  void join(int a, int b, bool agree) {
    sides_.unite(2 * a, 2 * b + (agree ? 0 : 1));
    sides_.unite(2 * a + 1, 2 * b + (agree ? 1 : 0));
  }

  /// The first element of the piece that holds `element`.
  int pieceOf(int element) { return sides_.find(2 * element) / 2; }
  /// Whether it faces the other way from the first of its piece.
  bool isTurned(int element) { return sides_.find(2 * element) % 2 == 1; }
  /// As a Moebius strip is.
  bool isOneSided(int element) { return sides_.find(2 * element) == sides_.find(2 * element + 1); }

  /// The members of one piece that face the wrong way. `volume` is what the piece encloses when all face as its first
  /// does, negated if it bounds a void; if it is 0, as for an open piece, the majority is taken to be right.
  std::vector<int> flippedAmong(std::span<const int> members, double volume) {
    std::vector<int> turned, kept;
    for (const int member : members) (isTurned(member) ? turned : kept).push_back(member);
    return (volume == 0 ? turned.size() <= kept.size() : volume > 0) ? turned : kept;
  }

 private:
  DisjointSets sides_;
};

}  // namespace sanmen::check
