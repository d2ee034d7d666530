#include "solve/lagrangian/quotas.h"

#include <algorithm>
#include <cmath>

#include "support/numbers.h"

namespace waystop {
namespace {

using Quota = Quotas::Quota;

constexpr double kLeastDoubt = 0.02;
/// A split of a region is preferred by this power of its size, up to that many sites.
constexpr double kSizeFavour = 1.2;
constexpr int kLargestFavoured = 8;

/// How far `count` is from whole: up to a quarter.
double doubt(double count) {
  const double part = count - std::floor(count);
  return part * (1 - part);
}

/// A layout being changed one unit at a time, without breaking the quotas that it has met.
class Mending {
 public:
  Mending(const Cut& cut, std::span<const double> duals, const Choices& choices,
          const Regions& regions, std::span<const Quota> quotas, std::span<int> layout)
      : cut_(cut),
        duals_(duals),
        choices_(choices),
        order_(regions.order()),
        quotas_(quotas),
        layout_(layout),
        value_(choose_layout(cut, duals, choices, layout)) {
    auto& [adding, removing, open, before, held] = scratch_;
    for (std::vector<double>* list : {&adding, &removing, &open}) list->resize(layout.size());
    before.resize(layout.size() + 1);
    for (int place = 0; place < length(layout); ++place) {
      price(place);
      before[place + 1] = before[place] + layout[order_[place]];
    }
    held.clear();
    for (const Quota& quota : quotas) {
      held.push_back(before[quota.region.last] - before[quota.region.first]);
    }
    total_ = before.back();
  }

  double finish() {
    for (; met_ < length(quotas_); ++met_) {
      const Quota& quota = quotas_[met_];
      while (scratch_.held[met_] < quota.lower || scratch_.held[met_] > quota.upper) {
        const int change = scratch_.held[met_] < quota.lower ? 1 : -1;
        if (!step(quota.region, change, kInfinity)) return kInfinity;
      }
    }
    const Regions::Region everywhere{0, length(layout_)};
    while (total_ > choices_.max_units) {
      if (!step(everywhere, -1, kInfinity)) return kInfinity;
    }
    // The start took no unit at a loss, so only quotas hold any, and none is worth removing.
    for (bool gaining = true; gaining && total_ < choices_.max_units;) {
      gaining = step(everywhere, 1, 0);
    }
    return value_;
  }

 private:
  struct Scratch {
    std::vector<double> adding;  ///< By place: what one more unit, or one fewer, would cost.
    std::vector<double> removing;
    std::vector<double> open;
    std::vector<int> before;
    std::vector<int> held;  ///< By quota.
  };

  static Scratch& scratch() {
    thread_local Scratch lists;
    return lists;
  }

  void price(int place) {
    const int j = order_[place];
    const SiteGain& gain = cut_.gains[j];
    const int units = layout_[j];
    scratch_.adding[place] =
        units < choices_.upper[j] ? duals_[j] - gain.of_unit(units + 1) : kInfinity;
    scratch_.removing[place] =
        units > choices_.lower[j] ? gain.of_unit(units) - duals_[j] : kInfinity;
  }

  /// Makes the cheapest change of one unit in `region`, if it costs less than `ceiling`.
  bool step(Regions::Region region, int change, double ceiling) {
    auto& [adding, removing, open, before, held] = scratch_;
    const std::vector<double>& costs = change > 0 ? adding : removing;
    std::copy(&costs[region.first], costs.data() + region.last, &open[region.first]);
    for (int at = 0; at < met_; ++at) {
      const auto& [inner, lower, upper] = quotas_[at];
      if (held[at] != (change > 0 ? upper : lower) || !region.holds(inner.first)) continue;
      std::fill(&open[inner.first], open.data() + inner.last, kInfinity);
    }
    const double* best = std::min_element(&open[region.first], open.data() + region.last);
    if (*best >= ceiling) return false;
    const auto place = static_cast<int>(best - open.data());
    value_ += *best;
    total_ += change;
    layout_[order_[place]] += change;
    price(place);
    for (int at = 0; at < length(quotas_); ++at) {
      held[at] += quotas_[at].region.holds(place) ? change : 0;
    }
    return true;
  }

  const Cut& cut_;
  std::span<const double> duals_;
  const Choices& choices_;
  std::span<const int> order_;
  std::span<const Quota> quotas_;
  std::span<int> layout_;
  Scratch& scratch_ = scratch();
  double value_;
  int total_ = 0;
  int met_ = 0;
};

}  // namespace

void Quotas::take_side(const Split& split, bool above) {
  const Regions::Region region = regions_.all()[split.region];
  if (region.size() == 1) {
    int& limit = (above ? choices_.lower : choices_.upper)[split.region];
    changes_.push_back({&limit, limit});
    limit = above ? std::max(limit, split.limit + 1) : std::min(limit, split.limit);
    return;
  }
  const auto size = [](const Quota& quota) { return quota.region.size(); };
  const auto place = std::ranges::upper_bound(quotas_, region.size(), {}, size);
  changes_.push_back({nullptr, static_cast<int>(place - quotas_.begin())});
  quotas_.insert(place, above ? Quota{region, split.limit + 1} : Quota{region, 0, split.limit});
}

void Quotas::undo() {
  const auto [limit, was] = changes_.back();
  changes_.pop_back();
  if (limit != nullptr) {
    *limit = was;
  } else {
    quotas_.erase(quotas_.begin() + was);
  }
}

double Quotas::choose(const Cut& cut, std::span<const double> duals, std::span<int> layout) const {
  if (choices_.room() < 0) return kInfinity;
  if (quotas_.empty()) return choose_layout(cut, duals, choices_, layout);
  return Mending(cut, duals, choices_, regions_, quotas_, layout).finish();
}

Split Quotas::split(std::span<const double> mean, const Cut& cut) const {
  Split split;
  double best = -1;
  const auto consider = [&](Split other, double score) {
    if (score > best) std::tie(best, split) = std::pair(score, other);
  };
  // With no count in doubt, the 0.03 picks a site that is in use.
  for (int j = 0; j < length(mean); ++j) {
    if (choices_.lower[j] == choices_.upper[j]) continue;
    const int limit = std::clamp(static_cast<int>(std::ceil(mean[j] - 1e-3)) - 1, choices_.lower[j],
                                 choices_.upper[j] - 1);
    const double part = std::clamp(mean[j] - limit, 0.0, 1.0);
    consider({j, limit}, (part * (1.03 - part) + 1e-6) * (cut.gains[j].of_unit(limit + 1) + 1e-30));
  }
  for (int at = length(mean); at < length(regions_.all()); ++at) {
    const Regions::Region region = regions_.all()[at];
    double units = 0;
    double gain = 0;
    double torn = 1e-30;
    for (const int j : regions_.order().subspan(region.first, region.size())) {
      units += mean[j];
      torn += doubt(mean[j]);
      gain += doubt(mean[j]) * cut.gains[j].of_unit(static_cast<int>(mean[j]) + 1);
    }
    if (doubt(units) < kLeastDoubt) continue;
    const double reach = std::pow(std::min(region.size(), kLargestFavoured), kSizeFavour);
    consider({at, static_cast<int>(units)}, doubt(units) * gain / torn * reach);
  }
  return split;
}

}  // namespace waystop
