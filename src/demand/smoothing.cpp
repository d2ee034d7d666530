#include "demand/smoothing.h"

#include <array>
#include <cmath>

#include "support/numbers.h"
#include "support/portable_math.h"
#include "waystop/matrix.h"

namespace waystop {
namespace {

constexpr std::array kLevelGains = {0.0, 0.1, 0.25, 0.5, 0.75, 1.0};
constexpr std::array kTrendGains = {0.0, 0.2};
/// What is left of a trend after one round. With 0 there is no trend.
constexpr std::array kDampings = {0.0, 0.5, 0.95};
/// How much an error counts, against one that is a round later.
constexpr double kMemory = 0.85;

struct Smoother {
  double level_gain = 0;
  double trend_gain = 0;
  double damping = 0;
};

/// The mean of the values that are known, in each of some groups.
template <typename GroupOf>
std::vector<double> means_by(const std::vector<double>& values, int groups,
                             const GroupOf& group_of) {
  std::vector<double> means(groups);
  std::vector<int> counts(groups);
  for (int k = 0; k < length(values); ++k) {
    if (std::isnan(values[k])) continue;
    means[group_of(k)] += (values[k] - means[group_of(k)]) / ++counts[group_of(k)];
  }
  return means;
}

double slope_of(const std::vector<double>& values) {
  double count = 0;
  double x = 0;
  double y = 0;
  double xx = 0;
  double xy = 0;
  for (int k = 0; k < length(values); ++k) {
    if (std::isnan(values[k])) continue;
    count += 1;
    x += k;
    y += values[k];
    xx += 1.0 * k * k;
    xy += k * values[k];
  }
  return count > 1 ? (xy - x * y / count) / (xx - x * x / count) : 0;
}

/// What each step of a round adds, apart from growth and each round's own level. It is shrunk by
/// the share of it that chance would give.
std::vector<double> season_of(const std::vector<double>& series, int round) {
  const int rounds = (length(series) + round - 1) / round;
  std::vector<double> season(round);
  std::vector<double> left = series;
  for (int pass = 0; pass < 8; ++pass) {
    for (int k = 0; k < length(left); ++k) left[k] = series[k] - season[k % round];
    const double slope = slope_of(left);
    for (int k = 0; k < length(left); ++k) left[k] -= slope * k;
    const std::vector<double> levels = means_by(left, rounds, [&](int k) { return k / round; });
    for (int k = 0; k < length(left); ++k) left[k] -= levels[k / round];
    const std::vector<double> more = means_by(left, round, [&](int k) { return k % round; });
    for (int step = 0; step < round; ++step) season[step] += more[step];
  }
  std::erase_if(left, [](double value) { return std::isnan(value); });
  const double chance = dot(left, left) / std::max(1, length(left) - rounds - round + 1);
  const double seen = dot(season, season) * length(left) / round / std::max(1, round - 1);
  for (double& effect : season) effect *= seen > chance ? 1 - chance / seen : 0;
  return season;
}

/// [steps known][steps ahead - 1]. The gains never fall below those of a plain mean or line.
Matrix<double> predictions(const std::vector<double>& series, int round, const Smoother& smoother) {
  const bool trends = smoother.damping > 0;
  const double kept = trends ? portable_exp(portable_log(smoother.damping) / round) : 0;
  Matrix<double> ahead(length(series) + 1, round);
  double level = 0;
  double trend = 0;
  double seen = 0;
  for (int k = 0; k < length(series); ++k) {
    level += trend;
    if (!std::isnan(series[k])) {
      const double error = series[k] - level;
      seen += 1;
      const double line = 2 / (seen * (seen + 1));
      level += error * std::max(smoother.level_gain, trends ? (2 * seen - 1) * line : 1 / seen);
      if (trends && seen > 1)
        trend += error * std::max(smoother.level_gain * smoother.trend_gain, 3 * line);
    }
    double value = level;
    double step = trend;
    for (double& prediction : ahead[k + 1]) {
      step *= kept;
      value += step;
      prediction = value;
    }
  }
  return ahead;
}

/// Predictions are tested from each point that has a round, and two values, before it.
class Test {
 public:
  Test(const std::vector<double>& series, int round) : series_(series), round_(round) {
    int known = 0;
    while (first_ < length(series) && (known < 2 || first_ < round))
      known += std::isnan(series[first_++]) ? 0 : 1;
    for (int k = first_; k < length(series); ++k) {
      weights_.push_back(portable_exp(portable_log(kMemory) * (length(series) - k) / round));
      points_ += std::isnan(series[k]) ? 0 : weights_.back();
    }
  }

