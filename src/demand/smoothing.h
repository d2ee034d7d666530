// Exponential smoothing with a damped trend and a season, after Hyndman and Athanasopoulos,
// "Forecasting: Principles and Practice".
//
// A short series cannot tell which gains are best, so some dozens of smoothers are averaged, each
// weighted by how well it foresaw the following round from every point in the series. The errors of
// that average, from those same points, say how far to trust it.
#pragma once

#include <optional>
#include <vector>

namespace waystop {

/// The round of steps that follows a series. Each vector has a value for each step.
struct Extrapolation {
  std::vector<double> values;
  std::vector<double> variances;
  double correlation = 0;  ///< Between the errors at any two steps.
  /// How much better it foresaw the series than the mean so far did, as a log-likelihood ratio.
  double evidence = 0;
};

/// `series` has NaN where nothing is known, and `round` steps in a season. None if it is too short
/// to have made an error.
std::optional<Extrapolation> extrapolate(std::vector<double> series, int round);

}  // namespace waystop
