// One solve of a user's problem: compile it, run the workers, and check the answer against the
// problem.
#pragma once

#include "search/worker.h"

namespace waystop {

/// Throws InputError, naming the rule, if the method that `options` ask for does not model one.
void check_method(const Problem& problem, const SolveOptions& options);

/// For a valid problem, whose history is adjusted already, under a model that leaves nothing to
/// choose. It ends at `stop`, whatever the options' own time limit and interrupt. Throws
/// InfeasibleError, naming the rules that clash, if there is no plan.
Solution search(const Problem& problem, const SolveOptions& options, const Stop& stop,
                Effort effort = Effort::kProof);

}  // namespace waystop
