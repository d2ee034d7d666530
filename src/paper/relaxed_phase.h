// A first phase of cuts on the master's linear relaxation (McDaniel and Devine), where an iteration
// costs a few pivots and not a tree. A fraction of the fleet hides much of the cost, so it is then
// run on each side of the fraction, and the lesser of those two values bounds every plan.
//
// Given a cutoff to reach, it goes on splitting the part with the least bound, at a fractional
// count. That is one tree with the cuts added inside it, and it has no units to exchange.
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

  struct Limit {
    int column;
    double least;
    double most;
  };

  /// The plans within some limits, of which the later override the earlier.
  struct Part {
    std::vector<Limit> limits;
    double bound = 0;
    std::optional<std::pair<int, double>> fraction;  ///< A column to split at, and its value.
  };

  enum Effort { kSettle, kOnlyToCutOff };

  void branch(std::vector<Part> parts, const std::function<void(double)>& on_iteration);
  [[nodiscard]] std::array<Part, 2> halves(const Part& part, int column, double below) const;
  /// Raises the part's bound, and finds its fraction.
  void cut(Part& part, Effort effort, const std::function<void(double)>& on_iteration);
  void impose(const Part& part);
  [[nodiscard]] std::optional<std::pair<int, double>> fraction_in(
      std::span<const double> values) const;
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
  std::vector<Limit> imposed_;
  std::vector<Relation> waiting_;  ///< Cuts for the next solve.
};

}  // namespace waystop::paper
