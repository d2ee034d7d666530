// The hot loop: one site's knapsack in eight scenarios at once. cut.h has the mathematics.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "bounds/branch_and_price/dual/reach.h"
#include "bounds/branch_and_price/tuning.h"
#include "support/simd.h"

namespace waystop {

class Knapsack {
 public:
  /// Reads a block of scenarios, which must outlive the calls that follow.
  WAYSTOP_INLINED void load(std::span<const Lanes> demand, std::span<const Lanes> multipliers) {
    demand_ = demand.data();
    multipliers_ = multipliers.data();
    top_price_ = {};
    for (const Lanes& price : multipliers) top_price_.v = lane_max(top_price_.v, price.v);
    if (items_.size() < demand.size() + kUnroll) {
      items_.resize(demand.size() + kUnroll);
      customers_.resize(items_.size());
    }
  }

  /// Lists the customers that could be in a knapsack of up to `capacity`. Once the nearest ones
  /// fill it, their lowest profit is a floor that the others must beat, and soon none can.
  WAYSTOP_INLINED void gather(std::span<const SiteReach::Neighbour> neighbours, float capacity) {
    Floats load{};
    Floats lowest = top_price_.v;
    Floats floor{};
    Item* const items = items_.data();
    int* const customers = customers_.data();
    int count = 0;
    const auto list = [&, multipliers = multipliers_,
                       demand = demand_](const SiteReach::Neighbour& neighbour) {
      const Floats profit = multipliers[neighbour.customer].v - neighbour.cost;
      const Floats amount = demand[neighbour.customer].v;
      items[count] = {{profit}, {amount}};
      customers[count] = neighbour.customer;
      count += any(profit > floor) ? 1 : 0;
      const Mask filling = (profit > 0) & (load <= capacity);
      lowest = filling ? lane_min(lowest, profit) : lowest;
      load += where(profit > 0, amount);
    };
    // The floor is raised, and the way out tried, only now and then: both are slow to settle.
    while (!neighbours.empty() && any(top_price_.v - neighbours.front().cost > floor)) {
      const std::size_t step = std::min<std::size_t>(kUnroll, neighbours.size());
      if (step == kUnroll) {
        for (int at = 0; at < kUnroll; ++at) list(neighbours[at]);
      } else {
        for (const SiteReach::Neighbour& neighbour : neighbours) list(neighbour);
      }
      floor = where(load > capacity, lowest);
      neighbours = neighbours.subspan(step);
    }
    count_ = count;
    floor_.v = floor;
    overfull_ = any(load > capacity);
    gathered_for_ = capacity;
  }

  [[nodiscard]] int count() const { return count_; }

  /// A threshold at or just above the profit of the last customer to fit in `capacity`.
  [[nodiscard]] WAYSTOP_INLINED Floats threshold(float capacity) {
    if (!overfull_ && capacity == gathered_for_) return Floats{};
    return count_ <= tuning::kMostItemsToRank ? threshold_by_rank(capacity)
                                              : threshold_by_bisection(capacity);
  }

  /// The sum of demand times profit above `threshold`.
  [[nodiscard]] WAYSTOP_INLINED Floats surplus(Floats threshold) const {
    Floats total{};
    for (const Item& item : items()) {
      total += item.demand.v * lane_max(item.profit.v - threshold, Floats{});
    }
    return total;
  }

  /// Takes what fits in `capacity` away from `left`, by customer. Returns its profit.
  WAYSTOP_INLINED Floats take(float capacity, std::span<Lanes> left) {
    Floats earned{};
    const Floats level = threshold(capacity);
    Floats room = lane_max(capacity - load_above(level), Floats{});
    for (int at = 0; at < count_; ++at) {
      const Floats profit = items_[at].profit.v;
      const Floats demand = items_[at].demand.v;
      const Floats part = where((profit == level) & (level > 0), lane_min(demand, room));
      room -= part;
      const Floats taken = part + where(profit > level, demand);
      left[customers_[at]].v -= taken;
      earned += taken * profit;
    }
    return earned;
  }

 private:
  struct Item {
    Lanes profit;
    Lanes demand;
  };

  static constexpr int kUnroll = 4;
  static constexpr int kHalvings = 9;

  [[nodiscard]] std::span<const Item> items() const { return std::span(items_).first(count_); }

  [[nodiscard]] WAYSTOP_INLINED Floats load_above(Floats level) const {
    Floats even{};
    Floats odd{};
    int at = 0;
    for (; at + 1 < count_; at += 2) {
      even += where(items_[at].profit.v > level, items_[at].demand.v);
      odd += where(items_[at + 1].profit.v > level, items_[at + 1].demand.v);
    }
    if (at < count_) even += where(items_[at].profit.v > level, items_[at].demand.v);
    return even + odd;
  }

  // Exact: the highest profit whose customer, with all that earn as much, overfills the knapsack.
  WAYSTOP_INLINED Floats threshold_by_rank(float capacity) {
    for (int at = count_; at < count_ + kUnroll - 1; ++at) items_[at].profit = {};
    Floats level = floor_.v;
    for (int first = 0; first < count_; first += kUnroll) {
      const Item* const group = &items_[first];
      std::array<Lanes, kUnroll> load{};
      for (const Item& other : items()) {
        for (int at = 0; at < kUnroll; ++at) {
          load[at].v += where(other.profit.v >= group[at].profit.v, other.demand.v);
        }
      }
      for (int at = 0; at < kUnroll; ++at) {
        level = lane_max(level, where(load[at].v > capacity, group[at].profit.v));
      }
    }
    return level;
  }

  [[nodiscard]] WAYSTOP_INLINED Floats threshold_by_bisection(float capacity) const {
    Floats low = floor_.v;
    Floats high = low;
    for (const Item& item : items()) high = lane_max(high, item.profit.v);
    high = load_above(low) > capacity ? high : low;
    for (int halving = 0; halving < kHalvings; ++halving) {
      const Floats middle = 0.5F * (low + high);
      const Mask overfull = load_above(middle) > capacity;
      low = overfull ? middle : low;
      high = overfull ? high : middle;
    }
    Floats level = floor_.v;
    for (const Item& item : items()) {
      level = lane_max(level, where(item.profit.v <= high, item.profit.v));
    }
    return level;
  }

  Lanes top_price_;
  Lanes floor_;
  const Lanes* demand_ = nullptr;
  const Lanes* multipliers_ = nullptr;
  std::vector<Item> items_;
  std::vector<int> customers_;
  int count_ = 0;
  float gathered_for_ = 0;
  bool overfull_ = false;
};

}  // namespace waystop
