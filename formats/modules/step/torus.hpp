// The outline of a whole torus.
#pragma once

class TopoDS_Shape;

namespace sanmen::step {

/// A loop of nothing but two crossing seams bounds the whole surface whichever way it runs. Open CASCADE writes it
/// clockwise, and unless it may turn loops over, reads it as a hole. This makes such loops anticlockwise.
void orientTorusOutlines(const TopoDS_Shape& shape);

}  // namespace sanmen::step
