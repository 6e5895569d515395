// Words for the lines on which a solid and a drawing disagree.
#pragma once

#include "core/diagnostics.hpp"
#include "core/proof.hpp"

namespace sanmen {

/// One diagnostic for each, with its view and the sheet's coordinates. Past a few hundred, the rest are only counted.
Diagnostics describeFaults(const std::vector<Mismatch>& mismatches, const Views& views);

/// The same for hidden edges that a drafter left out, as warnings.
Diagnostics describeOmissions(const std::vector<Mismatch>& mismatches, const Views& views);

}  // namespace sanmen
