// The steps that every reader of drawings shares.
#pragma once

#include "core/drawing.hpp"
#include "formats/context.hpp"

namespace sanmen {

/// Counts an entity that has been read, and throws `Error` past the limit.
void countEntity(size_t& count, long line);

/// Makes room in a growing list for the entities that the rest of the file will bring at the rate so far, which spares
/// the time and the memory of moving them again and again. `progress` is the share of the file that has been read.
void reserveAhead(std::vector<Entity>& entities, double progress);

/// Counts a record of an unknown type as dropped, under the names of its format and type.
void dropUnknownRecord(const Reading& reading, std::string_view format, std::string_view type);

/// Reports, and counts as dropped, a clothoid that cannot be drawn.
bool isSound(const Clothoid& clothoid, const Reading& reading, const Place& place);

/// Refuses blocks that lie inside themselves or too deep. For `check`, cycles are reported and broken instead.
void requireSoundNesting(Drawing& drawing, const Reading& reading);

}  // namespace sanmen
