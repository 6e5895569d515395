// Finds the figures that stand round a front view as its other views: in line with it, and agreeing in depth.
#include "core/tolerances.hpp"
#include "reconstruct/sheet/find/layout.hpp"

namespace sanmen::sheet {
namespace {

constexpr size_t mostFigures = 40;

struct Neighbour {
  size_t figure = 0;
  double gap = 0;
  double depth = 0;   ///< Its size away from the front view.
  double misfit = 0;  ///< From 0, exactly in line, to 1.
};

class Arranger {
 public:
  Arranger(const std::vector<Figure>& figures, Box2 Figure::*box, bool allowDisplaced)
      : figures_(figures), box_(box), allowDisplaced_(allowDisplaced) {}

  Layout around(size_t front) const {
    const std::array rows{neighbours(front, 1, 1), neighbours(front, 0, 1), neighbours(front, 0, -1),
                          neighbours(front, 1, -1)};
    Layout best;
    for (const auto& row : rows) {
      for (const Neighbour& neighbour : row) {
        Layout layout = withDepth(front, rows, neighbour.depth);
        if (layout.score > best.score) best = std::move(layout);
      }
    }
    return best;
  }

 private:
  const Box2& box(size_t figure) const { return figures_[figure].*box_; }
  double slack(double size, size_t figure) const {
    return tolerances::viewSizeMismatch * size + 2 * tolerances::roughestEnd * box(figure).diagonal();
  }

  /// The figures in line with `front` in one direction along `axis`, nearest first.
  std::vector<Neighbour> neighbours(size_t front, int axis, double sign) const {
    std::vector<Neighbour> found;
    const int across = 1 - axis;
    const double size = box(front).size()[across];
    for (size_t i = 0; i < std::min(figures_.size(), mostFigures); ++i) {
      const double gap = sign > 0 ? box(i).low[axis] - box(front).high[axis] : box(front).low[axis] - box(i).high[axis];
      const double sizeMisfit = std::abs(box(i).size()[across] - size) / slack(size, front);
      const double offset = std::abs(box(i).centre()[across] - box(front).centre()[across]);
      const double lineMisfit = offset / (allowDisplaced_ ? gap + box(front).diagonal() : 5 * slack(size, front));
      if (gap > 0 && sizeMisfit <= 1 && lineMisfit <= 1)
        found.push_back({i, gap, box(i).size()[axis], (sizeMisfit + lineMisfit) / 2});
    }
    std::ranges::sort(found, {}, &Neighbour::gap);
    return found;
  }

  Layout withDepth(size_t front, const std::array<std::vector<Neighbour>, 4>& rows, double depth) const {
    constexpr std::array sides{Side::Top, Side::Right, Side::Left, Side::Bottom};
    Layout layout{.displaced = allowDisplaced_};
    std::vector<size_t> used;
    const auto add = [&](size_t figure, Side side, double worth) {
      if (std::ranges::count(used, figure) > 0) return;
      used.push_back(figure);
      layout.panels.push_back({figures_[figure].lines, box(figure), side});
      layout.score += worth * box(figure).diagonal();
    };
    add(front, Side::Front, 1);
    for (size_t row = 0; row < rows.size(); ++row) {
      // Between equal choices, the front view is the lower or the left one.
      const double preference = row < 2 ? 1 : 0.999;
      size_t placed = 0;
      for (const Neighbour& next : rows[row]) {
        const double worth = preference * (1 - 0.3 * next.misfit);
        const double width = box(front).size().x;
        const bool deep = std::abs(next.depth - depth) <= slack(depth, next.figure);
        const bool back = (row == 1 || row == 2) && placed > 0 && std::abs(next.depth - width) <= slack(width, front);
        // A further view of the same side is a section, if it is anything.
        if (back || deep) add(next.figure, back ? Side::Back : sides[row], placed == 0 ? worth : 0.5 * worth);
        if (back) break;
        placed += deep ? 1 : 0;
      }
    }
    return layout;
  }

  const std::vector<Figure>& figures_;
  Box2 Figure::*box_;
  bool allowDisplaced_;
};

}  // namespace

Layout arrange(const std::vector<Figure>& figures, bool allowDisplaced) {
  Layout best;
  for (const auto box : {&Figure::box, &Figure::core}) {
    const Arranger arranger(figures, box, allowDisplaced);
    for (size_t front = 0; front < std::min(figures.size(), mostFigures); ++front) {
      Layout layout = arranger.around(front);
      if (layout.panels.size() > 1 && layout.score > best.score * (1 + 1e-6)) best = std::move(layout);
    }
  }
  return best;
}

}  // namespace sanmen::sheet
