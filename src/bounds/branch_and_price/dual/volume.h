// The volume algorithm (Barahona and Anbil) on the Lagrange multipliers of demand.
//
// Each step makes a cut for every period, lets the caller choose the counts that look cheapest
// under them, and moves the multipliers along a running mean of the demand that those counts leave
// out. Each multiplier moves by the share of its demand, not the amount, which evens out the
// scales. The same running mean of the counts approaches the solution of the linear relaxation.
#pragma once

#include <functional>
#include <vector>

#include "bounds/branch_and_price/dual/cut.h"
#include "bounds/branch_and_price/tuning.h"

namespace waystop {

using TablePtr = std::shared_ptr<const ScenarioTable>;

class VolumeAlgorithm {
 public:
  /// Chooses counts for the given cuts, and returns the bound on the objective that they give.
  using Choose = std::function<double(const std::vector<Cut>&, Counts&)>;

  /// One table and its starting multipliers for each period. Sites where `open` is 0 get no gains.
  VolumeAlgorithm(const SiteReach& reach, const std::vector<TablePtr>& tables,
                  std::vector<Multipliers> multipliers, const Counts& open,
                  const tuning::Volume& settings);

  /// Hints at how many units stand where, before the first step.
  void expect(int period, int site, int units);
  /// One step towards `target`, an estimate from above of the best bound. True if the bound rose.
  bool step(const Choose& choose, double target);
  /// Step number `step` of `schedule`, which is kept whether or not the bound rises. Near another
  /// problem's optimum, kinks lie so close that no direction rises until it is the mean of dozens;
  /// such steps walk across them.
  void wander(const Choose& choose, const tuning::Wander& schedule, int step);
  /// The steps that follow use these tables: the same scenarios with other weights.
  void reweigh(const std::vector<TablePtr>& tables);

  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] double step_share() const { return settings_.step; }
  [[nodiscard]] const std::vector<Cut>& cuts() const { return best_cuts_; }
  [[nodiscard]] const Multipliers& multipliers(int period) const { return periods_[period].best; }
  /// The counts chosen under `cuts()`, and the running mean of all that were chosen.
  [[nodiscard]] const Counts& counts() const { return best_counts_; }
  [[nodiscard]] const Matrix<double>& mean_counts() const { return mean_counts_; }
  [[nodiscard]] const Counts& anchors() const { return anchors_; }
  [[nodiscard]] std::int64_t bytes() const;
  /// The running mean of what each scenario costs, added to its outcome in `costs`.
  void add_mean_costs(ByOutcome& costs) const;

 private:
  /// Inner products of the new slope g and the direction d, over the multipliers free to move.
  struct Products {
    double gg = 0;
    double gd = 0;
    double dd = 0;
  };
  struct Period {
    TablePtr table;
    Multipliers best;
    Multipliers trial;
    Subgradient subgradient;
    Subgradient direction;
    Products products;
  };

  void move_multipliers(Period& period, float blend, float stride) const;
  void measure(Period& period, const Multipliers& centre) const;
  void adapt_step(bool improved, double agreement);
  void blend_in(const Products& products, double blend);
  [[nodiscard]] double shortest_blend(const Products& products) const;
  /// Moves the centre there if `always`, or if the bound rises. Returns whether it rose.
  bool try_stride(const Choose& choose, double stride, bool always);
  [[nodiscard]] Products products() const;
  [[nodiscard]] double mean_multiplier() const;

  const SiteReach& reach_;
  tuning::Volume settings_;
  std::vector<Period> periods_;
  Counts anchors_;
  Counts counts_;
  Counts best_counts_;
  Matrix<double> mean_counts_;
  std::vector<Cut> cuts_;
  std::vector<Cut> best_cuts_;
  double effort_ = 0;
  double bound_;
  double blend_ = 1;
  double squared_norm_ = 0;
  double level_ = 0;     ///< The mean multiplier, once `wander` has needed it.
  double wandered_ = 0;  ///< The last stride, if that step was `wander`'s.
  int steps_ = 0;
  int steps_without_gain_ = 0;
};

}  // namespace waystop
