#include "bounds/branch_and_price/rough/rough_choice.h"

namespace waystop {
namespace {

constexpr int kMostOffers = 1 << 12;
constexpr float kLargestProfit = 1 << 16;
/// Past the key of any profit.
constexpr int kCertain = 1 << 29;
constexpr int kNoKey = std::numeric_limits<int>::min();

/// `keys` are all different. `kNoKey` if there are too few, and above all if `count` is 0.
WAYSTOP_INLINED int nth_highest(std::span<const int> keys, int count) {
  if (count > length(keys)) return kNoKey;
  int ceiling = std::numeric_limits<int>::max();
  for (; count > 0; --count) {
    int highest = kNoKey;
    for (const int key : keys) highest = std::max(highest, key < ceiling ? key : kNoKey);
    ceiling = highest;
  }
  return ceiling;
}

}  // namespace

bool RoughChoice::suits(const Choices& choices) {
  return sum(choices.upper) + length(choices.upper) <= kMostOffers;
}

RoughChoice::RoughChoice(const Quotas& quotas, std::span<const double> duals, double quantum)
    : quotas_(quotas), duals_(duals), quantum_(quantum), anchors_(duals.size()) {
  const Choices& sites = quotas.sites();
  for (int j = 0; j < length(anchors_); ++j)
    anchors_[j] = std::min(std::max(sites.lower[j], 1), sites.upper[j]);
  for (const auto& [region, lower, upper] : quotas.all()) {
    for (int place = region.first; upper == 0 && place < region.last; ++place)
      anchors_[quotas.order()[place]] = 0;
  }
  list_offers();
}

void RoughChoice::list_offers() {
  const Choices& sites = quotas_.sites();
  units_.clear();
  offers_.clear();
  limits_.clear();
  std::vector<int> before = {0};
  for (const int j : quotas_.order()) {
    const auto dual = static_cast<float>(duals_[j] / quantum_);
    for (int unit = 1; unit <= anchors_[j]; ++unit) {
      offers_.push_back({length(units_), true, dual});
      units_.push_back({j, unit});
    }
    if (anchors_[j] > 0 && anchors_[j] < sites.upper[j])
      offers_.push_back({length(units_) - 1, false, dual});
    if (sites.lower[j] > 0)
      limits_.push_back({before.back(), length(offers_), sites.lower[j], kAnyNumber});
    before.push_back(length(offers_));
  }
  for (const auto& [region, lower, upper] : quotas_.all())
    limits_.push_back({before[region.first], before[region.last], lower, upper});
  limits_.push_back({0, length(offers_), 0, sites.max_units});
  profits_.resize(offers_.size());
  keys_.resize(offers_.size());
  picked_.resize(offers_.size());
}

// A region's best units, as many as it must have, become certain, and those past its most are out.
WAYSTOP_INLINED void RoughChoice::apply(const Limit& limit) {
  const std::span<int> keys = std::span(keys_).subspan(limit.first, limit.last - limit.first);
  const int certain = nth_highest(keys, limit.lower);
  const int allowed = nth_highest(keys, limit.upper);
  for (int at = 0; at < length(keys); ++at) {
    const int index = limit.first + at;
    const int key = keys[at];
    keys[at] = key >= certain ? kCertain + index : key < allowed ? -kCertain - index : key;
  }
}

std::optional<float> RoughChoice::choose(std::span<const RoughTable::Gain> gains) {
  for (int at = 0; at < length(offers_); ++at) {
    const auto& [unit, listed, dual] = offers_[at];
    profits_[at] = (listed ? gains[unit].own : gains[unit].next) - dual;
  }
  vectorised([&] {
    for (int at = 0, end = length(offers_); at < end; ++at) {
      const float profit = std::min(std::max(profits_[at], -kLargestProfit), kLargestProfit);
      keys_[at] = static_cast<int>(profit) * kMostOffers - at;
    }
    for (const Limit& limit : limits_) apply(limit);
  });
  int count = 0;
  for (int at = 0; at < length(offers_); ++at) {
    picked_[count] = at;
    count += keys_[at] > 0 ? 1 : 0;
  }
  chosen_.clear();
  float earned = 0;
  bool complete = true;
  for (const int at : std::span(picked_).first(count)) {
    const Offer& offer = offers_[at];
    const int site = units_[offer.unit].site;
    earned += profits_[at];
    anchors_[site] += offer.listed ? 0 : 1;
    complete = complete && offer.listed;
    if (!chosen_.empty() && units_[chosen_.back()].site == site) chosen_.pop_back();
    chosen_.push_back(offer.unit);
  }
  if (complete) return earned;
  list_offers();
  return std::nullopt;
}

}  // namespace waystop
