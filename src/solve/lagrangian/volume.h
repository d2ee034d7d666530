// The volume algorithm (Barahona and Anbil) on the prices of demand.
//
// Each step makes a cut for every period, lets the caller choose the counts that look cheapest
// under them, and moves the prices along a running mean of the demand that those counts leave out.
// Each price moves by the share of its demand, not the amount, which evens out the scales. The same
// running mean of the counts approaches the solution of the linear relaxation.
#pragma once

#include <functional>
#include <vector>

#include "solve/lagrangian/cut.h"

namespace waystop {

using TablePtr = std::shared_ptr<const ScenarioTable>;

struct VolumeSettings {
  double step;         ///< The first step, as a share of the one that would reach the target.
  double most_blend;   ///< The largest share that one choice takes in the running means.
  double least_blend;  ///< And the smallest.
  int patience;        ///< Steps without gain before the step shrinks.
  double shrink;
  double grow;
};

class VolumeAlgorithm {
 public:
  /// Chooses counts for the given cuts, and returns the bound on the objective that they give.
  using Choose = std::function<double(const std::vector<Cut>&, Counts&)>;

  /// One table and its starting prices for each period. Sites where `open` is 0 get no gains.
  VolumeAlgorithm(const Reach& reach, const std::vector<TablePtr>& tables,
                  std::vector<Multipliers> multipliers, const Counts& open,
                  const VolumeSettings& settings);

  /// Hints at how many units stand where, before the first step.
  void expect(int period, int site, int units);
  /// One step towards `target`, an estimate from above of the best bound. True if the bound rose.
  bool step(const Choose& choose, double target);
  /// The steps that follow use these tables: the same scenarios with other weights.
  void reweigh(const std::vector<TablePtr>& tables);

  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] double step_share() const { return settings_.step; }
  [[nodiscard]] const std::vector<Cut>& cuts() const { return best_cuts_; }
  [[nodiscard]] const Multipliers& multipliers(int period) const { return periods_[period].best; }
  /// The counts chosen under `cuts()`, and the running mean of all that were chosen.
  [[nodiscard]] const Counts& counts() const { return best_counts_; }
  [[nodiscard]] const Matrix<double>& mean_counts() const { return mean_counts_; }
  /// The running mean of what each scenario costs, added to its outcome in `costs`.
  void add_mean_costs(ByOutcome& costs) const;

 private:
  /// Inner products of the new slope g and the direction d, over the prices free to move.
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

  void move_multipliers(Period& period, float blend, float length) const;
  void measure(Period& period, const Multipliers& centre) const;
  void adapt_step(bool improved, double agreement);
  void blend_in(const Products& products);

  const Reach& reach_;
  VolumeSettings settings_;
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
  int steps_ = 0;
  int steps_without_gain_ = 0;
};

}  // namespace waystop
