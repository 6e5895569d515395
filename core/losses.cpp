// Adds up losses and words them.
#include "core/losses.hpp"

#include <fmt/core.h>

namespace sanmen {

void Losses::drop(std::string_view kind, long count) { add(kind, true, {}, 0, count); }

void Losses::approximate(std::string_view kind, std::string_view as, double tolerance, long count) {
  add(kind, false, as, tolerance, count);
}

void Losses::add(std::string_view kind, bool dropped, std::string_view as, double tolerance, long count) {
  if (count == 0) return;
  for (Loss& loss : losses_) {
    if (loss.kind != kind || loss.dropped != dropped || loss.as != as) continue;
    loss.count += count;
    loss.tolerance = std::max(loss.tolerance, tolerance);
    return;
  }
  losses_.push_back({std::string(kind), dropped, count, std::string(as), tolerance});
}

Diagnostics Losses::warnings() const {
  Diagnostics result;
  for (const Loss& loss : losses_) {
    std::string message = fmt::format("{} ({}): ", loss.kind, loss.count);
    message += loss.dropped ? "dropped" : "approximated as " + loss.as;
    if (loss.tolerance > 0) message += fmt::format(" within {:.3g} mm", loss.tolerance);
    result.push_back({Severity::Warning, loss.dropped ? "dropped" : "approximated", std::move(message), {}});
  }
  return result;
}

}  // namespace sanmen
