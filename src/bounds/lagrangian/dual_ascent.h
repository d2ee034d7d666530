// A Lagrangian bound under which each unit is a shortest path.
//
// With a price lambda_i <= unmet_i on each demand of each scenario, a window costs at least
//
//   sum_i lambda_i W_i - sum over the periods that units serve of KP(site, capacity of the type).
//
// A row sum min(cap, n) >= L gets a multiplier mu, and each of its terms a pi between 0 and mu,
// since mu min(cap, n) <= pi n + (mu - pi) cap. A limit on the units at a site gets a multiplier
// too, and so does the budget, which adds to the price of money. Upper limits on rows are left out.
// A building has a knapsack of its own. What remains is linear in the number of units of each type.
//
// All units of a type would take the same cheapest route, which makes a poor subgradient. So steps
// follow soft_paths.h and soft_knapsacks.h, with momentum, as the temperature, the ramp and the
// step fall together. The bound is worked out afterwards, from exact knapsacks and true cheapest
// routes.
#pragma once

#include "bounds/lagrangian/soft_knapsacks.h"
#include "plans/rerouting/route_search.h"
#include "search/fleet_bounds.h"

namespace waystop {

/// The Lagrangian of one type of unit, in the parts of window_split.h.
struct WindowFees {
  Matrix<double> fees;         ///< [window][site].
  std::vector<double> floors;  ///< No layout of a window costs less, with those fees.
  Plane routes;                ///< With the fees paid back.
};

/// Each with its velocity.
struct Multiplier {
  double value = 0;
  double velocity = 0;

  /// It stays between 0 and `most`.
  void climb(double slope, double step, double most);
};

struct DualPoint {
  /// By window, then scenario, then customer of its support.
  std::vector<std::vector<Multiplier>> demand;
  std::vector<Multiplier> rows;
  std::vector<std::vector<Multiplier>> excess;  ///< mu - pi, by row, then group and period.
  Matrix<Multiplier> crowding;                  ///< [period][site].
  Multiplier budget;
};

class DualAscent {
 public:
  /// `objective` is that of a good plan, and sets the scale of the steps.
  DualAscent(const SearchContext& context, WindowScenarios scenarios, double objective);

  /// The marginal costs of demand under `plan`.
  [[nodiscard]] DualPoint multipliers_at(const Plan& plan) const;
  [[nodiscard]] double bytes_for_multipliers() const;
  /// Takes `count` steps, which shrink from `first_step` to `last_step`, as shares of what a demand
  /// costs. Returns their mean counts.
  Guide ascend(DualPoint& multipliers, const FleetMix& mix, int count, double first_step,
               double last_step);
  [[nodiscard]] Plane plane_at(const DualPoint& multipliers) const;
  [[nodiscard]] WindowFees split_at(const DualPoint& multipliers) const;

 private:
  /// The Lagrangian at some multipliers.
  struct Terms {
    double constant = 0;
    double money_price = 1;
    std::vector<Matrix<double>> serve;  ///< The cost of serving, by type and then [period][site].
  };

  /// Without the constant of demand. `gains` gives a window's, [type][site].
  Terms terms_at(const DualPoint& multipliers,
                 const std::function<Matrix<double>(int)>& gains) const;
  [[nodiscard]] Matrix<double> exact_gains(int window, std::span<const Multiplier> multipliers,
                                           double& constant) const;
  [[nodiscard]] Plane plane_of(const Terms& terms) const;
  void price_rows(const DualPoint& multipliers, double& constant, Matrix<double>& serve) const;
  Terms soft_terms(const DualPoint& multipliers, double step);
  /// About what a unit serves in a period.
  [[nodiscard]] double load_of(const FleetMix& mix) const;
  void take_step(DualPoint& multipliers, const Terms& terms, Guide& guide, double step);
  void climb_window(int window, std::span<Multiplier> multipliers, const Guide& guide,
                    double step) const;
  void climb_rows(DualPoint& multipliers, const Guide& guide, double step) const;
  void climb_budget(Multiplier& budget, const Guide& guide, double driving, double step) const;
  [[nodiscard]] double effort_in_a_window() const {
    return prices_ * instance_.sites() / instance_.windows();
  }

  const SearchContext& context_;
  const Instance& instance_;
  WindowScenarios scenarios_;
  SoftKnapsacks knapsacks_;
  double warmth_;
  double demand_ = 0;  ///< Of a horizon, on average.
  double prices_ = 0;  ///< How many there are.
  double objective_;
  double price_scale_ = 0;  ///< The cost of a demand, on average.
};

}  // namespace waystop
