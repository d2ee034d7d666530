#pragma once

#include <span>

namespace waystop {

/// How an amount varies from one horizon to the next: linear m + square m^2 at a mean of m. Visits
/// that come one by one at random have a linear part of 1, and the weather is in the square part.
struct Noise {
  struct Observation {
    double mean = 0;
    double mean_square = 0;  ///< Of the means, where they differ between horizons.
    double variance = 0;
  };

  /// By reweighted least squares, with neither part negative.
  static Noise fit(std::span<const Observation> observations);

  [[nodiscard]] double variance(double mean) const { return (linear + square * mean) * mean; }

  double linear = 0;
  double square = 0;
};

/// The share of a variance that is left when `explained` is taken from it.
inline double unexplained(double variance, double explained) {
  return variance > explained ? 1 - explained / variance : 0;
}

}  // namespace waystop
