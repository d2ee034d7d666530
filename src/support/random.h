#pragma once

#include <cmath>
#include <cstdint>
#include <random>

#include "support/portable_math.h"

namespace waystop {

/// Seeded draws. The standard fixes its engines but not its distributions, so those are written
/// out.
class Random {
 public:
  /// Each `stream` of a seed is independent of the others.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) {
    std::seed_seq words{seed, seed >> 32U, stream, stream >> 32U};
    engine_.seed(words);
  }

  /// Above 0 and below 1.
  double uniform() { return (static_cast<double>(engine_() >> 12U) + 0.5) * 0x1p-52; }
  int below(int count) { return static_cast<int>(uniform() * count); }
  double between(double low, double high) { return low + (high - low) * uniform(); }
  /// By Marsaglia's polar method, which needs no trigonometry.
  double normal() {
    for (;;) {
      const double x = between(-1, 1);
      const double y = between(-1, 1);
      const double square = x * x + y * y;
      if (square < 1) return x * std::sqrt(-2 * portable_log(square) / square);
    }
  }

 private:
  std::mt19937_64 engine_;
};

/// Turns a standard normal draw into a lognormal one with a mean of 1 and a deviation of a half.
inline double lognormal_factor(double normal) {
  constexpr double kVariance = 0.22314355131420976;  // Of its logarithm: log(1 + 1/4).
  return portable_exp(std::sqrt(kVariance) * normal - kVariance / 2);
}

}  // namespace waystop
