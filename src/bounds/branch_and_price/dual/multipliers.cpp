#include "bounds/branch_and_price/dual/multipliers.h"

#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {
namespace {

int nearest_index(const std::vector<double>& rising, double value) {
  const auto above = static_cast<int>(std::ranges::lower_bound(rising, value) - rising.begin());
  if (above == 0) return 0;
  const bool lower = above == length(rising) || value - rising[above - 1] < rising[above] - value;
  return lower ? above - 1 : above;
}

/// -1 if the customer has no row in that scenario.
int row_of(const TableShape& shape, int scenario, int customer) {
  if (!shape.sparse()) return customer;
  const std::vector<int>& customers = shape.customers[scenario];
  const auto found = std::ranges::lower_bound(customers, customer);
  return found != customers.end() && *found == customer
             ? static_cast<int>(found - customers.begin())
             : -1;
}

}  // namespace

Multipliers multipliers_at(const ScenarioTable& table, const ServiceCosts& service_costs,
                           std::span<const int> layout, const Stop& stop) {
  Multipliers multipliers(table);
  parallel_for(table.blocks(), 500.0 * table.rows(), [&](int block) {
    thread_local Transport transport;
    transport.park(service_costs, layout);
    std::vector<double> demand(service_costs.customers());
    std::vector<std::uint16_t> support;
    for (int s = block * kLanes; s < std::min((block + 1) * kLanes, table.scenarios()); ++s) {
      stop.check();
      support.clear();
      table.for_each_demand(s, [&](int /*row*/, int customer, float amount) {
        demand[customer] = amount;
        support.push_back(customer);
      });
      transport.serve(demand, support);
      table.for_each_demand(s, [&](int row, int customer, float /*amount*/) {
        multipliers.set(s, row, float_below(transport.marginal_cost(customer)));
      });
    }
  });
  return multipliers;
}

void fit_to_fleet(Multipliers& multipliers, const ScenarioTable& table, const SiteReach& reach,
                  int units) {
  for (int s = 0; s < table.scenarios(); ++s) {
    float headroom = std::numeric_limits<float>::max();
    float lowest = headroom;
    table.for_each_demand(s, [&](int row, int customer, float /*amount*/) {
      if (reach.cheapest(customer) == reach.unmet(customer)) return;
      headroom = std::min(headroom, reach.unmet(customer) - multipliers.at(s, row));
      lowest = std::min(lowest, multipliers.at(s, row));
    });
    const bool overloaded = table.total(s) > units * reach.capacity();
    const float shift = overloaded ? headroom : std::min(0.0F, reach.dearest() - lowest);
    table.for_each_demand(s, [&](int row, int customer, float /*amount*/) {
      multipliers.set(s, row,
                      std::clamp(multipliers.at(s, row) + shift, reach.cheapest(customer),
                                 reach.unmet(customer)));
    });
  }
}

Multipliers carry_over(const Multipliers& multipliers, const ScenarioTable& table) {
  if (multipliers.shape == table.shape()) return multipliers;
  Multipliers result(table);
  for (int s = 0; s < table.scenarios(); ++s) {
    const int from = nearest_index(multipliers.shape->totals, table.total(s));
    table.for_each_demand(s, [&](int row, int customer, float /*amount*/) {
      const int was = row_of(*multipliers.shape, from, customer);
      if (was >= 0) result.set(s, row, multipliers.at(from, was));
    });
  }
  return result;
}

}  // namespace waystop
