#include "demand/past.h"

#include <cmath>

#include "support/numbers.h"

namespace waystop {

Past::Past(std::span<const Matrix<double>> samples)
    : samples(samples), weights(samples.size(), 1.0 / horizons()), totals(horizons(), periods()) {
  double least = kInfinity;
  bool has_zero = false;
  for (int s = 0; s < horizons(); ++s) {
    for (int t = 0; t < periods(); ++t) totals[s][t] = sum(samples[s][t]);
    for (const double amount : samples[s].cells()) {
      has_zero = has_zero || amount == 0;
      if (amount > 0) least = std::min(least, amount);
      whole = whole && amount == std::floor(amount);
    }
  }
  if (!whole) grain = has_zero ? least : 0;
}

double Past::effective_horizons() const { return 1 / dot(weights, weights); }

double Past::bessel() const { return 1 / std::max(1 - dot(weights, weights), 1e-3); }

}  // namespace waystop
