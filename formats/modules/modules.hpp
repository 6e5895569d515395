// The kernel's STEP and IGES translators take longer to load than most commands take to run, so they live in modules
// that are loaded on first use. These are the modules' entry points.
#pragma once

#include "core/model.hpp"
#include "formats/context.hpp"

extern "C" {
void sanmenReadStep(const sanmen::Reading& reading, sanmen::Model& model);
void sanmenReadIges(const sanmen::Reading& reading, sanmen::Model& model);
void sanmenWriteIges(const std::vector<sanmen::Node>& parts, const std::tm& time, sanmen::Losses& losses,
                     std::string& bytes);
}
