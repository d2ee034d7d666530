#pragma once

#include "demand/adjusted.h"
#include "risk/evaluator.h"

namespace waystop {

/// Whether each unit has time for its drives. `plan` has the right shape.
bool can_be_driven(const Problem& problem, const Plan& plan);
int late_drives(const Instance& instance, const Plan& plan);

/// Prices a plan whatever rules it breaks. Today's timetable need not keep tomorrow's promises, and
/// neither need a plan that is half way between the two.
class Appraiser {
 public:
  /// `problem` must be valid, and outlive this.
  Appraiser(const Problem& problem, const Model& model, int threads);
  Appraiser(const Appraiser&) = delete;
  Appraiser& operator=(const Appraiser&) = delete;
  ~Appraiser() = default;

  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// `plan` must pass `check_priceable`. Throws Stopped.
  Evaluation price(const Plan& plan, const Stop& stop = {});

 private:
  AdjustedProblem adjusted_;
  Instance instance_;
  Evaluator evaluator_{instance_};
  int threads_;
};

}  // namespace waystop
