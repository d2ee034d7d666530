// Simulated annealing over ruin and recreate, for one fleet. A run cools as its work is spent.
#pragma once

#include "plans/annealing/plan_routes.h"
#include "plans/annealing/recreate.h"

namespace waystop::rounds {

class Annealer {
 public:
  /// `tables` and `districts` must outlive this.
  Annealer(const TravelTables& tables, const Districts& districts, Random random);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  /// Begins a run of so much work from `plan`, which may break rules.
  void begin(const Plan& plan, double work, const Stop& stop);
  /// Goes on for `work`, or until the run is over or `stop` is due.
  void advance(double work, const Stop& stop);
  [[nodiscard]] bool finished() const { return schedule_.work() >= end_; }

  /// Of this run.
  [[nodiscard]] Score best_score() const { return best_score_; }
  [[nodiscard]] Plan best_plan() const { return plan_of(schedule_, best_); }

 private:
  void move(double temperature);
  void note_best();

  Random random_;
  Schedule schedule_;
  Ruin ruin_;
  Recreate recreate_;
  double start_ = 0;
  double end_ = 0;
  Score best_score_;
  std::vector<Route> best_;
};

}  // namespace waystop::rounds
