#include "bounds/branch_and_price/dual/scenario_table.h"

#include <algorithm>
#include <cmath>

#include "bounds/branch_and_price/dual/top_profits.h"
#include "bounds/branch_and_price/tuning.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Total demand, nudged by where it lies so that different scenarios seldom tie.
double signature(const Scenario& scenario) {
  double total = 0;
  for (int i = 0; i < length(scenario.demand); ++i) total += scenario.demand[i] * (1 + 1e-10 * i);
  return total;
}

/// Whether listing the best visits at every site is possible, and quicker than the knapsacks.
bool suits_sparse(std::span<const Scenario> scenarios, const SiteReach& reach) {
  if (reach.capacity() >= kMostRanks || reach.costs_by_customer().empty()) return false;
  double visits = 0;
  for (const Scenario& scenario : scenarios) {
    for (const double amount : scenario.demand) {
      if (amount != std::floor(amount)) return false;
      visits += amount / length(scenarios);
    }
  }
  return visits * (reach.capacity() + 1) <= tuning::kSparseWork;
}

void list_visits(std::span<const Scenario> scenarios, TableShape& shape) {
  for (const Scenario& scenario : scenarios) {
    std::vector<int>& customers = shape.customers.emplace_back();
    std::vector<TableShape::Arrival>& visits = shape.visits.emplace_back();
    for (int i = 0; i < length(scenario.demand); ++i) {
      if (scenario.demand[i] == 0) continue;
      visits.insert(visits.end(), static_cast<std::size_t>(scenario.demand[i]),
                    {i, length(customers)});
      customers.push_back(i);
    }
  }
}

TableShape shape_of(std::span<const Scenario> scenarios, const SiteReach& reach) {
  TableShape shape;
  if (suits_sparse(scenarios, reach)) list_visits(scenarios, shape);
  for (int s = 0; s < length(scenarios); ++s) {
    shape.totals.push_back(signature(scenarios[s]));
    shape.rows.push_back(shape.sparse() ? length(shape.customers[s]) : reach.customers());
  }
  shape.demand =
      Matrix<Lanes>((length(scenarios) + kLanes - 1) / kLanes, std::ranges::max(shape.rows));
  shape.floor = shape.ceiling =
      Matrix<Lanes>(shape.sparse() ? shape.demand.rows() : 1, shape.demand.columns());
  for (int s = 0; s < length(scenarios); ++s) {
    for (int row = 0; row < shape.rows[s]; ++row) {
      const int i = shape.customer(s, row);
      shape.demand[s / kLanes][row].v[s % kLanes] = float_below(scenarios[s].demand[i]);
      if (s / kLanes >= shape.floor.rows()) continue;
      shape.floor[s / kLanes][row].v[s % kLanes] = reach.cheapest(i);
      shape.ceiling[s / kLanes][row].v[s % kLanes] = reach.unmet(i);
    }
  }
  return shape;
}

}  // namespace

ScenarioTable::ScenarioTable(std::vector<Scenario> scenarios, const SiteReach& reach) {
  std::vector<std::pair<double, int>> order;
  for (const Scenario& scenario : scenarios) order.emplace_back(signature(scenario), length(order));
  std::ranges::sort(order);
  std::vector<Scenario> rising;
  for (const auto& [total, s] : order) rising.push_back(std::move(scenarios[s]));
  shape_ = std::make_shared<const TableShape>(shape_of(rising, reach));
  weights_.resize(blocks());
  block_rows_.resize(blocks());
  for (int s = 0; s < length(rising); ++s) {
    weights_[s / kLanes].v[s % kLanes] = float_below(rising[s].weight);
    block_rows_[s / kLanes] = std::max(block_rows_[s / kLanes], shape_->rows[s]);
    outcomes_.push_back(rising[s].outcome);
  }
  const double needed = std::ceil(shape_->totals.back() / reach.capacity());
  useful_units_ = static_cast<int>(std::clamp<double>(needed, 1, kAnyNumber));
}

ScenarioTable ScenarioTable::reweighed(std::span<const double> by_outcome) const {
  ScenarioTable table = *this;
  for (int s = 0; s < scenarios(); ++s) {
    table.weights_[s / kLanes].v[s % kLanes] = float_below(by_outcome[outcomes_[s]]);
  }
  return table;
}

}  // namespace waystop
