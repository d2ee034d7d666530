#include "demand/law.h"

#include "support/numbers.h"

namespace waystop {
namespace {

/// Larger counts are as good as continuous.
constexpr double kMostToCount = 50;
/// Counts that vary less than this share of what chance would give are drawn as amounts.
constexpr double kLeastDispersion = 0.7;

void scale_to(std::vector<double>& values, double total) {
  const double present = sum(values);
  for (double& value : values) value = present > 0 ? value * (total / present) : 0;
}

/// Each is rounded up or down so that the sum stays within 1.
void round_together(std::vector<double>& values, double carried) {
  for (double& value : values) {
    carried += value;
    value = std::floor(carried);
    carried -= value;
  }
}

/// Replaces a cell's mean in each scenario by a draw.
void draw_cell(const Law& law, double square, Strata& strata, std::vector<double>& values) {
  const double total = sum(values);
  if (total == 0) return;
  const double dispersion = law.linear + square * total / length(values);
  if (std::ranges::max(values) < kMostToCount * law.grain &&
      dispersion >= kLeastDispersion * law.grain) {
    const std::vector<double>& shares = strata.uniforms();
    for (int j = 0; j < length(values); ++j) {
      const double visits = values[j] / law.grain;
      const double variance = (law.linear / law.grain + square * visits) * visits;
      values[j] = law.grain * count_quantile(visits, variance, shares[j]);
    }
    return;
  }
  const std::vector<double>& normals = strata.normals();
  for (int j = 0; j < length(values); ++j) {
    if (values[j] > 0) values[j] *= gamma_factor(law.linear / values[j] + square, normals[j]);
  }
  scale_to(values, total);
  if (law.whole) round_together(values, strata.uniform());
}

}  // namespace

double Law::chance_variance(int period, double total) const {
  double variance = 0;
  for (int i = 0; i < shares.columns(); ++i) {
    const double mean = total * shares[period][i];
    variance += (linear + square[period][i] * mean) * mean;
  }
  return variance;
}

std::vector<Matrix<double>> draw(const Law& law, Strata& strata) {
  const int count = strata.count();
  std::vector scenarios(count, Matrix<double>(law.shares.rows(), law.shares.columns()));
  std::vector<double> values(count);
  for (int t = 0; t < law.shares.rows(); ++t) {
    double total = 0;
    for (int j = 0; j < count; ++j) total += law.totals[j][t];
    for (int i = 0; i < law.shares.columns(); ++i) {
      for (int j = 0; j < count; ++j) values[j] = law.totals[j][t] * law.places[j][i];
      scale_to(values, total * law.shares[t][i]);
      draw_cell(law, law.square[t][i], strata, values);
      for (int j = 0; j < count; ++j) scenarios[j][t][i] = values[j];
    }
  }
  return scenarios;
}

}  // namespace waystop
