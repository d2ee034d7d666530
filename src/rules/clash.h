// Why a problem has no plan: an irreducible infeasible subset of its rules' clauses, found by a
// deletion filter. Clauses are lifted in halves, so a few among thousands take few trials.
#pragma once

#include <functional>

#include "instance/instance.h"
#include "support/stop.h"

namespace waystop {

/// Throws InfeasibleError, naming clauses that cannot all hold, and of which none is needless.
/// `has_plan` must be false for `problem` itself. Rules that are left at `stop` are named whole.
[[noreturn]] void explain_clash(const Problem& problem, const Stop& stop,
                                const std::function<bool(const Instance&)>& has_plan);

}  // namespace waystop
