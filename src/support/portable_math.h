// Logarithms and exponentials from the four operations alone, which IEEE 754 rounds alike
// everywhere. Maths libraries differ in the last digit, and then a seed would not fix a file.
#pragma once

#include <cmath>
#include <numbers>

namespace waystop {

/// Of a positive number, by the series for artanh.
inline double portable_log(double x) {
  int exponent = 0;
  double fraction = std::frexp(x, &exponent);
  if (fraction < std::numbers::sqrt2 / 2) {
    fraction *= 2;
    --exponent;
  }
  const double z = (fraction - 1) / (fraction + 1);
  double series = 0;
  for (int power = 21; power > 0; power -= 2) series = series * (z * z) + 1.0 / power;
  return 2 * z * series + exponent * std::numbers::ln2;
}

inline double portable_exp(double x) {
  const double doublings = std::round(x / std::numbers::ln2);
  const double rest = x - doublings * std::numbers::ln2;
  double series = 1;
  for (int term = 13; term > 0; --term) series = 1 + series * rest / term;
  return std::ldexp(series, static_cast<int>(doublings));
}

}  // namespace waystop
