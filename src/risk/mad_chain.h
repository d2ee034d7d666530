// `mad`: all distributions on a box with a given mean and mean absolute deviation.
//
// Q is convex and supermodular in demand, so the worst of them is the same for every plan: each
// cell takes only its low, mean and high values, and all cells rise together with one uniform
// number u. A period is then a chain of scenarios, each one customer's step above the last. All
// periods rise together too, so CVaR only gives more weight to the values of u above its level.
#pragma once

#include "model/demand_summary.h"
#include "risk/demand_model.h"

namespace waystop {

/// Each period has one outcome: the weighted cost of its whole chain.
class MadChain : public DemandModel {
 public:
  explicit MadChain(const Instance& instance);

  [[nodiscard]] bool adaptive() const override { return false; }
  [[nodiscard]] Weights nominal() const override;
  [[nodiscard]] int outcome_count(int /*period*/) const override { return 1; }
  double outcome_cost(int period, int outcome, Transport& transport) const override;
  /// Runs of the chain merged into their means, which by convexity cost no more.
  [[nodiscard]] std::vector<Scenario> scenarios(int period, const Weights& weights) const override;
  [[nodiscard]] std::vector<Scenario> fitted_scenarios(int period, std::span<const int> layout,
                                                       double loss) const override;
  [[nodiscard]] Weights heaviest(const ByOutcome& /*costs*/) const override { return nominal(); }
  WorstCase worst_case(const Capacity& capacity, const Stop& stop) override;

  /// The chain in at most `most` scenarios; with room for all of them, it is exact.
  [[nodiscard]] std::vector<Scenario> merged(int period, int most) const;

 private:
  /// The scenario in which `customer` wants `rise` more than in the one before.
  struct Step {
    int customer;
    double rise;
    double weight;
  };
  struct Chain {
    std::vector<double> low;
    std::vector<Step> steps;  ///< The first has no rise: it is `low` itself.
  };

  static Chain build_chain(const DemandSummary& summary, int period, const Model& model);

  const ServiceCosts& service_costs_;
  std::vector<Chain> chains_;
};

}  // namespace waystop
