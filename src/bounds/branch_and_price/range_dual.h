// The Lagrangian dual of all plans in a domain. Multipliers on demand turn each period's cost into
// a cut, and the cheapest flow under those cuts is a bound. Where the worst case depends on the
// plan, the weights ascend too.
#pragma once

#include "bounds/branch_and_price/context.h"
#include "bounds/branch_and_price/flow/fleet_flow.h"
#include "bounds/branch_and_price/free_fleet.h"

namespace waystop {

class RangeDual {
 public:
  struct Start {
    Distribution distribution;
    std::vector<Multipliers> multipliers;
    int units = 0;   ///< The fleet size that those multipliers suit.
    Counts anchors;  ///< Those that suit them, if any are known.
  };

  /// `domain` must outlive this.
  RangeDual(Context& context, const Domain& domain, const Start& start,
            const tuning::Wander& wander);

  /// One batch of steps.
  void ascend();
  /// Starts again under other weights.
  void restart(Distribution distribution);
  /// On a large map it leaves travel out until this is called. False if nothing changes.
  bool heed_travel();

  /// The best so far, and proven.
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] bool has_wandered() const { return wander_.steps > 0 && steps() >= wander_.steps; }
  /// Whether the last batches closed less than `share` of the gap.
  [[nodiscard]] bool stalled(double share) const;
  /// The fleet size of the flows that it has lately chosen.
  [[nodiscard]] int liked_size() const;

  [[nodiscard]] Start state() const;
  [[nodiscard]] const Distribution& distribution() const { return distribution_; }
  [[nodiscard]] const VolumeAlgorithm& ascent() const { return *ascent_; }
  /// The plan nearest to its mean counts, with `units` units if there is one.
  Plan rounded(int units);

 private:
  [[nodiscard]] int steps() const { return length(history_) * tuning::kRangeBatch; }
  void start_ascent(const Start& start);
  FleetFlow& flow();
  double choose(const std::vector<Cut>& cuts, Counts& counts);
  [[nodiscard]] Distribution heavier_distribution() const;

  Context& context_;
  const Domain& domain_;
  tuning::Wander wander_;
  Distribution distribution_;
  double mean_units_;
  FreeFleet free_fleet_;
  bool heeds_travel_;
  std::unique_ptr<FleetFlow> flow_;
  std::optional<VolumeAlgorithm> ascent_;
  std::vector<double> history_;  ///< The ascent's bound after each batch.
  double bound_ = -kInfinity;
  MemoryBudget::Charge memory_ = context_.memory.essential();
};

}  // namespace waystop
