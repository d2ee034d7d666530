// What a project asks, in a manager's terms: money for a year, how far people will come, a
// standard, and fairness. These become the terms of a problem.
#pragma once

#include <nlohmann/json.hpp>

#include "input/calendar/time_grid.h"
#include "waystop/files.h"
#include "waystop/money.h"

namespace waystop {

class Question {
 public:
  /// Throws InputError, naming the key.
  Question(const Node& root, const TimeGrid& calendar);

  /// `[fleet]`, with each `yearly_cost` as a `unit_cost`.
  [[nodiscard]] Node fleet() const { return {fleet_, "fleet"}; }
  /// `[costs]`. With no prices, each person who is not served counts 1.
  [[nodiscard]] Node costs() const { return {costs_, "costs"}; }

  /// After the rules and the demand, and before the roads. `has_building` is by site.
  void apply_to(Input& input, const std::vector<bool>& has_building, bool has_need) const;
  /// Whether the roads must then fill in `Reach::minutes`.
  [[nodiscard]] bool needs_minutes() const { return is_timed_; }

 private:
  void read_money(const Node& root, const TimeGrid& calendar);
  void read_costs(const Node& root);
  void read_reach(const Node& node);
  void add_doubts(Input& input) const;

  Money money_;
  nlohmann::json fleet_;
  nlohmann::json costs_;
  std::optional<double> budget_;  ///< For a horizon.
  Goal goal_ = Goal::kCost;
  std::optional<Standard> standard_;
  double fairness_ = 0;
  std::optional<Reach> reach_;
  std::string reach_in_words_;
  bool is_timed_ = false;
  bool spans_days_ = false;
  double yearly_cost_ = 0;
  std::optional<double> building_capacity_;
};

}  // namespace waystop
