// A price on each customer's demand in each scenario, from 0 to its cost unserved, parts the sites:
//
//   Q(capacity, W)  >=  sum_i price_i W_i - sum_j KP_j(capacity_j)
//   KP_j(c) = max sum_i (price_i - access_ij) z_i   with  sum_i z_i <= c,  0 <= z_i <= W_i.
//
// So each level of a slot has a prize, its weighted KP. That is concave, so the prizes of two pools
// at one site sum to no less than the prize of both together. A building's comes off the revenue.
#pragma once

#include "bounds/tours/multiplier.h"
#include "bounds/tours/needs.h"
#include "bounds/tours/slots.h"
#include "risk/demand_model.h"

namespace waystop::rounds {

class DemandPrices {
 public:
  /// All must outlive this. It adds each site's nearest customers to `needs`, which are by layer.
  /// It has no scenarios yet.
  DemandPrices(const Instance& instance, const Slots& slots, std::span<Needs> needs);

  /// Takes the scenarios of `weights`. In new ones each customer offers about `offer` in all.
  void reweigh(const DemandModel& model, const Weights& weights, double offer);
  /// Works out the revenue and the prizes, net of the customers' tolls.
  void update_prizes();
  /// Given the probability of each level, it sets the customers' needs and moves the prices. What a
  /// customer offers moves by about `size`.
  void step(std::span<const double> levels, double size);
  void scale(double factor);
  /// At the prices that could still rise, as of the last step.
  [[nodiscard]] Balance balance() const { return balance_; }

  /// The weighted sum of price times demand.
  [[nodiscard]] double revenue() const { return revenue_; }
  /// By level.
  [[nodiscard]] std::span<const double> prizes() const { return prizes_; }
  /// Of a step.
  [[nodiscard]] double work() const;

 private:
  struct Priced : Scenario {
    std::vector<Multiplier> prices;
  };
  struct Access {
    int customer;
    double cost;
  };
  struct Item {
    double profit;
    int customer;
    int need;  ///< Where it is among the site's, or past their end.
  };

  [[nodiscard]] std::vector<Multiplier> first_prices(int window, double offer) const;
  /// The customers that pay to serve, the best first.
  void list_items(const Priced& scenario, int window, int site, std::span<const Need> needs);
  void add_prizes(const Priced& scenario, int layer, int site);
  /// Returns the prize of a site's building, and adds what it serves to `served_`.
  double serve_at_building(const Priced& scenario, int window, int site);
  void add_served(const Priced& scenario, int layer, int site, std::span<const double> levels);

  const Instance& instance_;
  const Slots& slots_;
  std::span<Needs> needs_;
  std::vector<std::vector<Access>> customers_of_;  ///< By site, the nearest first.
  Matrix<double> shares_;        ///< [window][customer]: one over its weighted demand.
  std::vector<double> nearest_;  ///< By customer: the lowest access cost, if it has a choice.
  double pairs_ = 0;
  std::vector<std::vector<Priced>> windows_;
  std::vector<double> prizes_;
  double revenue_ = 0;
  Balance balance_;
  std::vector<Item> items_;
  std::vector<double> served_;
};

}  // namespace waystop::rounds
