#pragma once

#include "export/milp.h"
#include "waystop/plan.h"

namespace waystop {

/// The whole problem as one program with the same optimum, for `saa` and `mad` with any CVaR
/// weight. docs/export.md describes it. Throws InputError for `wasserstein` or if it is too large.
Milp formulate(const Problem& problem, const Model& model);

}  // namespace waystop
