// Reads and writes whole files, with "-" for the standard streams.
#pragma once

#include <ctime>
#include <filesystem>
#include <string>
#include <string_view>

namespace sanmen {

/// Throws Error if the file is missing, unreadable or over the size limit.
std::string readFile(const std::filesystem::path& path);

/// The file appears whole or not at all, even if the process is killed or the disk fills. Throws Error.
void writeFile(const std::filesystem::path& path, std::string_view bytes);

/// The time to put in a header, in UTC: SOURCE_DATE_EPOCH if that is set, else now.
std::tm outputTime();

}  // namespace sanmen
