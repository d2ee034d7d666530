// The forecast for drifting demand.
//
// The horizons are cut into blocks, such as days, and the logarithms of the blocks' totals are
// extrapolated (demand/smoothing.h). How a block divides among periods and places is pooled as for
// steady demand, with old horizons discounted as steeply as has best foreseen the places' shares.
#pragma once

#include "demand/law.h"
#include "demand/past.h"
#include "demand/smoothing.h"
#include "demand/timeline.h"

namespace waystop {

class Drift {
 public:
  /// `past` must hold some demand. Its samples must outlive this.
  Drift(Past past, Timeline timeline);

  /// For the next horizon, or the next week of shorter ones.
  [[nodiscard]] Law law(Strata& strata) const;
  /// How much better following the drift has foreseen the history than its mean has, as a
  /// log-likelihood ratio. Steady demand gives about 0.
  [[nodiscard]] double evidence() const;

 private:
  [[nodiscard]] int round() const { return timeline_.round * blocks_; }
  [[nodiscard]] std::vector<double> block_series() const;
  void discount_old_horizons();
  /// Which step of the coming round is like this block of a past horizon.
  [[nodiscard]] int step_of(int horizon, int block) const;
  /// Of each step of the coming round. Thin ones grow as the others do.
  [[nodiscard]] std::vector<double> expected_totals(const Extrapolation& level) const;
  void move_block(Law& law, int block, const Extrapolation& level, std::span<const double> means,
                  std::span<const double> common, Strata& strata) const;

  Past past_;
  Timeline timeline_;
  int blocks_ = 1;             ///< In a horizon.
  double offset_ = 0;          ///< Added before taking logarithms.
  std::vector<double> usual_;  ///< The mean total of each step of the coming round.
  std::optional<Extrapolation> level_;
  double evidence_of_shifts_ = 0;
};

}  // namespace waystop
