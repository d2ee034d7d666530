#pragma once

#include "waystop/plan.h"

namespace waystop {

/// The samples that `model.skip` and `recent` leave. Throws InputError for a day it cannot skip.
std::vector<int> samples_in_use(const Demand& demand, const Model& model);

/// The problem as `model.skip`, `recent`, `forecast`, `widen` and `scale` make it, in that order.
/// It is a copy only if they change it.
class AdjustedProblem {
 public:
  /// `problem` must be valid, and outlive this.
  AdjustedProblem(const Problem& problem, const Model& model);

  const Problem& operator*() const { return copy_ ? *copy_ : original_; }

 private:
  const Problem& original_;
  std::optional<Problem> copy_;
};

}  // namespace waystop
