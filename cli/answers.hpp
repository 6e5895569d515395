// Puts the answers to geometric questions into words and JSON.
#pragma once

#include "cli/command.hpp"
#include "core/query/queries.hpp"

namespace sanmen {

void tellIntersection(const Intersection& found, Result& result);
void tellNearest(const std::vector<SitePair>& pairs, Result& result);
void tellPerpendiculars(const std::vector<Perpendicular>& perpendiculars, Result& result);
/// `parts` are those that the point is in or on.
void tellWhereabouts(Whereabouts whereabouts, const std::vector<std::string>& parts, Result& result);
/// With a warning if there is any, so that --strict makes it a failure.
void tellClashes(const std::vector<Clash>& clashes, Result& result);
void tellHit(const std::optional<Site>& hit, Result& result);

}  // namespace sanmen
