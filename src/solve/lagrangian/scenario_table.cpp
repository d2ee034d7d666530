#include "solve/lagrangian/scenario_table.h"

#include <algorithm>
#include <cmath>

#include "solve/lagrangian/reach.h"
#include "support/numbers.h"
#include "support/parallel.h"

namespace waystop {
namespace {

/// Total demand, nudged by where it lies so that different scenarios seldom tie.
double signature(const Scenario& scenario) {
  double total = 0;
  for (int i = 0; i < length(scenario.demand); ++i) total += scenario.demand[i] * (1 + 1e-10 * i);
  return total;
}

int nearest_index(const std::vector<double>& rising, double value) {
  const auto above = static_cast<int>(std::ranges::lower_bound(rising, value) - rising.begin());
  if (above == 0) return 0;
  const bool lower = above == length(rising) || value - rising[above - 1] < rising[above] - value;
  return lower ? above - 1 : above;
}

}  // namespace

ScenarioTable::ScenarioTable(std::vector<Scenario> scenarios, const Tariff& tariff)
    : weights_((length(scenarios) + kLanes - 1) / kLanes) {
  Matrix<Lanes> demand(length(weights_), tariff.customers());
  std::ranges::stable_sort(scenarios, {}, signature);
  std::vector<double> totals;
  for (int s = 0; s < length(scenarios); ++s) {
    weights_[s / kLanes].v[s % kLanes] = float_below(scenarios[s].weight);
    for (int i = 0; i < demand.columns(); ++i) {
      demand[s / kLanes][i].v[s % kLanes] = float_below(scenarios[s].demand[i]);
    }
    totals.push_back(signature(scenarios[s]));
    outcomes_.push_back(scenarios[s].outcome);
  }
  demand_ = std::make_shared<const Matrix<Lanes>>(std::move(demand));
  const double needed = std::ceil(totals.back() / tariff.capacity);
  useful_units_ = static_cast<int>(std::clamp<double>(needed, 1, kAnyNumber));
  totals_ = std::make_shared<const std::vector<double>>(std::move(totals));
}

ScenarioTable ScenarioTable::reweighed(std::span<const double> by_outcome) const {
  ScenarioTable table = *this;
  for (int s = 0; s < scenarios(); ++s) {
    table.weights_[s / kLanes].v[s % kLanes] = float_below(by_outcome[outcomes_[s]]);
  }
  return table;
}

Multipliers multipliers_at(const ScenarioTable& table, const Tariff& tariff,
                           std::span<const int> layout, const Stop& stop) {
  Multipliers multipliers{Matrix<Lanes>(table.blocks(), table.customers()), table.totals()};
  parallel_for(table.blocks(), 500.0 * table.customers(), [&](int block) {
    thread_local Transport transport;
    transport.park(tariff, layout);
    std::vector<double> demand(table.customers());
    for (int lane = 0; lane < std::min(kLanes, table.scenarios() - block * kLanes); ++lane) {
      stop.check();
      for (int i = 0; i < length(demand); ++i) demand[i] = table.demand(block)[i].v[lane];
      transport.serve(demand);
      for (int i = 0; i < length(demand); ++i) {
        if (demand[i] > 0) {
          multipliers.values[block][i].v[lane] = float_below(transport.marginal_cost(i));
        }
      }
    }
  });
  return multipliers;
}

Multipliers carry_over(const Multipliers& multipliers, const ScenarioTable& table) {
  if (multipliers.totals == table.totals()) return multipliers;
  Multipliers result{Matrix<Lanes>(table.blocks(), table.customers()), table.totals()};
  for (int s = 0; s < table.scenarios(); ++s) {
    const int from = nearest_index(*multipliers.totals, (*table.totals())[s]);
    for (int i = 0; i < table.customers(); ++i) {
      if (table.demand(s / kLanes)[i].v[s % kLanes] == 0) continue;
      result.values[s / kLanes][i].v[s % kLanes] =
          multipliers.values[from / kLanes][i].v[from % kLanes];
    }
  }
  return result;
}

}  // namespace waystop
