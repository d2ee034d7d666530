// A first phase of cuts on the master's linear relaxation (McDaniel and Devine), where an iteration
// costs a few pivots and not a tree. A fraction of the fleet hides much of the cost, so it is then
// run on each side of the fraction, and the lesser of those two values bounds every plan.
#pragma once

#include "lp/simplex.h"
#include "paper/dual_objective.h"
#include "paper/trial_demands.h"

namespace waystop::paper {

class RelaxedPhase {
 public:
  struct Goal {
    double gap;     ///< That of the whole method.
    double cutoff;  ///< A bound this high is enough.
  };

  /// All but `goal` must outlive this.
  RelaxedPhase(Program& master, const DualObjective& objective, const Goal& goal, const Stop& stop);

  /// Leaves in the master the cuts that mattered, and bars from it the fleets that reach the
  /// cutoff. It calls `on_iteration` with the bound so far. Throws Stopped.
  void run(const std::function<void(double)>& on_iteration);

 private:
  struct Cut {
    Relation row;
    int slack_for = 0;  ///< Iterations on end.
    bool in_master = false;
  };

  /// Returns a bound for the fleets in this range.
  double cut_fleets(double least, double most, const std::function<void(double)>& on_iteration);
  [[nodiscard]] Separation separate(std::span<const double> values);
  void add(Relation row);
  void drop_idle_cuts();
  void keep_cuts();

  Program& master_;
  const DualObjective& objective_;
  Goal goal_;
  const Stop& stop_;
  TrialDemands trials_;
  Simplex relaxation_;
  std::vector<Cut> cuts_;  ///< The relaxation's last rows.
};

}  // namespace waystop::paper
