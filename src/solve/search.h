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
  /// A proof that gives up after a set amount of work, with `Status::kTimeLimit`.
  kBriefProof,
};

/// Exact costs are in double precision, so no smaller gap is claimed.
inline constexpr double kLeastGap = 1e-9;

/// The best plan, with its proof. None if no plan obeys the rules. It ends at `stop`, whatever the
/// options' own model, time limit and interrupt.
std::optional<Solution> search(const Instance& instance, const SolveOptions& options,
                               const Stop& stop, Effort effort);

}  // namespace waystop
