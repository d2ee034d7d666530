#include "demand/noise.h"

namespace waystop {
namespace {

/// An estimate of a variance errs in proportion to it, so `guess` gives the weights.
Noise refit(std::span<const Noise::Observation> observations, const Noise& guess) {
  double mm = 0;
  double mq = 0;
  double qq = 0;
  double mv = 0;
  double qv = 0;
  for (const auto& [mean, mean_square, variance] : observations) {
    const double scale = guess.linear * mean + guess.square * mean_square;
    if (!(scale > 0)) continue;
    const double m = mean / scale;
    const double q = mean_square / scale;
    mm += m * m;
    mq += m * q;
    qq += q * q;
    mv += m * variance / scale;
    qv += q * variance / scale;
  }
  if (mm == 0 || qq == 0) return {};
  const double determinant = mm * qq - mq * mq;
  const double linear = mv * qq - qv * mq;
  const double square = qv * mm - mv * mq;
  if (determinant <= 1e-6 * mm * qq || square < 0) return {.linear = mv / mm};
  if (linear < 0) return {.square = qv / qq};
  return {linear / determinant, square / determinant};
}

}  // namespace

Noise Noise::fit(std::span<const Observation> observations) {
  Noise noise{.linear = 1};
  for (int round = 0; round < 3; ++round) noise = refit(observations, noise);
  return noise;
}

}  // namespace waystop
