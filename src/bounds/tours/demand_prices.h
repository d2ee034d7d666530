// A price on each customer's demand in each scenario, from 0 to its cost unserved, parts the sites:
//
//   Q(capacity, W)  >=  sum_i price_i W_i - sum_j KP_j(capacity_j)
//   KP_j(c) = max sum_i (price_i - access_ij) z_i   with  sum_i z_i <= c,  0 <= z_i <= W_i.
//
// So each level of a slot has a prize, its weighted KP. That is concave, so the prizes of two types
// at one site sum to no less than the prize of both together.
#pragma once

#include "bounds/tours/slots.h"
#include "risk/demand_model.h"

namespace waystop::rounds {

class DemandPrices {
 public:
  /// Both must outlive this. It has no scenarios yet.
  DemandPrices(const Instance& instance, const Slots& slots);

  /// Takes the scenarios of `weights`. New ones start at the highest prices.
  void reweigh(const DemandModel& model, const Weights& weights);
  /// A projected subgradient step with momentum, given the share of each level in the master's
  /// solution. A price moves by about `size` times its highest value.
  void step(std::span<const double> shares, double size);

  /// The weighted sum of price times demand.
  [[nodiscard]] double revenue() const { return revenue_; }
  /// By level.
  [[nodiscard]] std::span<const double> prizes() const { return prizes_; }
  /// Of a step.
  [[nodiscard]] double work() const;

 private:
  struct Priced : Scenario {
    std::vector<double> prices;
    std::vector<double> direction;
  };
  struct Item {
    double profit;
    int customer;
  };

  void update_prizes();
  void list_items(const Priced& scenario, int site);
  /// Calls `take(item, amount)` for what the level serves of the listed items.
  template <typename Take>
  void fill(const Priced& scenario, double capacity, const Take& take) const;
  void subtract_served(const Priced& scenario, int window, std::span<const double> shares);

  const Instance& instance_;
  const Slots& slots_;
  std::vector<std::vector<int>> customers_of_;  ///< By site.
  double pairs_ = 0;
  std::vector<std::vector<Priced>> windows_;
  std::vector<double> prizes_;
  double revenue_ = 0;
  std::vector<Item> items_;
  std::vector<double> unserved_;
};

}  // namespace waystop::rounds
