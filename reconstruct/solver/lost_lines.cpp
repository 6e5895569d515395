#include "reconstruct/solver/lost_lines.hpp"
namespace sanmen::solver {
std::vector<Curve> lostLines(const Views&, size_t, double) { return {}; }
}  // namespace sanmen::solver
