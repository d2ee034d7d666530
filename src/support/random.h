#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>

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
  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace waystop
