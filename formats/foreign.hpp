// Knows the formats that people bring and we do not read.
#pragma once

#include <optional>
#include <string_view>

namespace sanmen {

/// What the file is and how to get one that we read; none if it is not such a file.
std::optional<std::string_view> adviceOnForeignFile(std::string_view bytes);

}  // namespace sanmen
