#include "instance/demand_data.h"

#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {

static_assert(kMaxPlaces <= UINT16_MAX && kMaxDemandValues <= UINT32_MAX);

DemandData::DemandData(const Demand& demand)
    : samples_(demand.samples), summary_(summarise(demand)) {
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
