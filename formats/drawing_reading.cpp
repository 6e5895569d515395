// The steps that every reader of drawings shares.
#include "formats/drawing_reading.hpp"

#include "core/drawing/nesting.hpp"
#include "core/limits.hpp"

namespace sanmen {

void countEntity(size_t& count, long line) {
  if (++count > limits::drawingEntities) {
    throw Error("over-limit", "the drawing has more than " + std::to_string(limits::drawingEntities) + " entities",
                {.line = line});
  }
}

void reserveAhead(std::vector<Entity>& entities, double progress) {
  constexpr size_t worthWhile = 4096;
  if (entities.size() < worthWhile || entities.size() < entities.capacity()) return;
  const double growth = std::clamp(1.1 / progress, 1.5, 32.0);
  entities.reserve(static_cast<size_t>(static_cast<double>(entities.size()) * growth));
}

void requireSoundNesting(Drawing& drawing, const Reading& reading) {
  for (Diagnostic& cycle : breakCycles(drawing)) {
    if (!reading.options.asWritten) throw Error(cycle.code, cycle.message, cycle.place);
    reading.findings.diagnostics.push_back(std::move(cycle));
  }
}

}  // namespace sanmen
