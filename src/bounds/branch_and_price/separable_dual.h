#pragma once

#include "bounds/branch_and_price/context.h"
#include "bounds/branch_and_price/free_fleet.h"

namespace waystop {

/// The relaxation with travel left out, so that each period ascends alone, in parallel and with a
/// step of its own. Without solving any flow, it homes in on the fleet size, brings multipliers
/// close to the true relaxation's, and gives a first bound.
class SeparableDual {
 public:
  /// Starts from the fleet size of `plan`, and stays inside `domain`, which must outlive this.
  SeparableDual(Context& context, const Domain& domain, const Distribution& distribution,
                const Plan& plan);

  /// One batch of steps. False once more are not worth taking.
  bool ascend();

  /// Proven for all plans in the domain.
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] int units() const { return units_; }
  [[nodiscard]] std::vector<Multipliers> multipliers() const;

 private:
  void restart(std::vector<Multipliers> multipliers);
  bool resize_fleet(std::span<const Cut> cuts);

  Context& context_;
  const Domain& domain_;
  const Distribution& distribution_;
  FreeFleet fleet_;
  int units_;
  int least_;  ///< The best fleet size seems to lie from here to `most_`.
  int most_;
  std::vector<double> targets_;
  std::vector<std::optional<VolumeAlgorithm>> periods_;
  int resizes_ = 0;
  int steps_ = 0;
  double value_ = -kInfinity;
  double bound_ = 0;
};

}  // namespace waystop
