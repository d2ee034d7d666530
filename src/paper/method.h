// The published method, kept apart from waystop's own search so that each can check the other.
// `saa` is one program. The robust models alternate a master program with subproblems until the
// bounds meet: Algorithm 1 for the mean, and Algorithm 2 where CVaR has a weight.
#pragma once

#include "instance/instance.h"
#include "support/stop.h"
#include "waystop/solve.h"

namespace waystop::paper {

/// `options.paper` must be set. It ends at `stop`. Throws as `check_scope` does.
Solution solve_as_published(const Instance& instance, const SolveOptions& options,
                            const Stop& stop);

}  // namespace waystop::paper
