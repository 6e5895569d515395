// The checks of how faces hang together in shells, and shells in solids.
#include <fmt/core.h>

#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Solid.hxx>

#include "core/check/part.hpp"
#include "core/check/sides.hpp"

namespace sanmen::check {
namespace {

bool bounds(const TopoDS_Shape& shape) {
  return shape.Orientation() == TopAbs_FORWARD || shape.Orientation() == TopAbs_REVERSED;
}

std::vector<TopoDS_Shape> partsOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) {
  std::vector<TopoDS_Shape> parts;
  for (TopExp_Explorer each(shape, kind); each.More(); each.Next()) {
    if (bounds(each.Current())) parts.push_back(each.Current());
  }
  return parts;
}

/// Its loops, with those that touch at a vertex counted as one, and without those that are only a pole.
long boundariesOf(const TopoDS_Shape& face) {
  const std::vector<TopoDS_Shape> edges = partsOf(face, TopAbs_EDGE);
  TopTools_IndexedMapOfShape vertices;
  DisjointSets joined(2 * edges.size() + 1);
  long joins = 0;
  for (const TopoDS_Shape& edge : edges) {
    const std::vector<TopoDS_Shape> ends = partsOf(edge, TopAbs_VERTEX);
    if (ends.empty() || BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
    const int start = vertices.Add(ends.front());
    if (joined.unite(start, vertices.Add(ends.back()))) ++joins;
  }
  return vertices.Extent() - joins;
}

class Shell {
 public:
  Shell(const TopoDS_Shape& shape, const Part& part)
      : part_(part), faces_(partsOf(shape, TopAbs_FACE)), sides_(faces_.size()), disputed_(faces_.size()) {
    for (int face = 0; face < std::ssize(faces_); ++face) {
      for (const TopoDS_Shape& edge : partsOf(faces_[face], TopAbs_EDGE)) {
        // The edge that stands for a pole has no length and no neighbour.
        if (BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
        const size_t index = edges_.Add(edge) - 1;
        uses_.resize(edges_.Extent());
        uses_[index].push_back({face, edge.Orientation() == TopAbs_FORWARD});
      }
    }
  }

  void checkConnections(bool inSolid, bool mayBeOpen) {
    const bool isSurface = !inSolid && (mayBeOpen || faces_.size() == 1);
    const auto free = std::ranges::count(uses_, size_t{1}, &Uses::size);
    if (free > 0 && !isSurface) {
      part_.error("open-shell", fmt::format("a shell is open along {} edge{}", free, free == 1 ? "" : "s"), first(),
                  first());
    } else if (free > 0 && !mayBeOpen) {
      part_.warning("open-shell", "a lone face encloses no volume", first(), first());
    }
    for (int edge = 1; edge <= edges_.Extent(); ++edge) {
      const Uses& uses = uses_[edge - 1];
      const TopoDS_Shape& face = faces_[uses.front().face];
      if (uses.size() == 2) {
        join(uses[0], uses[1]);
      } else if (uses.size() > 2) {
        part_.error("non-manifold-edge", fmt::format("{} faces meet at one edge", uses.size()), edges_(edge), face);
      } else if (!isSurface) {
        part_.error("free-edge", "an edge belongs to only one face", edges_(edge), face);
      }
    }
    if (isClosed()) checkVerticesAndEuler();
  }

  /// What it encloses once all its faces face as the first does; 0 if that cannot be told.
  double volume() {
    const auto isJoined = [&](int face) { return sides_.pieceOf(face) == 0; };
    if (!isClosed() || !hasSoundFaces() || sides_.isOneSided(0)) return 0;
    for (int face = 0; face < std::ssize(faces_); ++face) {
      if (!isJoined(face)) return 0;
    }
    GProp_GProps properties;
    BRepGProp::VolumeProperties(solid(false), properties);
    return properties.Mass();
  }

  /// With all faces facing as the first does, or all the other way.
  TopoDS_Solid solid(bool turnedOver) {
    const BRep_Builder builder;
    TopoDS_Shell shell;
    builder.MakeShell(shell);
    for (int face = 0; face < std::ssize(faces_); ++face) {
      builder.Add(shell, sides_.isTurned(face) != turnedOver ? faces_[face].Reversed() : faces_[face]);
    }
    TopoDS_Solid result;
    builder.MakeSolid(result);
    builder.Add(result, shell);
    return result;
  }

  /// `volume` is as `Sides::flippedAmong` takes it.
  void checkOrientation(double volume, bool isVoid) {
    std::map<int, std::vector<int>> pieces;
    for (int face = 0; face < std::ssize(faces_); ++face) {
      const TopoDS_Shape& shape = faces_[face];
      pieces[sides_.pieceOf(face)].push_back(face);
      if (part_.loopsOf(shape) != Loops::Backward) continue;
      if (disputed_[face]) {
        part_.error("bad-loop", "a loop runs the wrong way round", shape, shape);
      } else {
        part_.error("flipped-face", "a face's normal is against the direction of its loops", shape, shape);
      }
    }
    for (const auto& [piece, members] : pieces) {
      const std::vector<int> flipped = sides_.flippedAmong(members, volume);
      if (sides_.isOneSided(piece)) {
        part_.error("one-sided", "the faces of a shell cannot all face one way; an edge may be turned", faces_[piece],
                    faces_[piece]);
      } else if (flipped.size() == members.size() && isVoid) {
        part_.error("inverted-void", "the faces of a void face into the material", first(), first());
      } else if (flipped.size() == members.size()) {
        part_.error("inside-out", "all faces of a solid face inward", first(), first());
      } else {
        for (const int face : flipped)
          part_.error("flipped-face", "a face faces the wrong way", faces_[face], faces_[face]);
      }
    }
  }

  bool hasSoundFaces() const {
    return std::ranges::all_of(faces_, [&](const TopoDS_Shape& face) { return part_.loopsOf(face) == Loops::Sound; });
  }

  const TopoDS_Shape& first() const { return faces_.front(); }

 private:
  struct Use {
    int face;
    bool forward;
  };
  using Uses = std::vector<Use>;

  bool isClosed() const {
    return std::ranges::all_of(uses_, [](const Uses& uses) { return uses.size() == 2; });
  }

  void join(Use a, Use b) {
    const bool agree = a.forward != b.forward;
    if (part_.loopsOf(faces_[a.face]) == Loops::Sound && part_.loopsOf(faces_[b.face]) == Loops::Sound) {
      sides_.join(a.face, b.face, agree);
    } else if (!agree) {
      disputed_[a.face] = disputed_[b.face] = true;
    }
  }

  /// Whether the faces at a vertex can all be reached from one another across its edges.
  bool formOneFan(const std::vector<int>& edges) const {
    std::map<int, int> numbers;
    DisjointSets fans(2 * edges.size());
    size_t joins = 0;
    for (const int edge : edges) {
      const auto numberOf = [&](Use use) { return numbers.try_emplace(use.face, numbers.size()).first->second; };
      const int one = numberOf(uses_[edge][0]);
      if (fans.unite(one, numberOf(uses_[edge][1]))) ++joins;
    }
    return joins + 1 == numbers.size();
  }

  void checkVerticesAndEuler() const {
    if (!hasSoundFaces()) return;
    TopTools_IndexedMapOfShape vertices;
    std::map<int, std::vector<int>> edgesAt;
    for (int edge = 0; edge < edges_.Extent(); ++edge) {
      for (const TopoDS_Shape& end : partsOf(edges_(edge + 1), TopAbs_VERTEX))
        edgesAt[vertices.Add(end)].push_back(edge);
    }
    for (const auto& [vertex, edges] : edgesAt) {
      if (formOneFan(edges)) continue;
      part_.error("non-manifold-vertex", "separate fans of faces meet at one vertex", vertices(vertex),
                  faces_[uses_[edges.front()].front().face]);
    }

    DisjointSets joined(faces_.size());
    auto pieces = std::ssize(faces_);
    for (const Uses& uses : uses_) pieces -= joined.unite(uses[0].face, uses[1].face) ? 1 : 0;
    long loops = 0;
    for (const TopoDS_Shape& face : faces_) loops += boundariesOf(face);
    // V - E + F - (L - F) = 2 - 2 genus, for one closed surface.
    const long characteristic = vertices.Extent() - edges_.Extent() + 2 * std::ssize(faces_) - loops;
    if (pieces > 1 || characteristic > 2 || characteristic % 2 != 0) {
      part_.error(
          "euler-mismatch",
          fmt::format("{} vertices, {} edges, {} loops and {} faces{} cannot make one closed shell", vertices.Extent(),
                      edges_.Extent(), loops, faces_.size(), pieces > 1 ? fmt::format(" in {} pieces", pieces) : ""),
          first(), first());
    }
  }

  const Part& part_;
  std::vector<TopoDS_Shape> faces_;
  TopTools_IndexedMapOfShape edges_;
  std::vector<Uses> uses_;  ///< For each of `edges_`, from 0.
  Sides sides_;
  std::vector<bool> disputed_;  ///< It runs along an edge the same way as its neighbour, and one of them is unsound.
};

bool liesIn(const Shell& shell, BRepClass3d_SolidClassifier& outer) {
  const TopExp_Explorer vertex(shell.first(), TopAbs_VERTEX);
  if (!vertex.More()) return true;
  outer.Perform(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())), Precision::Confusion());
  return outer.State() != TopAbs_OUT;
}

}  // namespace

