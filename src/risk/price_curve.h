// What a Wasserstein adversary gains from one layout in one period, at each price rho on distance:
//
//   G(rho) = mean over samples of max over moves of (cost - rho * distance).
//
// It is convex and falls. Built from only some of the moves, it is a lower bound on the true curve.
#pragma once

#include <vector>

#include "risk/budget.h"

namespace waystop {

struct PriceRange {
  double low = 0;
  double high = 0;

  /// The least that `distance` is worth at these prices. It may be negative.
  [[nodiscard]] double least(double distance) const {
    return distance * (distance < 0 ? high : low);
  }
};

class PriceCurve {
 public:
  PriceCurve() = default;
  /// For one sample. One of the moves must be to stay.
  explicit PriceCurve(std::vector<Move> moves);

  void add(const PriceCurve& other, double share);

  /// The price in `range` at which radius * rho + G(rho) is least, and that least value.
  [[nodiscard]] double best_price(double radius, const PriceRange& range) const;
  [[nodiscard]] double least(double radius, const PriceRange& range) const;
  /// How far the adversary moves demand at `price`.
  [[nodiscard]] double distance(double price) const;

  [[nodiscard]] double bytes() const { return static_cast<double>(steps_.size() * sizeof(Step)); }

 private:
  /// A further distance, which the adversary goes at any price below `rate`.
  struct Step {
    double rate;
    double distance;
  };

  double base_ = 0;
  std::vector<Step> steps_;  ///< By falling rate.
};

}  // namespace waystop
