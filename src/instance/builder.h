#pragma once

#include <map>

#include "instance/instance.h"

namespace waystop {

/// The only way in which a rule changes an instance. Each call notes the feature that it uses,
/// under the name of the rule at work, so that no rule can use one unseen.
class InstanceBuilder {
 public:
  /// Starts from the paper's model of `problem`, which must be valid and outlive the instance.
  explicit InstanceBuilder(const Problem& problem);

  void begin_rule(std::string_view name) { rule_ = name; }

  void forbid_access(int customer, int site);
  void scale_unmet(int customer, double factor);
  void add_fee(int site, double fee);
  void require_units(int period, int site, int least);
  void limit_units(int period, int site, int most);
  void require_fleet(int least);
  void limit_fleet(int most);
  void add_row(CountRow row);
  void set_types(std::vector<UnitType> types);
  /// After `set_types`.
  void bar(int type, int site);
  /// After `set_types`.
  void set_shift_cost(int type, double cost);
  void set_stay(int site, StayLimits limits);
  void set_repeats(int site, std::vector<int> repeats);
  void set_rest(int period);
  /// After the shifts and the closed time.
  void keep_stops(const Problem& problem);
  void set_window(int periods);
  void set_shifts(int depot, int periods);
  /// `distance` must outlive the instance.
  void set_driving_cost(double per_distance, const Matrix<double>& distance);
  void set_closed_time(std::span<const double> after_each_period);
  void set_budget(double money);
  void ignore_money();
  void ignore_demand();
  /// After `set_window`.
  void add_building(int period, int site, double capacity);
  void set_uptake(int customer, int site, double share);
  /// Cuts each customer into tiers, whose costs are multiplied by these.
  void set_tiers(std::vector<double> weights);

  /// Still without demand and a model.
  Instance finish() &&;

 private:
  void use(Feature feature);
  void settle_access();
  void cut_into_tiers();
  void count_people();

  Instance instance_;
  std::string_view rule_;
  std::map<int, double> shift_costs_;  ///< By type.
  std::vector<double> tier_weights_;
  std::optional<double> budget_;
  std::string_view budget_rule_;
};

}  // namespace waystop
