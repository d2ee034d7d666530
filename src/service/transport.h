// The second stage, Q(n, W): split one period's demand W among the parked units n at least cost.
//
// It is a transportation problem whose columns are the occupied sites, plus one of unlimited size
// for demand left unserved. Each column has a price v >= 0, and the class keeps this invariant:
//
//   demand of customer i goes only to columns that minimise cost[i][j] + v[j],
//   and only a full column has v[j] > 0.
//
// Those are the optimality conditions, so the allocation is optimal after every `add`. New demand
// follows a shortest path over columns, pushing earlier customers aside as it goes. A rising chain
// of scenarios therefore costs little more than its last one.
//
// Columns come in blocks of one vector. A customer's row holds only the blocks that can serve it,
// and a search looks only at the blocks that it has met, so its cost does not grow with the map.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "instance/service_costs.h"
#include "model/span.h"
#include "support/simd.h"

namespace waystop {

class Transport {
 public:
  /// Demand of one customer at one column.
  struct Share {
    int customer;
    double amount;
    double cost;  ///< For each unit of it.
  };

  /// Everything that `add` changes, so that a caller can return to an earlier demand.
  struct State {
    std::vector<std::vector<Share>> shares;  ///< By occupied site.
    std::vector<double> spare;
    std::vector<WideLanes> prices;
    double cost = 0;
    double unserved = 0;
  };

  /// Places `layout[j]` units at each site j. Call `serve` next.
  void park(const ServiceCosts& service_costs, std::span<const int> layout);
  /// The same, given the capacity at each site.
  void park(const ServiceCosts& service_costs, std::span<const double> capacity);
  /// Replaces the demand, and returns its cost.
  double serve(std::span<const double> demand);
  /// The same, sooner, given the customers that have any.
  double serve(std::span<const double> demand, std::span<const std::uint16_t> support);
  void add(int customer, double amount);

  [[nodiscard]] double cost() const { return state_.cost; }
  [[nodiscard]] double unserved() const { return state_.unserved; }
  /// What a little more demand from `customer` would cost: the dual value of its row.
  [[nodiscard]] double marginal_cost(int customer) const;

  /// The occupied sites, in the order of `State::shares`.
  [[nodiscard]] std::span<const int> sites() const { return sites_; }
  [[nodiscard]] const State& state() const { return state_; }
  void restore(const State& state) { state_ = state; }

 private:
  /// A column that the path search has finished with.
  struct Reached {
    int column;
    double distance;
  };
  /// A share that can be pushed on to another column; `column` is -1 for the new demand itself.
  struct Push {
    int column;
    int share;
    int customer;
  };

  /// Where a customer's row is, in `blocks_` and `costs_`. Its blocks fall, from the last of all.
  [[nodiscard]] Span row(int customer) const { return {rows_[customer], rows_[customer + 1]}; }
  [[nodiscard]] double cost_at(int customer, int column) const;
  [[nodiscard]] int unmet_column() const { return static_cast<int>(sites_.size()); }
  void open_columns(const ServiceCosts& service_costs);
  void list_blocks(const ServiceCosts& service_costs);
  template <typename Customers>
  double serve_each(std::span<const double> demand, const Customers& customers);
  int find_path(int customer);
  [[nodiscard]] const Push& push_into(int column) const;
  void meet(int block, Doubles costs, Doubles label);
  void relax(const Push& push, double cost_so_far);
  [[nodiscard]] Reached closest_column() const;
  double augment(int end, double amount);
  void assign(int customer, int column, double amount);

  std::vector<int> sites_;
  std::vector<double> capacity_;
  int width_ = 0;  ///< In blocks.
  std::vector<int> rows_;
  std::vector<int> blocks_;
  std::vector<WideLanes> costs_;
  std::vector<std::pair<int, double>> nearest_;  ///< Each customer's cheapest column, and its cost.
  std::vector<int> everyone_;
  State state_;

  std::vector<std::pair<int, int>> pairs_;  ///< Of a customer and a block that can serve it.
  std::vector<std::pair<int, double>> overflow_;
  std::vector<int> met_;  ///< The blocks that this search has met, for which the next four hold.
  std::vector<int> is_met_;
  std::vector<WideLanes> path_cost_;
  std::vector<WideLanes> toll_;        ///< The price, or a vast one once the column is visited.
  std::vector<WideLanes> reached_by_;  ///< Index into `pushes_`.
  std::vector<Push> pushes_;
  std::vector<Reached> visits_;
};

}  // namespace waystop
