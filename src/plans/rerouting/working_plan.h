#pragma once

#include "plans/rerouting/window_costs.h"
#include "search/quota_rows.h"

namespace waystop {

/// A plan that is being edited, with its counts, capacity and rows kept up to date.
class WorkingPlan {
 public:
  /// `instance` and `rows` must outlive this.
  WorkingPlan(const Instance& instance, const QuotaRows& rows, const Plan& plan);

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] int units() const { return static_cast<int>(plan_.units.size()); }
  [[nodiscard]] int type(int unit) const { return instance_->type_of(plan_.units[unit]); }
  [[nodiscard]] const std::vector<int>& stops(int unit) const { return plan_.units[unit].stops; }
  [[nodiscard]] const Counts& counts() const { return counts_; }
  [[nodiscard]] std::span<const double> capacity(int window) const { return capacity_[window]; }
  [[nodiscard]] const RowTracker& rows() const { return rows_; }

  /// It is idle, and comes last.
  void add_unit(int type);
  void remove_unit(int unit);
  void set_stops(int unit, std::span<const int> stops);

  /// Infinite if a route cannot be driven.
  [[nodiscard]] double money() const { return instance_->first_stage_cost(plan_).money(); }
  /// Always pass the same `costs`.
  double cost_of_demand(WindowCosts& costs);

 private:
  void count(int type, int period, int site, int change);

  const Instance* instance_;
  RowTracker rows_;
  Plan plan_;
  Counts counts_;
  std::vector<Matrix<int>> served_;  ///< Periods, by type and then [window][site].
  Capacity capacity_;
  std::vector<std::optional<double>> window_costs_;
};

}  // namespace waystop
