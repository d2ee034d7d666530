#pragma once

#include "solve/branch_and_price/branch_and_price.h"
#include "solve/free_fleet.h"
#include "solve/heuristics/local_search.h"

namespace waystop {

/// The search among plans whose fleet size lies in one range. It ascends the Lagrangian relaxation,
/// and makes plans from it. If that does not settle the range, it either splits it around the size
/// that the relaxation likes, or hands over to the branch and price.
class FleetRange {
 public:
  /// Where a range's search starts from.
  struct Start {
    Distribution distribution;
    std::vector<Multipliers> multipliers;
    double bound = 0;
    int splits = 0;
  };
  using Ranges = std::vector<std::unique_ptr<FleetRange>>;

  FleetRange(Context& context, int min_units, int max_units, std::shared_ptr<const Start> start);

  /// Proven for all plans in the range.
  [[nodiscard]] double bound() const { return tree_ ? std::max(bound_, tree_->bound()) : bound_; }
  /// Whether it has made its plans, and gone on to the branch and price.
  [[nodiscard]] bool proving() const { return tree_ != nullptr; }
  [[nodiscard]] bool finished() const { return tree_ && tree_->finished(); }

  /// While this holds, `ascend` is the work to do. Different ranges may ascend at the same time.
  [[nodiscard]] bool ascending() const { return !stalled_; }
  void ascend();
  /// Otherwise, does a little work. Returns the ranges that replace this one, if it has split.
  Ranges step();

 private:
  void start_ascent(const std::vector<Multipliers>& multipliers);
  [[nodiscard]] std::vector<Multipliers> multipliers() const;
  double solve_flow(const std::vector<Cut>& cuts);
  [[nodiscard]] int liked_size() const;
  [[nodiscard]] bool has_stalled() const;
  [[nodiscard]] Distribution heavier_distribution() const;
  Plan make_plans(int units);
  void polish(const Plan& plan, const Distribution& distribution);
  bool rebalance(const Plan& plan);
  Ranges split();

  Context& context_;
  Domain domain_;
  std::shared_ptr<const Start> start_;
  int splits_;
  double bound_;
  Distribution distribution_;
  /// The first plan never moves, and one that does is often all that a loose gap still needs.
  bool wants_early_plan_;
  std::optional<FleetFlow> flow_;
  Matrix<SiteGain> gains_;
  std::optional<VolumeAlgorithm> ascent_;
  std::vector<double> history_;  ///< The ascent's bound after each batch of steps.
  double mean_units_ = 0;
  bool stalled_ = false;
  std::optional<LocalSearch> local_search_;
  int rebalances_ = 0;
  double gap_at_rebalance_ = kInfinity;
  int polishes_ = 0;
  std::unique_ptr<BranchAndPrice> tree_;
};

}  // namespace waystop
