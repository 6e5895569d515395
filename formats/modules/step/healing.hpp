// What the kernel does to a shape after translating it from STEP.
#pragma once

#include "formats/context.hpp"

class STEPControl_Reader;

namespace sanmen::step {

/// Translates all that the reader has parsed, and heals it. With `asWritten`, it adds only what the kernel needs and
/// STEP leaves out (seams, poles, curves in parameters), and turns nothing over.
void transferShapes(STEPControl_Reader& reader, const Reading& reading);

}  // namespace sanmen::step