  /// About how many independent errors there are.
  [[nodiscard]] double size() const { return points_ / std::sqrt(round_); }

  /// The mean squared error at each step ahead. A step that was never tested has that of a walk.
  [[nodiscard]] std::vector<double> variances(const Matrix<double>& ahead) const {
    std::vector<double> variances(round_);
    for (int step = 0; step < round_; ++step) {
      double weights = 0;
      for (int k = first_; k + step < length(series_); ++k) {
        const double error = series_[k + step] - ahead[k][step];
        if (std::isnan(error)) continue;
        variances[step] += weights_[k - first_] * error * error;
        weights += weights_[k - first_];
      }
      const double before = step > 0 ? variances[step - 1] * (step + 1) / step : 0;
      variances[step] = weights > 0 ? variances[step] / weights : before;
    }
    return variances;
  }

  [[nodiscard]] double loss(const Matrix<double>& ahead) const {
    return portable_log(sum(variances(ahead)) / round_ + 1e-12);
  }

  [[nodiscard]] double correlation(const Matrix<double>& ahead) const {
    double together = 0;
    double most = 0;
    for (int k = first_; k < length(series_); ++k) {
      std::vector<double> errors;
      for (int step = 0; step < round_ && k + step < length(series_); ++step) {
        if (!std::isnan(series_[k + step])) errors.push_back(series_[k + step] - ahead[k][step]);
      }
      together += sum(errors) * sum(errors) - dot(errors, errors);
      most += (length(errors) - 1) * dot(errors, errors);
    }
    return most > 0 ? std::clamp(together / most, 0.0, 1.0) : 0;
  }

 private:
  const std::vector<double>& series_;
  int round_;
  int first_ = 0;
  std::vector<double> weights_;
  double points_ = 0;
};

Matrix<double> averaged_predictions(const std::vector<double>& series, int round,
                                    const Test& test) {
  std::vector<std::pair<Smoother, double>> losses;
  double least = kInfinity;
  for (const double damping : kDampings) {
    for (const double level_gain : kLevelGains) {
      for (const double trend_gain : kTrendGains) {
        const Smoother smoother{level_gain, trend_gain, damping};
        losses.emplace_back(smoother, test.loss(predictions(series, round, smoother)));
        least = std::min(least, losses.back().second);
      }
    }
  }
  Matrix<double> average(length(series) + 1, round);
  double weights = 0;
  for (const auto& [smoother, loss] : losses) {
    const double weight = portable_exp(test.size() / 2 * (least - loss));
    if (weight < 1e-6) continue;
    weights += weight;
    const Matrix<double> ahead = predictions(series, round, smoother);
    for (int at = 0; at < length(ahead.cells()); ++at)
      average.cells()[at] += weight / weights * (ahead.cells()[at] - average.cells()[at]);
  }
  return average;
}

}  // namespace

std::optional<Extrapolation> extrapolate(std::vector<double> series, int round) {
  if (length(series) < 2 * round) return std::nullopt;
  const std::vector<double> season = season_of(series, round);
  for (int k = 0; k < length(series); ++k) series[k] -= season[k % round];
  const Test test(series, round);
  if (test.size() == 0) return std::nullopt;
  const Matrix<double> ahead = averaged_predictions(series, round, test);
  Extrapolation result{
      .variances = test.variances(ahead),
      .correlation = test.correlation(ahead),
      .evidence = test.size() / 2 * (test.loss(predictions(series, round, {})) - test.loss(ahead))};
  for (int step = 0; step < round; ++step) {
    result.values.push_back(ahead[length(series)][step] + season[(length(series) + step) % round]);
    // The season and the weights were fitted to these very errors.
    result.variances[step] *= 1 + 2.0 * round / length(series);
  }
  return result;
}

}  // namespace waystop
