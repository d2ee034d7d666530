#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "bounds/branch_and_price/dual/reach.h"
#include "risk/demand_model.h"

namespace waystop {

/// Where each demand of one period's scenarios lies in memory. Scenarios stand side by side, one to
/// a vector lane, in blocks of similar total demand. In a dense table a row is a customer. In a
/// sparse one, row r holds each scenario's r-th customer with any demand.
struct TableShape {
  /// One whole unit of demand in a sparse table.
  struct Arrival {
    int customer;
    int row;
  };

  [[nodiscard]] bool sparse() const { return !visits.empty(); }
  [[nodiscard]] int customer(int scenario, int row) const {
    return sparse() ? customers[scenario][row] : row;
  }

  /// Total demand by scenario, rising. It tells which scenarios of two tables are alike.
  std::vector<double> totals;
  std::vector<int> rows;                     ///< In use, by scenario.
  std::vector<std::vector<int>> customers;   ///< [scenario][row], if sparse.
  std::vector<std::vector<Arrival>> visits;  ///< By scenario, if sparse.
  Matrix<Lanes> demand;                      ///< [block][row]. Rounded down; spare cells are zero.
  /// The range of a multiplier: the least that its demand can cost, and its cost unserved. A dense
  /// table's blocks share one row of each.
  Matrix<Lanes> floor;
  Matrix<Lanes> ceiling;
};

/// One period's weighted scenarios, as the Lagrangian bound reads them.
class ScenarioTable {
 public:
  ScenarioTable(std::vector<Scenario> scenarios, const SiteReach& reach);

  /// The same scenarios, each with the weight of its outcome.
  [[nodiscard]] ScenarioTable reweighed(std::span<const double> by_outcome) const;

  [[nodiscard]] const std::shared_ptr<const TableShape>& shape() const { return shape_; }
  [[nodiscard]] int blocks() const { return shape_->demand.rows(); }
  [[nodiscard]] int rows() const { return shape_->demand.columns(); }
  [[nodiscard]] int scenarios() const { return static_cast<int>(outcomes_.size()); }
  [[nodiscard]] double total(int scenario) const { return shape_->totals[scenario]; }
  [[nodiscard]] int outcome(int scenario) const { return outcomes_[scenario]; }
  [[nodiscard]] const Lanes& weight(int block) const { return weights_[block]; }
  /// This many units at one site have room for all demand.
  [[nodiscard]] int useful_units() const { return useful_units_; }

  /// Up to the last row that the block uses.
  [[nodiscard]] std::span<const Lanes> demand(int block) const {
    return shape_->demand[block].first(block_rows_[block]);
  }
  [[nodiscard]] std::span<const Lanes> floor(int block) const {
    return shape_->floor[shape_->sparse() ? block : 0];
  }
  [[nodiscard]] std::span<const Lanes> ceiling(int block) const {
    return shape_->ceiling[shape_->sparse() ? block : 0];
  }

  /// Calls `visit(row, customer, demand)` for each of a scenario's demands above zero.
  template <typename Task>
  void for_each_demand(int scenario, const Task& visit) const {
    for (int row = 0; row < shape_->rows[scenario]; ++row) {
      const float amount = shape_->demand[scenario / kLanes][row].v[scenario % kLanes];
      if (amount > 0) visit(row, shape_->customer(scenario, row), amount);
    }
  }

 private:
  std::shared_ptr<const TableShape> shape_;
  std::vector<int> block_rows_;
  std::vector<int> outcomes_;
  std::vector<Lanes> weights_;
  int useful_units_ = 1;
};

}  // namespace waystop
