// Splits projected lines into what is in sight and what triangles hide, by geometry rather than by a depth buffer.
#pragma once

#include "core/box_tree.hpp"
#include "render/paint/canvas.hpp"
#include "render/scene/scene.hpp"
#include "render/scene/viewport.hpp"

namespace sanmen::rendering {

struct SplitLine {
  std::vector<Path> clear, covered;
};

/// A stretch of a segment, by its parameter from 0 to 1.
struct Stretch {
  double from = 0, to = 1;
  bool empty() const { return from >= to; }
  /// Keeps where the linear function with these values at 0 and 1 is positive.
  void keepPositive(double atStart, double atEnd);
};

/// The stretches that are covered of the segment from a path's point of the given index to the next.
using Cover = std::function<std::vector<Stretch>(size_t)>;

/// Splits `path` where `cover` starts and ends. Specks of less than a pixel that the split leaves clear are dropped.
SplitLine split(const Path& path, const Cover& cover);

class Occluders {
 public:
  /// Nothing hides anything.
  Occluders() = default;
  /// The bodies must outlive this.
  Occluders(const std::vector<Body>& bodies, const Viewport& view);

  /// `points` are projected; `owner` is the body on whose triangles they lie, if there is one.
  SplitLine hide(const std::vector<Vec3>& points, const Body* owner) const;

 private:
  struct Facet {
    Triangle corners;      ///< Anticlockwise in the picture.
    bool grazing = false;  ///< Part of a curved face, close to its silhouette.
    const Body* body = nullptr;
  };
  Stretch hiddenBy(const Facet& facet, Vec3 from, Vec3 to, const Body* owner) const;

  std::vector<Vec3> points_;
  std::vector<Facet> facets_;
  BoxTree3 tree_;
};

/// For each of `paths`, what is left once all that runs along one of `drawn` or along an earlier path is taken out.
/// Dashed lines that lay on each other would fill each other's gaps.
std::vector<std::vector<Path>> withoutDoubles(const std::vector<Path>& drawn, const std::vector<Path>& paths);

}  // namespace sanmen::rendering
