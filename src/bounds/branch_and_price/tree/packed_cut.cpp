#include "bounds/branch_and_price/tree/packed_cut.h"

#include "support/numbers.h"

namespace waystop {
namespace {

/// Two steps of single precision, so that rounding to the nearest cannot undo it.
float float_above(double gain) { return static_cast<float>(gain * (1 + 0x1p-23)); }

}  // namespace

PackedCut::PackedCut(const Cut& cut)
    : constant_(cut.constant), useful_(std::ranges::max(cut.gains, {}, &SiteGain::useful).useful) {
  plain_.reserve(cut.gains.size());
  for (const SiteGain& gain : cut.gains) {
    if (gain.anchor > 1) crowded_.emplace_back(length(plain_), gain);
    plain_.push_back({float_above(gain.first), float_above(gain.after)});
  }
}

std::int64_t PackedCut::bytes() const {
  return std::ssize(std::as_bytes(std::span(plain_))) +
         std::ssize(std::as_bytes(std::span(crowded_)));
}

void PackedCut::unpack(Cut& cut) const {
  cut.constant = constant_;
  cut.gains.resize(plain_.size());
  for (int j = 0; j < length(plain_); ++j) {
    cut.gains[j] = {plain_[j].first, 0, 0, plain_[j].after, 1, useful_};
  }
  for (const auto& [site, gain] : crowded_) cut.gains[site] = gain;
}

}  // namespace waystop
