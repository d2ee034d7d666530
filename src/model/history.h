// Problems that know only a part of another's history, or take it in another light.
#pragma once

#include <span>

#include "waystop/plan.h"

namespace waystop {

/// With only these samples. Whatever of the box, mean and deviation the problem gives is kept.
Problem with_samples(const Problem& problem, std::span<const int> samples);

/// The problem as `model.recent`, `scale` and `widen` make it. It is a copy only if they change it.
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
