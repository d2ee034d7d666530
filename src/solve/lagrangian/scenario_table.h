#pragma once

#include <memory>
#include <span>
#include <vector>

#include "risk/demand_model.h"
#include "support/simd.h"

namespace waystop {

/// One period's scenarios side by side, one to a vector lane, in blocks of similar total demand.
/// Demand is rounded down, so a bound made from it still holds. Spare lanes are zero.
class ScenarioTable {
 public:
  ScenarioTable(std::vector<Scenario> scenarios, const Tariff& tariff);

  /// The same scenarios, each with the weight of its outcome.
  [[nodiscard]] ScenarioTable reweighed(std::span<const double> by_outcome) const;

  [[nodiscard]] int blocks() const { return demand_->rows(); }
  [[nodiscard]] int customers() const { return demand_->columns(); }
  [[nodiscard]] int scenarios() const { return static_cast<int>(totals_->size()); }
  [[nodiscard]] std::span<const Lanes> demand(int block) const { return (*demand_)[block]; }
  [[nodiscard]] int outcome(int scenario) const { return outcomes_[scenario]; }
  [[nodiscard]] const Lanes& weight(int block) const { return weights_[block]; }
  /// Total demand by scenario, rising. It tells which scenarios of two tables are alike.
  [[nodiscard]] const std::shared_ptr<const std::vector<double>>& totals() const { return totals_; }
  /// This many units at one site have room for all demand.
  [[nodiscard]] int useful_units() const { return useful_units_; }

 private:
  std::shared_ptr<const Matrix<Lanes>> demand_;
  std::vector<int> outcomes_;
  std::vector<Lanes> weights_;
  std::shared_ptr<const std::vector<double>> totals_;
  int useful_units_ = 1;
};

/// A price on each customer's demand in each scenario of a table: the Lagrange multipliers. It lies
/// between 0 and the cost of unmet demand, and is 0 where there is no demand.
struct Multipliers {
  Matrix<Lanes> values;  ///< [block][customer].
  std::shared_ptr<const std::vector<double>> totals;
};

/// The marginal costs of demand when `layout` serves it.
Multipliers multipliers_at(const ScenarioTable& table, const Tariff& tariff,
                           std::span<const int> layout, const Stop& stop);

/// Multipliers for `table`, each scenario taking those of the most alike one that `prices` were
/// for.
Multipliers carry_over(const Multipliers& multipliers, const ScenarioTable& table);

}  // namespace waystop
