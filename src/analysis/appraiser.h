#pragma once

#include "demand/adjusted.h"
#include "risk/evaluator.h"

namespace waystop {

/// Whether each unit is of a known type and has time for its drives. `plan` has the right shape.
bool can_be_driven(const Problem& problem, const Plan& plan);

/// Prices any plan that can be driven. Today's timetable need not keep tomorrow's promises, and
/// neither need a plan that is half way between the two.
class Appraiser {
 public:
  /// `problem` must be valid, and outlive this.
  Appraiser(const Problem& problem, const Model& model, int threads);
  Appraiser(const Appraiser&) = delete;
  Appraiser& operator=(const Appraiser&) = delete;
  ~Appraiser() = default;

  /// It asks for no least stay.
  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// None if the plan cannot be driven. Throws Stopped.
  std::optional<Evaluation> price(const Plan& plan, const Stop& stop = {});

 private:
  AdjustedProblem adjusted_;
  Instance instance_;
  Evaluator evaluator_{instance_};
  int threads_;
};

}  // namespace waystop
