#pragma once

#include <vector>

#include "waystop/matrix.h"

namespace waystop {

/// Horizons to learn from, each [period][customer], and how much each counts.
struct Past {
  /// All count alike. `samples` must outlive this, and there must be at least one.
  explicit Past(std::span<const Matrix<double>> samples);

  [[nodiscard]] int horizons() const { return static_cast<int>(samples.size()); }
  [[nodiscard]] int periods() const { return samples.front().rows(); }
  [[nodiscard]] int customers() const { return samples.front().columns(); }
  /// How many horizons of equal weight would tell as much.
  [[nodiscard]] double effective_horizons() const;
  /// Turns a weighted mean square about the weighted mean into an unbiased variance.
  [[nodiscard]] double bessel() const;

  std::span<const Matrix<double>> samples;
  std::vector<double> weights;  ///< They sum to 1.
  Matrix<double> totals;        ///< [horizon][period].
  bool whole = true;            ///< Every amount is a whole count.
  /// What one visit adds: 1 for counts, else the least amount if some are zero, else 0.
  double grain = 1;
};

}  // namespace waystop
