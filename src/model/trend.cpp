#include "model/trend.h"

#include <cmath>

#include "support/numbers.h"

namespace waystop {

std::vector<double> sample_totals(const Demand& demand) {
  std::vector<double> totals;
  for (const Matrix<double>& sample : demand.samples) totals.push_back(sum(sample.cells()));
  return totals;
}

std::optional<Trend> find_trend(const Demand& demand) {
  constexpr double kLeastChange = 0.15;
  const std::vector<double> totals = sample_totals(demand);
  const int count = length(totals);
  if (count < 4) return std::nullopt;
  const double mean = sum(totals) / count;
  const double middle = (count - 1) / 2.0;
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (int s = 0; s < count; ++s) {
    xx += (s - middle) * (s - middle);
    xy += (s - middle) * (totals[s] - mean);
    yy += (totals[s] - mean) * (totals[s] - mean);
  }
  const double slope = xy / xx;
  const double error = std::sqrt(std::max(0.0, yy - slope * xy) / (count - 2) / xx);
  // Close to Student's t for a false alarm in one of about a hundred steady logs, or fewer.
  const double needed = 3 + 6.0 / (count - 2);
  if (std::abs(slope) <= needed * error || std::abs(2 * middle * slope) < kLeastChange * mean) {
    return std::nullopt;
  }
  return Trend{std::max(0.0, mean - middle * slope), std::max(0.0, mean + middle * slope)};
}

bool drifts(const Demand& demand) {
  constexpr double kClearlyMore = 1.2;
  const std::vector<Matrix<double>>& samples = demand.samples;
  // Periods are pooled, since noise averages out over them and a drift does not.
  const auto difference_at = [&](int lag) {
    double squares = 0;
    for (int s = lag; s < length(samples); ++s) {
      for (int i = 0; i < samples[s].columns(); ++i) {
        double change = 0;
        for (int t = 0; t < samples[s].rows(); ++t)
          change += samples[s][t][i] - samples[s - lag][t][i];
        squares += change * change;
      }
    }
    return std::sqrt(squares / (length(samples) - lag));
  };
  return difference_at(length(samples) / 2) > kClearlyMore * difference_at(1);
}

}  // namespace waystop
