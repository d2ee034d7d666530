#include "instance/builder.h"

#include "instance/money.h"
#include "support/numbers.h"
#include "support/tiles.h"

namespace waystop {
namespace {

ServiceCosts plain_service_costs(const Problem& problem) {
  ServiceCosts service_costs{
      Matrix<double>(problem.site_count(), problem.customer_count(), kInfinity),
      std::vector(problem.customers.size(), problem.costs.unmet), largest_capacity(problem.fleet)};
  for_each_by_tiles(service_costs.sites(), service_costs.customers(), [&](int j, int i) {
    const double distance = problem.distance[i][j];
    if (distance < kInfinity) service_costs.access[j][i] = problem.costs.access * distance;
  });
  return service_costs;
}

Domain any_counts(const Problem& problem) {
  return {Counts(problem.period_count(), problem.site_count()),
          Counts(problem.period_count(), problem.site_count(), kAnyNumber)};
}

}  // namespace

InstanceBuilder::InstanceBuilder(const Problem& problem)
    : instance_{.types = {{"", problem.fleet.capacity, problem.fleet.unit_cost}},
                .barred = Matrix<char>(1, problem.site_count()),
                .idle_cost = problem.costs.moving,
                .fees = std::vector<double>(problem.sites.size()),
                .travel = Travel(problem.period_count(), problem.travel_periods),
                .domain = any_counts(problem),
                .service_costs = plain_service_costs(problem),
                .places = problem.sites} {}

void InstanceBuilder::use(Feature feature) {
  std::vector<Instance::Use>& uses = instance_.uses;
  for (auto known = uses.rbegin(); known != uses.rend() && known->rule.data() == rule_.data();
       ++known) {
    if (known->feature == feature) return;
  }
  uses.push_back({feature, rule_});
}

void InstanceBuilder::forbid_access(int customer, int site) {
  use(Feature::kAccessLimits);
  instance_.service_costs.access[site][customer] = kInfinity;
}

void InstanceBuilder::scale_unmet(int customer, double factor) {
  use(Feature::kPriorities);
  instance_.service_costs.unmet[customer] *= factor;
}

void InstanceBuilder::add_fee(int site, double fee) {
  use(Feature::kFees);
  instance_.fees[site] += fee;
}

void InstanceBuilder::require_units(int period, int site, int least) {
  use(Feature::kCountBounds);
  int& lower = instance_.domain.lower[period][site];
  lower = std::max(lower, least);
}

void InstanceBuilder::limit_units(int period, int site, int most) {
  use(Feature::kCountBounds);
  int& upper = instance_.domain.upper[period][site];
  upper = std::min(upper, most);
}

void InstanceBuilder::require_fleet(int least) {
  use(Feature::kLeastFleet);
  instance_.domain.min_units = std::max(instance_.domain.min_units, least);
}

void InstanceBuilder::limit_fleet(int most) {
  instance_.domain.max_units = std::min(instance_.domain.max_units, most);
}

void InstanceBuilder::add_row(CountRow row) {
  use(Feature::kCountRows);
  instance_.rows.push_back(std::move(row));
}

void InstanceBuilder::set_types(std::vector<UnitType> types) {
  if (types.size() > 1) use(Feature::kUnitTypes);
  int least = 0;
  long long most = 0;
  for (const UnitType& type : types) {
    least += type.min_units;
    most += type.max_units.value_or(kAnyNumber);
  }
  if (least > 0) require_fleet(least);
  limit_fleet(static_cast<int>(std::min<long long>(most, kAnyNumber)));
  instance_.barred = Matrix<char>(length(types), instance_.sites());
  instance_.types = std::move(types);
  for (int t = 0; t < instance_.periods(); ++t) {
    const auto is_on_duty = [&](const UnitType& type) { return type.open.empty() || type.open[t]; };
    if (std::ranges::any_of(instance_.types, is_on_duty)) continue;
    for (int j = 0; j < instance_.sites(); ++j) limit_units(t, j, 0);
  }
}

void InstanceBuilder::bar(int type, int site) {
  instance_.barred[type][site] = 1;
  for (int other = 0; other < length(instance_.types); ++other) {
    if (instance_.barred[other][site] == 0) return;
  }
  for (int t = 0; t < instance_.periods(); ++t) limit_units(t, site, 0);
}

void InstanceBuilder::set_shift_cost(int type, double cost) {
  use(Feature::kShiftCosts);
  shift_costs_[type] = cost;
}

void InstanceBuilder::set_stay(int site, StayLimits limits) {
  if (limits.least > 1) use(Feature::kMinStay);
  if (limits.most < kAnyNumber) use(Feature::kMaxStay);
  instance_.travel.set_stay(site, limits);
}

void InstanceBuilder::set_repeats(int site, std::vector<int> repeats) {
  use(Feature::kRepeats);
  instance_.repeats.resize(instance_.sites());
  instance_.repeats[site] = std::move(repeats);
}

void InstanceBuilder::set_rest(int period) {
  for (int j = 0; j < instance_.sites(); ++j) limit_units(period, j, 0);
  use(Feature::kClosedTime);
  instance_.travel.set_rest(period);
}

void InstanceBuilder::keep_stops(const Problem& problem) {
  use(Feature::kKeptStops);
  instance_.kept = KeptStops(problem, instance_.travel);
}

void InstanceBuilder::set_window(int periods) {
  use(Feature::kWindows);
  instance_.window = periods;
}

void InstanceBuilder::set_shifts(int depot, int periods) {
  use(Feature::kShifts);
  instance_.travel.set_shifts(depot, periods);
}

void InstanceBuilder::set_driving_cost(double per_distance, const Matrix<double>& distance) {
  use(Feature::kDrivingCost);
  instance_.travel.set_driving_cost(per_distance, distance);
}

void InstanceBuilder::set_closed_time(std::span<const double> after_each_period) {
  use(Feature::kClosedTime);
  instance_.travel.set_closed_time(after_each_period);
}

void InstanceBuilder::set_budget(double money) {
  budget_ = money;
  budget_rule_ = rule_;
}

void InstanceBuilder::ignore_money() {
  use(Feature::kMoneyWeight);
  instance_.money_weight = 0;
}

void InstanceBuilder::ignore_demand() {
  use(Feature::kStandard);
  instance_.demand_weight = 0;
}

void InstanceBuilder::add_building(int period, int site, double capacity) {
  use(Feature::kBuildings);
  if (instance_.buildings.empty())
    instance_.buildings = Capacity(instance_.windows(), instance_.sites());
  instance_.buildings[period / instance_.window][site] += capacity;
}

void InstanceBuilder::set_uptake(int customer, int site, double share) {
  use(Feature::kAccessLimits);
  Matrix<double>& uptake = instance_.service_costs.uptake;
  if (uptake.empty()) uptake = Matrix<double>(instance_.sites(), instance_.customers(), 1);
  uptake[site][customer] = share;
}

void InstanceBuilder::set_tiers(std::vector<double> weights) {
  use(Feature::kPriorities);
  tier_weights_ = std::move(weights);
}

// Those who do not come cost what the unserved do, and those who do, their journey.
void InstanceBuilder::settle_access() {
  ServiceCosts& costs = instance_.service_costs;
  for (int j = 0; j < costs.sites(); ++j) {
    for (int i = 0; i < costs.customers(); ++i) {
      double& access = costs.access[j][i];
      const double share = costs.share_who_come(j, i);
      if (access > costs.unmet[i] || share == 0) {
        access = kInfinity;
      } else if (share < 1) {
        access = share * access + (1 - share) * costs.unmet[i];
      }
    }
  }
}

// Prices then say only how far people will come.
void InstanceBuilder::count_people() {
  ServiceCosts& costs = instance_.service_costs;
  std::ranges::fill(costs.unmet, 1);
  for (int j = 0; j < costs.sites(); ++j) {
    for (int i = 0; i < costs.customers(); ++i) {
      if (costs.access[j][i] < kInfinity) costs.access[j][i] = 1 - costs.share_who_come(j, i);
    }
  }
}

void InstanceBuilder::cut_into_tiers() {
  ServiceCosts& costs = instance_.service_costs;
  const int places = costs.customers();
  Matrix<double> access(costs.sites(), length(tier_weights_) * places);
  std::vector<double> unmet;
  for (int i = 0; i < access.columns(); ++i) {
    const double weight = tier_weights_[i / places];
    unmet.push_back(weight * costs.unmet[i % places]);
    for (int j = 0; j < access.rows(); ++j) access[j][i] = weight * costs.access[j][i % places];
  }
  costs.access = std::move(access);
  costs.unmet = std::move(unmet);
  costs.tiers = length(tier_weights_);
}

Instance InstanceBuilder::finish() && {
  settle_access();
  if (instance_.demand_weight == 0) {
    count_people();
  } else if (!tier_weights_.empty()) {
    cut_into_tiers();
  }
  const Travel common = instance_.travel;
  for (int type = 0; type < length(instance_.types); ++type) {
    Travel& own = type == 0 ? instance_.travel : instance_.other_travels.emplace_back(common);
    if (const std::optional<int> depot = instance_.types[type].depot; depot && common.depot())
      own.set_shifts(*depot, common.shift_length());
    own.set_shift_cost(shift_costs_[type]);
  }
  if (budget_) set_budget_of(instance_, *budget_, budget_rule_);
  return std::move(instance_);
}

}  // namespace waystop
