// From a history, or from none, to scenarios of the demand to come. All of it is a function of the
// problem and the seed, the same on every machine.
#pragma once

#include "waystop/plan.h"

namespace waystop {

/// What scenarios are for. Those for testing are drawn apart, so no plan has seen them.
enum class Purpose { kPlanning, kTesting };

struct Scenarios {
  std::vector<Matrix<double>> horizons;
  double stretch = 1;  ///< As `Law::stretch`.
};

/// Scenarios, each [period][customer], within whatever bounds the problem gives. They are whole
/// counts if the samples are. `problem` must be valid and have samples, and `forecast` must be
/// kPooled or kTrend.
Scenarios scenarios_from(const Problem& problem, Forecast forecast, std::uint64_t seed,
                         Purpose purpose);

/// Scenarios for testing, where there is only a range, a mean and a spread. Half of each cell's
/// variance is taken to be common to all places, and the rest to its own place.
std::vector<Matrix<double>> scenarios_from_estimates(const Demand& demand, std::uint64_t seed);

enum class Drifting { kNo, kPerhaps, kClearly };

/// By whether `trend` would have foreseen the history better than its mean did. It solves nothing.
Drifting judge_drift(const Demand& demand);

/// The forecast that stands unless a backtest shows another to be better.
inline Forecast safest_forecast(Drifting drifting) {
  return drifting == Drifting::kClearly ? Forecast::kTrend : Forecast::kPooled;
}

}  // namespace waystop
