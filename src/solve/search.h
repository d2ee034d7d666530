#pragma once

#include "support/stop.h"
#include "waystop/solve.h"

namespace waystop {

enum class Effort {
  kProof,
  /// Leaves each fleet size where its long proof would begin. `Status::kOptimal` then says only
  /// that all got there.
  kPlansOnly,
};

/// How many ranges of fleet sizes climb at once. Nothing else makes a plan depend on the threads.
enum class Ranges { kOnePerThread, kOneAtATime };

/// `solve`, for a valid problem and options, under a model that leaves nothing to choose. It ends
/// at `stop`, whatever the options' own time limit and interrupt.
Solution search(const Problem& problem, const SolveOptions& options, const Stop& stop,
                Effort effort = Effort::kProof, Ranges at_once = Ranges::kOnePerThread);

}  // namespace waystop
