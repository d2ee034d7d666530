#include "model/demand_summary.h"

#include <algorithm>
#include <cmath>

#include "support/numbers.h"

namespace waystop {
namespace {

/// Folds all samples into one matrix, cell by cell: `fold(so_far, value, cell)`.
template <typename Fold>
Matrix<double> fold_samples(const Demand& demand, double start, const Fold& fold) {
  const Matrix<double>& first = demand.samples.front();
  Matrix<double> result(first.rows(), first.columns(), start);
  const std::span<double> cells = result.cells();
  for (const Matrix<double>& sample : demand.samples) {
    for (int cell = 0; cell < length(cells); ++cell) {
      cells[cell] = fold(cells[cell], sample.cells()[cell], cell);
    }
  }
  return result;
}

Matrix<double> sample_minimum(const Demand& demand) {
  return fold_samples(demand, kInfinity, [](double a, double b, int) { return std::min(a, b); });
}

Matrix<double> sample_maximum(const Demand& demand) {
  return fold_samples(demand, 0, [](double a, double b, int) { return std::max(a, b); });
}

Matrix<double> sample_mean(const Demand& demand, const DemandSummary& box) {
  Matrix<double> mean = fold_samples(demand, 0, [](double a, double b, int) { return a + b; });
  for (int cell = 0; cell < length(mean.cells()); ++cell) {
    // Rounding can put the mean of equal samples just outside them.
    const double value = mean.cells()[cell] / length(demand.samples);
    mean.cells()[cell] = std::min(std::max(value, box.low.cells()[cell]), box.high.cells()[cell]);
  }
  return mean;
}

Matrix<double> sample_deviation(const Demand& demand, const Matrix<double>& mean) {
  return fold_samples(demand, 0, [&](double so_far, double value, int cell) {
    return so_far + std::abs(value - mean.cells()[cell]) / length(demand.samples);
  });
}

}  // namespace

DemandSummary summarise(const Demand& demand) {
  DemandSummary summary;
  summary.low = demand.low.empty() ? sample_minimum(demand) : demand.low;
  summary.high = demand.high.empty() ? sample_maximum(demand) : demand.high;
  summary.mean = demand.mean.empty() ? sample_mean(demand, summary) : demand.mean;
  summary.mad = demand.mad.empty() ? sample_deviation(demand, summary.mean) : demand.mad;
  return summary;
}

double peak_demand(const DemandSummary& summary) {
  double peak = 0;
  for (int t = 0; t < summary.high.rows(); ++t) peak = std::max(peak, sum(summary.high[t]));
  return peak;
}

}  // namespace waystop
