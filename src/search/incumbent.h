#pragma once

#include <map>

#include "risk/evaluator.h"
#include "search/fleet_bounds.h"
#include "search/tally.h"
#include "support/numbers.h"
#include "waystop/solve.h"

namespace waystop {

/// Exact costs are in double precision, so no smaller gap is claimed.
inline constexpr double kLeastGap = 1e-9;

/// Whether it leaves less to pay for demand and moves, or as much and spends less money.
bool is_better_service(const Evaluation& one, const Evaluation& other);

/// Owns the best plan, the bounds, the progress and the statistics of one search. A plan gets in
/// only by being checked and priced exactly, so whenever the search stops, the answer is ready.
/// Workers may read it from any thread, and change it only from the search's own.
class Incumbent {
 public:
  /// All three must outlive this. `clock` gives the times of progress.
  Incumbent(const Instance& instance, const SolveOptions& options, const Stop& clock);

  /// Prices `plan`, which must obey the rules, and keeps it if it is the best so far. Where money
  /// has no weight, it breaks ties.
  Assessment offer(const Plan& plan, const Stop& stop);
  /// Takes a bound on all plans that cost no more than the best so far.
  void prove(double bound);
  /// The same for the plans with a number of units among `sizes`.
  void bound_sizes(Span sizes, double bound);
  /// The same for each mix of types.
  void bound_mixes(const Plane& plane);
  /// Proves what those two add up to, and returns the fleet with units whose bound is lowest, if
  /// any could beat the best plan. The plan with no units must have been offered, if it is allowed.
  std::optional<FleetMix> prove_by_fleets(const Stop& stop);
  /// Later plans and bounds are this worker's.
  void credit(std::string_view worker) { worker_ = worker; }

  [[nodiscard]] bool has_plan() const { return objective_ < kInfinity; }
  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] const Assessment& assessment() const { return best_; }
  [[nodiscard]] const Weights& worst_weights() const { return best_.worst_weights; }
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] double bound() const { return std::min(bound_, objective_); }
  /// The highest that one worker has proven.
  [[nodiscard]] double bound_of(std::string_view worker) const {
    return claims_.contains(worker) ? claims_.at(worker) : 0;
  }
  [[nodiscard]] const FleetBounds& fleets() const { return fleets_; }
  [[nodiscard]] double gap() const { return gap_; }
  /// A part of the search whose bound reaches this is finished: it is within the gap asked for.
  [[nodiscard]] double cutoff() const { return objective_ * (1 - 0.999 * gap_); }
  [[nodiscard]] bool is_proven() const { return bound_ >= cutoff(); }
  /// The most units that a plan may have and be no dearer than the best.
  [[nodiscard]] int affordable_units() const;

  /// With the stops shared out tidily among the units.
  Solution solution(Status status);

  const Instance& instance;
  const SolveOptions& options;
  Evaluator evaluator{instance};
  Tally tally;
  std::optional<Plan>
      near_miss;  ///< While there is no plan: the one that came nearest to the rules.

 private:
  void report();
  [[nodiscard]] bool is_beaten_by(const Evaluation& evaluation) const;
  /// In the debug mode, that the known plan does not disprove a bound that covers it.
  void check(double bound) const;

  const Stop& clock_;
  double gap_;
  std::optional<double> debug_objective_;
  Plan plan_;
  Assessment best_;
  double objective_ = kInfinity;
  double bound_ = 0;
  FleetBounds fleets_{instance};
  double cost_without_units_ = kInfinity;
  std::string_view worker_ = "start";
  std::map<std::string_view, double> claims_;
  std::string_view found_by_;
  std::string_view proven_by_;
  std::vector<Progress> history_;
};

}  // namespace waystop
