#include "demand/strata.h"

#include "support/numbers.h"

namespace waystop {
namespace {

/// Tukey's lambda distribution at 0.14, which is normal but for its scale.
double normal_shaped_quantile(double share) {
  constexpr double kLambda = 0.14;
  return portable_exp(kLambda * portable_log(share)) -
         portable_exp(kLambda * portable_log(1 - share));
}

}  // namespace

Strata::Strata(int count, Random random)
    : random_(random), order_(counting(0, count)), draws_(count) {
  for (const int slice : order_)
    quantiles_.push_back(normal_shaped_quantile((slice + 0.5) / count));
  const double deviation = std::sqrt(dot(quantiles_, quantiles_) / count);
  for (double& quantile : quantiles_) quantile = deviation > 0 ? quantile / deviation : 0;
}

void Strata::shuffle() {
  for (int at = count() - 1; at > 0; --at) std::swap(order_[at], order_[random_.below(at + 1)]);
}

const std::vector<double>& Strata::uniforms() {
  shuffle();
  const double within = random_.uniform();
  for (int at = 0; at < count(); ++at) draws_[at] = (order_[at] + within) / count();
  return draws_;
}

const std::vector<double>& Strata::normals() {
  shuffle();
  for (int at = 0; at < count(); ++at) draws_[at] = quantiles_[order_[at]];
  return draws_;
}

double gamma_factor(double variance, double normal) {
  constexpr double kMostVariance = 4;  // Beyond it the cube is no gamma.
  const double ninth = std::min(variance, kMostVariance) / 9;
  const double root = std::max(0.0, 1 - ninth + normal * std::sqrt(ninth));
  return root * root * root;
}

int count_quantile(double mean, double variance, double share) {
  if (share <= 1 - mean) return 0;  // By Markov's inequality, and most cells of a sparse log.
  const double spread = std::max(variance / mean, 1 + 1e-6);
  const double shape = mean / (spread - 1);
  double chance = portable_exp(-shape * portable_log(spread));
  int count = 0;
  for (double below = chance; below < share && (count < mean || chance > 1e-12); ++count) {
    chance *= (shape + count) / (count + 1) * (1 - 1 / spread);
    below += chance;
  }
  return count;
}

}  // namespace waystop
