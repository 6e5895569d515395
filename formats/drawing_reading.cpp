// The steps that every reader of drawings shares.
#include "formats/drawing_reading.hpp"

#include "core/ascii.hpp"
#include "core/drawing/nesting.hpp"
#include "core/large_buffers.hpp"
#include "core/limits.hpp"
#include "core/tolerances.hpp"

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
  const double growth = std::clamp(1.1 / progress, 1.5, 256.0);
  reserveLarge(entities, static_cast<size_t>(static_cast<double>(entities.size()) * growth));
}

void dropUnknownRecord(const Reading& reading, std::string_view format, std::string_view type) {
  // A file of endless new names would otherwise bring endless warnings.
  constexpr size_t mostKinds = 64;
  Losses& losses = reading.findings.losses;
  losses.drop(
      std::string(format).append(" ").append(losses.all().size() < mostKinds ? firstBytes(type, 40) : "record"));
}

bool isSound(const Clothoid& clothoid, const Reading& reading, const Place& place) {
  constexpr double longest = 10;  // In parameters: by then it has wound round eight times.
  const double reach = std::max(std::abs(clothoid.startLength), std::abs(clothoid.endLength));
  if (clothoid.parameter >= tolerances::sxfResolution && reach <= longest * clothoid.parameter) return true;
  reading.fault("degenerate-geometry", "a clothoid is left out: its parameter is less than a tenth of its length",
                place);
  reading.findings.losses.drop("broken clothoid");
  return false;
}

void requireSoundNesting(Drawing& drawing, const Reading& reading) {
  for (Diagnostic& cycle : breakCycles(drawing)) {
    if (!reading.options.asWritten) throw Error(cycle.code, cycle.message, cycle.place);
    reading.findings.diagnostics.push_back(std::move(cycle));
  }
}

}  // namespace sanmen