bool checkShells(const TopoDS_Shape& body, bool mayBeOpen, const Part& part) {
  const bool inSolid = body.ShapeType() == TopAbs_SOLID;
  std::vector<Shell> shells;
  for (const TopoDS_Shape& shape : inSolid ? partsOf(body, TopAbs_SHELL) : std::vector{body}) {
    if (!partsOf(shape, TopAbs_FACE).empty()) shells.emplace_back(shape, part);
  }
  if (shells.empty()) {
    part.error("open-shell", "a solid or shell has no faces", body, body);
    return false;
  }
  std::vector<double> volumes;
  for (Shell& shell : shells) {
    shell.checkConnections(inSolid, mayBeOpen);
    // A closed surface that bounds no solid may face either way.
    volumes.push_back(inSolid ? shell.volume() : 0);
  }

  const bool nestingKnown = std::ranges::count(volumes, 0.0) == 0;
  const size_t outer = std::ranges::max_element(volumes, {}, [](double v) { return std::abs(v); }) - volumes.begin();
  BRepClass3d_SolidClassifier classifier;
  if (nestingKnown && shells.size() > 1) classifier.Load(shells[outer].solid(volumes[outer] < 0));
  for (size_t i = 0; i < shells.size(); ++i) {
    const bool isInner = nestingKnown && i != outer;
    const bool isVoid = isInner && liesIn(shells[i], classifier);
    if (isInner && !isVoid) {
      part.error("stray-shell", "a second shell of a solid lies outside the first", shells[i].first(),
                 shells[i].first());
    }
    shells[i].checkOrientation(isVoid ? -volumes[i] : nestingKnown && !isInner ? volumes[i] : 0, isVoid);
  }
  return std::ranges::all_of(shells, &Shell::hasSoundFaces);
}

}  // namespace sanmen::check
