// The published method, kept apart from waystop's own search so that each can check the other.
// `saa` is one program. The robust models alternate a master program with subproblems until the
// bounds meet: Algorithm 1 for the mean, and Algorithm 2 where CVaR has a weight.
#pragma once

#include "support/stop.h"
#include "waystop/solve.h"

namespace waystop::paper {

/// For a valid problem that passes `check_scope`, with `options.paper` set and a model that leaves
/// nothing to choose. It ends at `stop`.
Solution solve_as_published(const Problem& problem, const SolveOptions& options, const Stop& stop);

}  // namespace waystop::paper
