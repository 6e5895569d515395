// Draws edges and patches as SVG paths.
#include "reconstruct/solver/stage_pictures.hpp"

#include <fmt/core.h>

#include <fstream>

#include "core/diagnostics.hpp"

namespace sanmen::solver {
namespace {

class Picture {
 public:
  Picture(const Complex& complex, const Box3& part)
      : complex_(complex), centre_(part.centre()), scale_(side / part.diagonal()) {}

  void addEdge(int edge, std::string_view colour) {
    body_ += fmt::format("<path d='M{}' fill='none' stroke='{}'/>\n", pointsOf(2 * edge), colour);
  }

  /// Each surface has a colour of its own, faint enough to show what is behind.
  void addPatch(const Patch& patch) {
    std::string path;
    for (const Loop& loop : patch.loops) {
      path += 'M';
      for (const HalfEdge half : loop.halves) path += pointsOf(half);
      path += 'Z';
    }
    body_ += fmt::format("<path d='{}' fill='hsl({},70%,50%)' fill-opacity='0.16' fill-rule='evenodd'/>\n", path,
                         patch.surface * 137 % 360);
  }

  void save(std::filesystem::path stem, std::string_view stage) const {
    stem += fmt::format("-{}.svg", stage);
    std::ofstream file(stem);
    file << fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{0}' viewBox='0 0 {0} {0}'>\n"
        "<rect width='100%' height='100%' fill='white'/>\n{1}</svg>\n",
        side, body_);
    if (!file.flush()) throw Error("cannot-write", "the picture cannot be written", {.file = stem.string()});
  }

 private:
  static constexpr int side = 600;

  std::string pointsOf(HalfEdge half) const {
    const Vec3 right = normalized(Vec3{1, 0.8, 0}), down = normalized(Vec3{0.4, -0.5, -1});
    std::vector<Vec3> points = complex_.wires.edges[edgeOf(half)].points;
    if (isReversed(half)) std::reverse(points.begin(), points.end());
    std::string text;
    for (const Vec3 p : points) {
      text += fmt::format(" {:.1f},{:.1f}", side / 2.0 + dot(p - centre_, right) * scale_,
                          side / 2.0 + dot(p - centre_, down) * scale_);
    }
    return text;
  }

  const Complex& complex_;
  Vec3 centre_;
  double scale_;
  std::string body_;
};

}  // namespace

void drawComplex(const Complex& complex, const Box3& part, const std::filesystem::path& stem) {
  Picture edges(complex, part), patches(complex, part);
  for (const Patch& patch : complex.patches) patches.addPatch(patch);
  for (int edge = 0; edge < std::ssize(complex.jointsAt); ++edge) {
    edges.addEdge(edge, complex.jointsAt[edge].empty() ? "red" : "black");
    if (!complex.jointsAt[edge].empty()) patches.addEdge(edge, "grey");
  }
  edges.save(stem, "edges");
  patches.save(stem, "patches");
}

void drawSkin(const Skin& skin, const Complex& complex, const Box3& part, const std::filesystem::path& stem) {
  Picture picture(complex, part);
  for (size_t patch = 0; patch < skin.patches.size(); ++patch) {
    if (skin.patches[patch]) picture.addPatch(complex.patches[patch]);
  }
  for (const int index : skin.jointAt) {
    if (index >= 0)
      picture.addEdge(complex.joints[index].edge,
                      complex.joints[index].kind == Joint::Kind::Inner ? "silver" : "black");
  }
  picture.save(stem, "skin");
}

}  // namespace sanmen::solver
