#include "bounds/branch_and_price/dual/quotas.h"

#include <algorithm>
#include <cmath>

#include "bounds/branch_and_price/tuning.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using Quota = Quotas::Quota;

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
    // A table, since a branch on which sites are closed would often be mispredicted.
    static constexpr std::array<double, 2> kIfFull = {0, kInfinity};
    scratch_.adding[place] =
        duals_[j] - gain.of_unit(units + 1) + kIfFull[units >= choices_.upper[j] ? 1 : 0];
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
    double least = kInfinity;
    for (int at = region.first; at < region.last; ++at) least = std::min(least, open[at]);
    if (least >= ceiling) return false;
    const auto place = static_cast<int>(
        std::find(&open[region.first], open.data() + region.last, least) - open.data());
    value_ += least;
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

std::pair<int, int> Quotas::totals() const {
  const Cut nothing{0, std::vector<SiteGain>(choices_.lower.size())};
  const auto total_at = [&](double dual) {
    Layout layout(choices_.lower.size());
    choose(nothing, std::vector(layout.size(), dual), layout);
    return sum(layout);
  };
  return {total_at(1), total_at(-1)};
}

std::vector<Quotas::Limits> Quotas::limits_met(std::span<const int> layout) const {
  std::vector<Limits> met(layout.size() + 1);
  for (int at = 0; at < length(quotas_); ++at) {
    const auto& [region, lower, upper] = quotas_[at];
    const std::span<const int> members = regions_.order().subspan(region.first, region.size());
    int held = 0;
    for (const int j : members) held += layout[j];
    for (const int j : members) {
      met[j].full[at] = held == upper;
      met[j].bare[at] = held == lower;
    }
  }
  return met;
}

// The quotas are nested, so the cheapest way to change a site's count is to move one unit. The
// place after the last site holds the units that are not in use.
std::vector<Quotas::Fixing> Quotas::fixings(const Cut& cut, std::span<const double> duals,
                                            std::span<const int> layout, double room) const {
  if (quotas_.size() > Limits().full.size()) return {};
  const int sites = length(layout);
  const std::vector<Limits> met = limits_met(layout);
  std::vector<double> one_more(sites + 1, kInfinity);
  std::vector<double> one_fewer(sites + 1, kInfinity);
  for (int from = 0; from <= sites; ++from) {
    if (from < sites ? layout[from] == choices_.lower[from] : sum(layout) == choices_.max_units)
      continue;
    const double leaving = from < sites ? cut.gains[from].of_unit(layout[from]) - duals[from] : 0;
    for (int to = 0; to <= sites; ++to) {
      if (to == from || (to < sites && layout[to] == choices_.upper[to])) continue;
      if ((met[to].full & ~met[from].full).any() || (met[from].bare & ~met[to].bare).any())
        continue;
      const double cost =
          leaving + (to < sites ? duals[to] - cut.gains[to].of_unit(layout[to] + 1) : 0);
      one_more[to] = std::min(one_more[to], cost);
      one_fewer[from] = std::min(one_fewer[from], cost);
    }
  }
  std::vector<Fixing> result;
  for (int j = 0; j < sites; ++j) {
    if (layout[j] < choices_.upper[j] && one_more[j] >= room)
      result.push_back({{j, layout[j]}, false});
    if (layout[j] > choices_.lower[j] && one_fewer[j] >= room)
      result.push_back({{j, layout[j] - 1}, true});
  }
  return result;
}

Split Quotas::split(std::span<const double> mean, const Cut& cut) const {
  Split split;
  double best = -1;
  const auto consider = [&](Split other, double score) {
    if (score > best) std::tie(best, split) = std::pair(score, other);
  };

  for (int j = 0; j < length(mean); ++j) {
    if (choices_.lower[j] == choices_.upper[j]) continue;
    const int limit = std::clamp(static_cast<int>(std::ceil(mean[j] - 1e-3)) - 1, choices_.lower[j],
                                 choices_.upper[j] - 1);
    const double part = std::clamp(mean[j] - limit, 0.0, 1.0);
    consider({j, limit}, (part * (1 + tuning::kInUseFavour - part) + 1e-6) *
                             (cut.gains[j].of_unit(limit + 1) + 1e-30));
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
    if (doubt(units) < tuning::kLeastDoubt) continue;
    const double reach =
        std::pow(std::min(region.size(), tuning::kLargestFavoured), tuning::kSizeFavour);
    consider({at, static_cast<int>(units)}, doubt(units) * gain / torn * reach);
  }
  return split;
}

}  // namespace waystop
