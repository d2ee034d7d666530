#pragma once

#include <optional>

#include "bounds/branch_and_price/context.h"
#include "bounds/branch_and_price/flow/paths.h"

namespace waystop {

/// Finds the best route for one more unit, given where the others are.
///
/// Two cuts bound what a unit would save at every site at once. The cheapest route under those
/// upper estimates is then priced exactly, stop by stop, until a route holds no more upper
/// estimates.
class Insertion {
 public:
  /// `guide` holds a cut for each period, such as the relaxation's.
  Insertion(Context& context, Distribution distribution, std::vector<Cut> guide);

  /// The best route found that changes the objective by less than `ceiling`, the unit's own cost
  /// included. It covers as many unkept promises as it can.
  std::optional<FlowPath> best_route(const Counts& others, double ceiling);

  /// The cost of demand under the distribution.
  double demand_cost(const Counts& counts);

 private:
  /// What one more unit saves at each site of one layout: exactly, or at most.
  struct Savings {
    double cost_before = 0;
    std::vector<double> amount;
    std::vector<char> exact;
  };

  Savings& savings(int period, std::span<const int> layout);
  [[nodiscard]] Matrix<double> serving_costs(const Counts& others,
                                             const std::vector<Savings*>& savings,
                                             bool optimistic) const;
  bool price_stops(const Counts& others, const std::vector<Savings*>& savings,
                   const FlowPath& route);

  Context& context_;
  Distribution distribution_;
  std::vector<Cut> guide_;
  std::vector<LayoutMap<Savings>> known_;
};

}  // namespace waystop
