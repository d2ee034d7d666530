#pragma once

#include "risk/demand_model.h"

namespace waystop {

struct SparseScenario : Scenario {
  std::vector<std::uint16_t> support;  ///< The customers with any demand.
  std::vector<float> amounts;          ///< Their demands.
};

/// By window. Their weighted cost is at most the model's value, for every plan.
using WindowScenarios = std::vector<std::vector<SparseScenario>>;

/// If they must be thinned to `most`, that is no longer so.
WindowScenarios scenarios_of(const DemandModel& model, const Weights& weights,
                             int most = kAnyNumber);

/// What units at one site could earn in one scenario, given a price on each customer's demand:
///
///   KP(C) = max sum_i (price_i - access_i) z_i   with  sum_i z_i <= C,  0 <= z_i <= W_i.
class DemandKnapsack {
 public:
  /// `prices` are in the order of the scenario's support.
  void open(const SparseScenario& scenario, std::span<const double> prices,
            std::span<const double> access) {
    items_.resize(prices.size());
    int kept = 0;
    for (int at = 0; at < std::ssize(prices); ++at) {  // Without a branch, which would be a guess.
      const int i = scenario.support[at];
      items_[kept] = {prices[at] - access[i], scenario.demand[i]};
      kept += prices[at] > access[i] ? 1 : 0;
    }
    items_.resize(kept);
    sorted_ = 0;
  }

  /// KP(`capacity`).
  double fill(double capacity) {
    double earned = 0;
    for (int rank = 0; rank < std::ssize(items_) && capacity > 0; ++rank) {
      if (rank == sorted_) sort_further();
      const double amount = std::min(capacity, items_[rank].demand);
      earned += items_[rank].profit * amount;
      capacity -= amount;
    }
    return earned;
  }

 private:
  struct Item {
    double profit;
    double demand;
  };

  /// A unit is often full after a few customers, so the first are picked out one by one.
  void sort_further() {
    constexpr int kWorthSorting = 12;
    const auto rest = items_.begin() + sorted_;
    if (sorted_ < kWorthSorting) {
      std::iter_swap(rest, std::ranges::max_element(rest, items_.end(), {}, &Item::profit));
      ++sorted_;
      return;
    }
    std::ranges::sort(rest, items_.end(), std::greater(), &Item::profit);
    sorted_ = static_cast<int>(items_.size());
  }

  std::vector<Item> items_;
  int sorted_ = 0;
};

}  // namespace waystop
