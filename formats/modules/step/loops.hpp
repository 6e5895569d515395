// Judges loops on the file's own entities, since the translator chains their edges whatever their order and direction.
#pragma once

#include <StepData_StepModel.hxx>

#include "formats/context.hpp"

namespace sanmen::step {

void reportBrokenLoops(const StepData_StepModel& model, const Reading& reading);

}  // namespace sanmen::step
