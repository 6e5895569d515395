// Walks the graph of blocks, visiting each once.
#include "core/drawing/nesting.hpp"

#include "core/ascii.hpp"
#include "core/limits.hpp"

namespace sanmen {
namespace {

class CycleBreaker {
 public:
  explicit CycleBreaker(Drawing& drawing) : drawing_(drawing), heights_(drawing.blocks.size(), unvisited) {}

  Diagnostics run() {
    for (size_t block = 0; block < heights_.size(); ++block) heightOf(block, 0);
    return std::move(found_);
  }

 private:
  static constexpr int unvisited = 0, open = -1;

  int heightOf(size_t index, size_t depth) {
    Block& block = drawing_.blocks[index];
    if (depth + std::max(heights_[index], 1) > limits::blockNesting) {
      throw Error("over-limit", "blocks are nested more than " + std::to_string(limits::blockNesting) + " deep",
                  {.line = block.line});
    }
    if (heights_[index] != unvisited) return heights_[index];
    heights_[index] = open;
    int height = 1;
    std::erase_if(block.entities, [&](const Entity& entity) {
      const int inner = blockOf(entity);
      if (inner < 0) return false;
      if (heights_[inner] != open) {
        height = std::max(height, 1 + heightOf(inner, depth + 1));
        return false;
      }
      const std::string message = "the block " + excerpt(drawing_.blocks[inner].name) + " is placed inside itself";
      found_.push_back({Severity::Error, "cyclic-figure", message, {.line = entity.line}});
      return true;
    });
    return heights_[index] = height;
  }

  Drawing& drawing_;
  std::vector<int> heights_;
  Diagnostics found_;
};

void markInserted(const Drawing& drawing, const std::vector<Entity>& entities, std::vector<bool>& marks) {
  for (const Entity& entity : entities) {
    const auto* insert = entity.as<Insert>();
    if (insert == nullptr || marks[insert->block]) continue;
    marks[insert->block] = true;
    markInserted(drawing, drawing.blocks[insert->block].entities, marks);
  }
}

void findScales(const Drawing& drawing, const std::vector<Entity>& entities, double outer,
                std::vector<double>& scales) {
  for (const Entity& entity : entities) {
    const auto* insert = entity.as<Insert>();
    if (insert == nullptr || scales[insert->block] != 0) continue;
    const double scale = outer * std::sqrt(std::abs(insert->scale.x * insert->scale.y));
    scales[insert->block] = std::clamp(scale, 1 / limits::drawingNumber, limits::drawingNumber);
    findScales(drawing, drawing.blocks[insert->block].entities, scales[insert->block], scales);
  }
}

/// Counts what flattening would make, in items of about the size of one curve.
class ExpansionCounter {
 public:
  explicit ExpansionCounter(const Drawing& drawing)
      : drawing_(drawing), blocks_(drawing.blocks.size(), -1), outlines_(drawing.outlines.size(), -1) {}

  double operator()(const std::vector<Entity>& entities) {
    double total = 0;
    for (const Entity& entity : entities) {
      total += 1 + entity.visit(*this);
      if (total > static_cast<double>(limits::expandedItems)) {
        throw Error("over-limit",
                    "with its blocks placed, the drawing has more than " + std::to_string(limits::expandedItems) +
                        " lines and texts",
                    {.line = entity.line});
      }
    }
    return total;
  }
  double operator()(const Curve& curve) {
    const auto* spline = std::get_if<Spline>(&curve);
    return spline != nullptr ? static_cast<double>(spline->poles.size()) / 4 : 0;
  }
  double operator()(const Polyline& polyline) { return static_cast<double>(polyline.points.size()); }
  double operator()(const Clothoid& /*clothoid*/) { return 100; }
  double operator()(const Marker& /*marker*/) { return 3; }
  double operator()(const Symbol& /*symbol*/) { return 0; }
  double operator()(const Text& text) {
    return 1 + static_cast<double>(text.string.size()) / (text.kind == Text::Kind::Paragraph ? 1 : 64);
  }
  double operator()(const Leader& leader) {
    return static_cast<double>(leader.points.size() + 8) + (leader.text ? (*this)(*leader.text) : 0);
  }
  double operator()(const Dimension& dimension) {
    return 16 + (dimension.text ? (*this)(*dimension.text) : 0) +
           (dimension.picture < 0 ? 0 : block(dimension.picture));
  }
  double operator()(const Hatch& hatch) {
    double total = 0;
    for (const int outline : hatch.outlines) {
      if (outlines_[outline] < 0) outlines_[outline] = 1 + (*this)(drawing_.outlines[outline].members);
      total += outlines_[outline];
    }
    return total;
  }
  double operator()(const Insert& insert) {
    return (1 + block(insert.block)) * insert.columns * insert.rows + (*this)(insert.attributes);
  }

 private:
  double block(int index) {
    if (blocks_[index] < 0) blocks_[index] = (*this)(drawing_.blocks[index].entities);
    return blocks_[index];
  }

  const Drawing& drawing_;
  std::vector<double> blocks_, outlines_;
};

}  // namespace

int blockOf(const Entity& entity) {
  if (const auto* insert = entity.as<Insert>()) return insert->block;
  const auto* dimension = entity.as<Dimension>();
  return dimension != nullptr ? dimension->picture : -1;
}

Diagnostics breakCycles(Drawing& drawing) { return CycleBreaker(drawing).run(); }

std::vector<bool> picturesOfDimensions(const Drawing& drawing) {
  std::vector<bool> pictures(drawing.blocks.size());
  if (pictures.empty()) return pictures;
  const auto markPictures = [&](const std::vector<Entity>& entities) {
    for (const Entity& entity : entities) {
      const auto* dimension = entity.as<Dimension>();
      if (dimension == nullptr || dimension->picture < 0 || pictures[dimension->picture]) continue;
      pictures[dimension->picture] = true;
      markInserted(drawing, drawing.blocks[dimension->picture].entities, pictures);
    }
  };
  markPictures(drawing.entities);
  markPictures(drawing.paperSpace);
  for (const Block& block : drawing.blocks) markPictures(block.entities);

  std::vector<bool> inserted(pictures.size());
  markInserted(drawing, drawing.entities, inserted);
  markInserted(drawing, drawing.paperSpace, inserted);
  for (size_t i = 0; i < pictures.size(); ++i) {
    if (!pictures[i]) markInserted(drawing, drawing.blocks[i].entities, inserted);
  }
  for (size_t i = 0; i < pictures.size(); ++i) pictures[i] = pictures[i] && !inserted[i];
  return pictures;
}

std::vector<double> placedScales(const Drawing& drawing) {
  std::vector<double> scales(drawing.blocks.size());
  if (!scales.empty()) findScales(drawing, drawing.entities, 1, scales);
  std::replace(scales.begin(), scales.end(), 0.0, 1.0);
  return scales;
}

void requireBoundedExpansion(const Drawing& drawing) {
  ExpansionCounter count(drawing);
  count(drawing.entities);
  count(drawing.paperSpace);
}

}  // namespace sanmen
