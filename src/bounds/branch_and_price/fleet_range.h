#pragma once

#include "bounds/branch_and_price/range_dual.h"
#include "bounds/branch_and_price/tree/branch_and_price.h"

namespace waystop {

/// The search among plans whose fleet size lies in one range. It ascends the Lagrangian dual, and
/// makes plans from it. If that does not settle the range, it either splits it around the size that
/// the dual likes, or hands over to branch and price.
class FleetRange {
 public:
  /// What a range inherits.
  struct Origin {
    RangeDual::Start dual;
    double bound = 0;
    int splits = 0;
  };
  using Ranges = std::vector<std::unique_ptr<FleetRange>>;

  FleetRange(Context& context, int min_units, int max_units, std::shared_ptr<const Origin> origin);

  /// Proven for all plans in the range.
  [[nodiscard]] double bound() const { return tree_ ? std::max(bound_, tree_->bound()) : bound_; }
  [[nodiscard]] Span sizes() const { return {domain_.min_units, domain_.max_units + 1}; }
  /// Whether it has made its plans, and gone on to branch and price.
  [[nodiscard]] bool proving() const { return tree_ != nullptr; }
  [[nodiscard]] bool finished() const { return tree_ && tree_->finished(); }

  /// While this holds, `ascend` is the work to do. Different ranges may ascend at the same time.
  [[nodiscard]] bool ascending() const { return !stalled_; }
  void ascend();
  /// Otherwise, does a little work. Returns the ranges that replace this one, if it has split.
  Ranges step();

 private:
  [[nodiscard]] bool one_size() const { return domain_.min_units == domain_.max_units; }
  [[nodiscard]] double gap() const { return context_.incumbent.objective() - bound_; }
  [[nodiscard]] bool settled() const { return bound_ >= context_.incumbent.cutoff(); }
  [[nodiscard]] bool has_stalled() const;
  [[nodiscard]] bool may_split() const;
  Plan make_plan(int units);
  [[nodiscard]] Plan rerouted(const Plan& plan) const;
  /// It offers the result.
  Plan relocated(Plan plan);
  bool rebalance(const Plan& plan);
  void start_proof(const Plan& plan);
  Ranges split();

  Context& context_;
  Domain domain_;
  std::shared_ptr<const Origin> origin_;  ///< Until the dual has started.
  int splits_;
  double bound_;
  /// The first plan never moves, and one that does is often all that a loose gap still needs.
  bool wants_early_plan_;
  std::optional<RangeDual> dual_;
  bool stalled_ = false;
  int rebalances_ = 0;
  double gap_at_rebalance_ = kInfinity;
  std::unique_ptr<BranchAndPrice> tree_;
};

}  // namespace waystop
