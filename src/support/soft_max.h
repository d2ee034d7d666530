// A smooth stand-in for the maximum, and for its argument. It steers searches and proves nothing,
// so it is rough. It is quick, and the same on every machine.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numbers>
#include <span>

#include "support/simd.h"

namespace waystop {

/// About exp(-x), for x of 0 or more, and 0 from 15 on. `Number` may be a vector.
template <typename Number>
[[gnu::always_inline]] inline Number falloff(Number x) {
  Number base = x < 15 ? 1 - x / 16 : Number{};  // Any less could be subnormal, which is slow.
  for (int squarings = 0; squarings < 4; ++squarings) base *= base;
  return base;
}

/// Within 0.01, for x of 1 or more.
[[gnu::always_inline]] inline float rough_log(float x) {
  const auto bits = std::bit_cast<std::int32_t>(x);
  const float fraction = static_cast<float>(bits & 0x7fffff) * 0x1p-23F;
  const float doublings = static_cast<float>((bits >> 23) - 127) + fraction;
  return (doublings + 0.34F * fraction * (1 - fraction)) * std::numbers::ln2_v<float>;
}

/// Replaces each value by its probability. At a temperature of 0 the result is the exact maximum.
inline double soft_max(std::span<double> values, double temperature) {
  const double most = std::ranges::max(values);
  double total = 0;
  for (double& value : values) {
    value = value == most ? 1 : (temperature > 0 ? falloff((most - value) / temperature) : 0);
    total += value;
  }
  for (double& value : values) value /= total;
  return most + temperature * rough_log(static_cast<float>(total));
}

}  // namespace waystop
