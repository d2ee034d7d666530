#include "instance/demand_data.h"

#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {

static_assert(kFairTiers * kMaxPlaces <= UINT16_MAX && kFairTiers * kMaxDemandValues <= UINT32_MAX);

namespace {

Matrix<double> in_tiers(const Matrix<double>& whole, int tiers) {
  Matrix<double> parts(whole.rows(), tiers * whole.columns());
  for (int window = 0; window < parts.rows(); ++window) {
    for (int i = 0; i < parts.columns(); ++i)
      parts[window][i] = whole[window][i % whole.columns()] / tiers;
  }
  return parts;
}

Demand in_tiers(Demand demand, int tiers) {
  for (Matrix<double>& sample : demand.samples) sample = in_tiers(sample, tiers);
  for (Matrix<double>* figures : {&demand.low, &demand.high, &demand.mean, &demand.mad})
    *figures = in_tiers(*figures, tiers);
  return demand;
}

}  // namespace

DemandData::DemandData(const Demand& demand, int tiers)
    : in_tiers_(tiers > 1 ? std::make_shared<const Demand>(in_tiers(demand, tiers)) : nullptr),
      horizons_(demand.samples.empty() ? std::span(&demand.mean, 1) : demand.samples),
      samples_((in_tiers_ ? *in_tiers_ : demand).samples),
      summary_(summarise(in_tiers_ ? *in_tiers_ : demand)) {
  for (const Matrix<double>& sample : samples_) {
    for (int window = 0; window < sample.rows(); ++window) {
      for (int i = 0; i < sample.columns(); ++i) {
        if (sample[window][i] > 0) supports_.push_back(i);
      }
      starts_.push_back(supports_.size());
    }
  }
}

std::span<const std::uint16_t> DemandData::support(int sample, int window) const {
  const int at = sample * summary_.mean.rows() + window;
  return std::span(supports_).subspan(starts_[at], starts_[at + 1] - starts_[at]);
}

}  // namespace waystop
