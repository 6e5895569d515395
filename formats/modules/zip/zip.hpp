// ZIP archives in memory. libzip brings OpenSSL with it, which is slow to load, so this is a module.
#pragma once

#include <ctime>

#include "core/drawing.hpp"

extern "C" {
/// Names are given as stored, not decoded. Throws `Error` for a broken archive, or one past the limits.
void sanmenUnzip(std::string_view bytes, std::vector<sanmen::Attachment>& entries);
void sanmenZip(const std::vector<sanmen::Attachment>& entries, const std::tm& time, std::string& bytes);
}
