#pragma once

#include "instance/instance.h"
#include "support/stop.h"
#include "waystop/solve.h"

namespace waystop {

enum class Effort {
  kProof,
  /// Leaves each fleet size where its long proof would begin. `Status::kOptimal` then says only
  /// that all got there.
  kPlansOnly,
};

/// How many ranges of fleet sizes ascend at once. Nothing else makes a plan depend on the threads.
enum class Ranges { kOnePerThread, kOneAtATime };

/// The best plan, with its proof. None if no plan obeys the rules. It ends at `stop`, whatever the
/// options' own model, time limit and interrupt.
std::optional<Solution> search(const Instance& instance, const SolveOptions& options,
                               const Stop& stop, Effort effort, Ranges at_once);

}  // namespace waystop
