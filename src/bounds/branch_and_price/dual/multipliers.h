#pragma once

#include "bounds/branch_and_price/dual/scenario_table.h"

namespace waystop {

/// The Lagrange multipliers of the rows that say "all demand is served or paid for": a price on
/// each demand in each scenario of a table. It is at most the cost of that demand unserved, and is
/// 0 where there is no demand.
struct Multipliers {
  Multipliers() = default;
  explicit Multipliers(const ScenarioTable& table)
      : values(table.blocks(), table.rows()), shape(table.shape()) {}

  [[nodiscard]] float at(int scenario, int row) const {
    return values[scenario / kLanes][row].v[scenario % kLanes];
  }
  void set(int scenario, int row, float value) {
    values[scenario / kLanes][row].v[scenario % kLanes] = value;
  }

  [[nodiscard]] std::int64_t bytes() const { return std::ssize(std::as_bytes(values.cells())); }

  Matrix<Lanes> values;  ///< [block][row].
  std::shared_ptr<const TableShape> shape;
};

/// The marginal costs of demand when `layout` serves it.
Multipliers multipliers_at(const ScenarioTable& table, const ServiceCosts& service_costs,
                           std::span<const int> layout, const Stop& stop);

/// For a fleet of `units`. Where it cannot hold a scenario's demand, that scenario's multipliers
/// all belong near the cost of unmet demand, and otherwise near the costs of access. The two can
/// lie thousands of steps apart, so this shifts them there at once.
void fit_to_fleet(Multipliers& multipliers, const ScenarioTable& table, const SiteReach& reach,
                  int units);

/// For `table`: each scenario takes those of the most alike one that `multipliers` were for.
Multipliers carry_over(const Multipliers& multipliers, const ScenarioTable& table);

}  // namespace waystop
