// The three demand models behind one interface.
//
// Each period has a list of outcomes, and a layout of units has a cost in each. Every model's value
// of a plan is a maximum, over a convex set of weights, of the weighted sum of those costs. So any
// weights that a model hands out, and any mixture of them, bound the value of every plan from
// below. That is all the search needs to know about risk.
//
// Where demand waits, each "period" of this layer is a whole window.
#pragma once

#include <memory>
#include <vector>

#include "instance/instance.h"
#include "service/transport.h"
#include "support/stop.h"
#include "waystop/plan.h"

namespace waystop {

/// A number for each outcome, [period][outcome]. A short row is zero for the outcomes added since.
using ByOutcome = std::vector<std::vector<double>>;
using Weights = ByOutcome;

/// Adds `factor` times `more` to `weights`.
void add_scaled(Weights& weights, const Weights& more, double factor);
/// `weights`, moved the share `step` of the way to `goal`.
Weights towards(const Weights& weights, const Weights& goal, double step);
double weighted_sum(const Weights& weights, const ByOutcome& costs);

struct Scenario {
  std::vector<double> demand;
  double weight = 0;
  int outcome = 0;  ///< The one that it stands for, or is a part of.
};

/// At most `most` of the scenarios, by systematic sampling, with the same weight in all.
std::vector<Scenario> thinned(const std::vector<Scenario>& scenarios, int most);

struct WorstCase {
  double value = 0;
  Weights weights;
};

class DemandModel {
 public:
  virtual ~DemandModel() = default;

  /// Whether the worst case depends on the plan.
  [[nodiscard]] virtual bool adaptive() const = 0;
  /// Allowed weights to start from; the only ones if the model is not adaptive.
  [[nodiscard]] virtual Weights nominal() const = 0;

  [[nodiscard]] virtual int outcome_count(int period) const = 0;
  /// The cost of the units parked in `transport` in one outcome.
  virtual double outcome_cost(int period, int outcome, Transport& transport) const = 0;
  /// Scenarios whose weighted cost is, for any layout, at most that of the weighted outcomes.
  [[nodiscard]] virtual std::vector<Scenario> scenarios(int period,
                                                        const Weights& weights) const = 0;
  /// For a model that merges outcomes into scenarios: others, which fall short of the cost of
  /// `layout` by at most `loss` if they can. Other models give none.
  [[nodiscard]] virtual std::vector<Scenario> fitted_scenarios(int /*period*/,
                                                               std::span<const int> /*layout*/,
                                                               double /*loss*/) const {
    return {};
  }

  /// The allowed weights on today's outcomes under which `costs` sum highest.
  [[nodiscard]] virtual Weights heaviest(const ByOutcome& costs) const = 0;
  /// The exact value of a plan's capacity. Outcomes that its worst case needs join the lists.
  virtual WorstCase worst_case(const Capacity& capacity, const Stop& stop) = 0;
};

/// `instance` must outlive the result.
std::unique_ptr<DemandModel> make_demand_model(const Instance& instance);

/// The cost of `capacity` in every outcome of `model`.
ByOutcome outcome_costs(const DemandModel& model, const ServiceCosts& service_costs,
                        const Capacity& capacity, const Stop& stop);

}  // namespace waystop
