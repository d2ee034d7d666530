// Stratified draws: one from each of so many equally likely slices, in a random order. A few dozen
// then have nearly the mean and the spread of the whole distribution.
#pragma once

#include <vector>

#include "support/random.h"

namespace waystop {

class Strata {
 public:
  Strata(int count, Random random);

  [[nodiscard]] int count() const { return static_cast<int>(order_.size()); }
  /// Each call shuffles anew, and its draws are valid until the next.
  const std::vector<double>& uniforms();
  /// With a mean of 0 and a variance of 1.
  const std::vector<double>& normals();
  double uniform() { return random_.uniform(); }

 private:
  void shuffle();

  Random random_;
  std::vector<int> order_;
  std::vector<double> quantiles_;
  std::vector<double> draws_;
};

/// Turns a normal draw into a gamma one with a mean of about 1, by Wilson and Hilferty's cube.
double gamma_factor(double variance, double normal);

/// The quantile at `share` of a negative binomial count, or of a Poisson one if the variance is no
/// more than the mean. It takes time in step with the count.
int count_quantile(double mean, double variance, double share);

}  // namespace waystop
