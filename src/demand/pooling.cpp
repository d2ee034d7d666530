#include "demand/pooling.h"

#include <cmath>

#include "support/numbers.h"
#include "support/portable_math.h"

namespace waystop {
namespace {

/// One horizon cannot show its own noise, so it is taken to be chance and about 15% besides.
constexpr double kUsualSquareNoise = 0.02;

/// A group's demand, seen and expected, in sums weighted over the horizons.
struct Evidence {
  void add(double weight, double seen_now, double expected_now) {
    seen += weight * seen_now;
    expected += weight * expected_now;
    seen_squared += weight * seen_now * seen_now;
    product += weight * seen_now * expected_now;
    expected_squared += weight * expected_now * expected_now;
    linear_noise += weight * weight * expected_now;
    square_noise += weight * weight * expected_now * expected_now;
  }

  [[nodiscard]] double ratio() const { return expected > 0 ? seen / expected : 1; }

  [[nodiscard]] Noise::Observation observation(double bessel) const {
    const double fitted_squared = ratio() * ratio() * expected_squared;
    const double residual = seen_squared - 2 * ratio() * product + fitted_squared;
    return {seen, fitted_squared, residual > 1e-12 * seen_squared ? bessel * residual : 0};
  }

  /// The square part is taken between the level seen and the level expected.
  [[nodiscard]] double ratio_variance(const Noise& noise) const {
    return (noise.linear * linear_noise + noise.square * std::sqrt(ratio()) * square_noise) /
           (expected * expected);
  }

  /// A group that is more than four deviations out, such as one village's market day, is believed
  /// however alike the others are.
  [[nodiscard]] double undeniable_variance(const Noise& noise) const {
    return (ratio() - 1) * (ratio() - 1) - 16 * ratio_variance(noise) * std::max(1.0, ratio());
  }

  double seen = 0;
  double expected = 0;
  double seen_squared = 0;
  double product = 0;
  double expected_squared = 0;
  double linear_noise = 0;
  double square_noise = 0;
};

std::vector<Evidence> gather(const Past& past, const Matrix<double>& shares,
                             const Matrix<int>& group_of, int groups) {
  std::vector<Evidence> evidence(groups);
  for (int s = 0; s < past.horizons(); ++s) {
    std::vector<double> seen(groups);
    std::vector<double> expected(groups);
    for (int t = 0; t < shares.rows(); ++t) {
      for (int i = 0; i < shares.columns(); ++i) {
        seen[group_of[t][i]] += past.samples[s][t][i];
        expected[group_of[t][i]] += shares[t][i] * past.totals[s][t];
      }
    }
    for (int g = 0; g < groups; ++g) evidence[g].add(past.weights[s], seen[g], expected[g]);
  }
  return evidence;
}

Noise noise_of(const Past& past, const std::vector<Evidence>& evidence) {
  if (past.horizons() == 1) return {past.grain, kUsualSquareNoise};
  const double bessel = past.bessel();
  std::vector<Noise::Observation> observations;
  for (const Evidence& group : evidence) observations.push_back(group.observation(bessel));
  return Noise::fit(observations);
}

/// v, as the fixed point of a normal likelihood.
double variance_of_factors(const std::vector<Evidence>& evidence, const Noise& noise) {
  double variance = 1;
  for (int round = 0; round < 8; ++round) {
    double excess = 0;
    double weights = 0;
    for (const Evidence& group : evidence) {
      if (group.expected == 0) continue;
      const double own = group.ratio_variance(noise);
      const double spread = own + variance + 1e-12;
      excess += ((group.ratio() - 1) * (group.ratio() - 1) - own) / (spread * spread);
      weights += 1 / (spread * spread);
    }
    variance = excess > 0 ? excess / weights : 0;
  }
  return variance;
}

/// What a fit of each cycle's level and each place in the cycle leaves over.
double squares_left(const std::vector<double>& values, int cycle) {
  const int cycles = length(values) / cycle;
  std::vector<double> levels(cycles);
  std::vector<double> phases(cycle);
  for (int t = 0; t < length(values); ++t) {
    levels[t / cycle] += values[t] / cycle;
    phases[t % cycle] += values[t] / cycles;
  }
  const double mean = sum(levels) / cycles;
  double squares = 0;
  for (int t = 0; t < length(values); ++t) {
    const double left = values[t] - levels[t / cycle] - phases[t % cycle] + mean;
    squares += left * left;
  }
  return squares;
}

}  // namespace

Pool::Pool(const Past& past)
    : past_(past),
      shares_(past.periods(), past.customers(), 1.0 / past.customers()),
      doubt_(past.periods(), past.customers()) {}

Noise Pool::refine(int groups, const std::function<int(int, int)>& group_of) {
  Matrix<int> group(shares_.rows(), shares_.columns());
  for (int t = 0; t < group.rows(); ++t) {
    for (int i = 0; i < group.columns(); ++i) group[t][i] = group_of(t, i);
  }
  const std::vector<Evidence> evidence = gather(past_, shares_, group, groups);
  const Noise noise = noise_of(past_, evidence);
  const double variance = variance_of_factors(evidence, noise);
  for (int t = 0; t < group.rows(); ++t) {
    for (int i = 0; i < group.columns(); ++i) {
      const Evidence& own = evidence[group[t][i]];
      if (own.expected == 0) continue;
      const double signal = std::max(variance, own.undeniable_variance(noise));
      if (signal <= 0) continue;
      const double trust = signal / (signal + own.ratio_variance(noise));
      const double factor = 1 + trust * (own.ratio() - 1);
      shares_[t][i] *= factor;
      if (factor > 0) doubt_[t][i] += (1 - trust) * signal / factor;
    }
    const double total = sum(shares_[t]);
    for (double& share : shares_[t]) share = total > 0 ? share / total : 0;
  }
  return noise;
}

// By the Bayesian information criterion, on square roots, which give counts an even noise.
int find_cycle(std::span<const double> totals) {
  const int count = length(totals);
  std::vector<double> roots;
  for (const double total : totals) roots.push_back(std::sqrt(total));
  const double negligible = 1e-12 * sum(totals) + 1e-300;
  int best = 1;
  double least = kInfinity;
  for (int cycle = 2; 2 * cycle <= count; ++cycle) {
    if (count % cycle != 0) continue;
    const int parameters = cycle + count / cycle;
    const double criterion = count * portable_log(squares_left(roots, cycle) + negligible) +
                             parameters * portable_log(count);
    if (criterion < least) best = cycle;
    least = std::min(least, criterion);
  }
  return best;
}

}  // namespace waystop
