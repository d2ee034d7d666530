#include "random_problem.h"

#include <array>
#include <cmath>
#include <functional>

#include "model/unit_types.h"
#include "support/numbers.h"

namespace waystop::testing {
namespace {

Matrix<double> filled(int rows, int columns, const std::function<double(int, int)>& value) {
  Matrix<double> matrix(rows, columns);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) matrix[row][column] = value(row, column);
  }
  return matrix;
}

Demand random_demand(Dice& dice, const Size& size) {
  const auto cells = [&](const auto& value) { return filled(size.periods, size.customers, value); };
  const bool whole = dice.one_in(2);
  const auto draw = [&](double least, double most) {
    return whole ? std::round(dice.real(least, most)) : std::min(most, dice.real(least, most));
  };
  Demand demand;
  demand.low = cells([&](int, int) { return dice.one_in(4) ? 0 : draw(0, 30); });
  demand.high =
      cells([&](int t, int i) { return demand.low[t][i] + (dice.one_in(5) ? 0 : draw(0, 40)); });
  for (int s = 0; s < size.samples; ++s) {
    demand.samples.push_back(
        cells([&](int t, int i) { return draw(demand.low[t][i], demand.high[t][i]); }));
  }
  if (dice.one_in(4)) demand.mad = cells([&](int, int) { return draw(0, 25); });
  return demand;
}

void add_site_rules(Dice& dice, Site& site, int periods, double money) {
  if (dice.one_in(3)) site.fee = money * dice.real(0, 8);
  if (dice.one_in(3)) site.max_units = dice.between(0, 2);
  if (!dice.one_in(3)) return;
  for (int t = 0; t < periods; ++t) site.open.push_back(!dice.one_in(3));
}

void add_window(Dice& dice, Problem& problem) {
  const int periods = problem.period_count();
  int window = dice.between(std::min(2, periods), periods);
  while (periods % window != 0) ++window;
  problem.demand =
      random_demand(dice, {periods / window, problem.customer_count(), 0, problem.sample_count()});
  problem.demand.window = window;
}

void add_types(Dice& dice, Problem& problem) {
  Fleet& fleet = problem.fleet;
  for (int count = dice.one_in(6) ? 1 : 2; count > 0; --count) {
    UnitType& type =
        fleet.types.emplace_back(UnitType{std::to_string(count), 5.0 * dice.between(2, 20)});
    type.unit_cost = fleet.unit_cost * dice.real(0.7, 1.3) * type.capacity / fleet.capacity;
    if (dice.one_in(4)) type.min_units = 1;
    if (dice.one_in(3)) type.max_units = dice.between(0, 2);
  }
  fleet.capacity = fleet.unit_cost = 0;
  for (Site& site : problem.sites) {
    if (dice.one_in(3)) site.types = {fleet.types[dice.between(0, length(fleet.types) - 1)].id};
    if (dice.one_in(20)) site.types.emplace();
  }
}

void add_min_stay(Dice& dice, Problem& problem) {
  problem.rules.min_stay = std::min(dice.between(2, 3), problem.period_count());
}

void add_visits(Dice& dice, Problem& problem) {
  for (Site& site : problem.sites) {
    if (dice.one_in(3)) site.min_periods = dice.between(1, 2);
    if (dice.one_in(2)) site.max_periods = dice.between(0, 3);
  }
}

void add_cover(Dice& dice, Problem& problem) {
  problem.rules.cover = {20.0 * dice.between(2, 5), dice.between(0, 2)};
  if (dice.one_in(2)) problem.customers.back().cover_periods = dice.between(0, 3);
}

void add_change_limit(Dice& dice, Problem& problem) {
  for (int unit = dice.between(1, 2); unit > 0; --unit) {
    int site = 0;
    for (int t = 0; t < problem.period_count(); ++t) {
      if (t == 0 || dice.one_in(4)) site = dice.between(0, problem.site_count() - 1);
      problem.rules.current.push_back({site, t});
    }
  }
  problem.rules.max_changes = dice.between(0, length(problem.rules.current));
}

std::vector<int> random_repeats(Dice& dice, int periods) {
  std::vector<int> repeats;
  for (int repeat = 1; repeat <= periods; ++repeat) {
    if (periods % repeat == 0 && dice.one_in(2)) repeats.push_back(repeat);
  }
  return repeats;
}

void add_repeats(Dice& dice, Problem& problem) {
  problem.rules.every = random_repeats(dice, problem.period_count());
  for (Site& site : problem.sites) {
    if (dice.one_in(3)) site.every = random_repeats(dice, problem.period_count());
  }
}

void add_stays(Dice& dice, Problem& problem) {
  if (dice.one_in(2)) problem.rules.max_stay = dice.between(1, 3);
  for (Site& site : problem.sites) {
    if (dice.one_in(3)) site.min_stay = dice.between(1, 2);
    if (dice.one_in(3)) site.max_stay = dice.between(1, 3);
  }
}

void add_shift_costs(Dice& dice, Problem& problem) {
  problem.costs.per_shift = problem.costs.access * dice.real(0, 1000);
  for (UnitType& type : problem.fleet.types) {
    if (dice.one_in(2)) type.per_shift = problem.costs.access * dice.real(0, 1000);
  }
}

void add_own_depots_and_hours(Dice& dice, Problem& problem) {
  if (problem.fleet.types.empty()) add_types(dice, problem);
  for (UnitType& type : problem.fleet.types) {
    if (problem.rules.depot && dice.one_in(2))
      type.depot = dice.between(0, problem.site_count() - 1);
    for (int t = 0, has_hours = dice.between(0, 1); has_hours == 1 && t < problem.period_count();
         ++t)
      type.open.push_back(!dice.one_in(3));
  }
}

void add_rest(Dice& dice, Problem& problem) {
  for (int t = 0; t < problem.period_count(); ++t)
    problem.rules.driver_break.push_back(dice.one_in(4));
}

void add_one_of(Dice& dice, Problem& problem) {
  problem.rules.one_of = {
      {dice.between(0, problem.site_count() - 1), dice.between(0, problem.site_count() - 1)}};
}

void add_moves(Dice& dice, Problem& problem) {
  for (int stops = dice.between(1, 4); stops > 0 && !problem.rules.max_changes; --stops)
    problem.rules.current.push_back(
        {dice.between(0, problem.site_count() - 1), dice.between(0, problem.period_count() - 1)});
  for (Site& site : problem.sites) site.visitors = dice.between(0, 8);
  MoveLimits& moves = problem.rules.moves.emplace(MoveLimits{dice.between(0, 1)});
  if (dice.one_in(2)) moves.max_stops = dice.between(0, 2);
  if (dice.one_in(3)) moves.max_share = 0.25 * dice.between(0, 3);
  if (dice.one_in(2)) moves.cost = problem.costs.access * dice.real(0, 300);
}

}  // namespace

void add_visit_rules(Dice& dice, Problem& problem) {
  const std::array rules = {add_repeats,     add_repeats, add_stays,  add_own_depots_and_hours,
                            add_shift_costs, add_rest,    add_one_of, add_moves};
  const int surely = dice.between(0, length(rules) - 1);
  for (int at = 0; at < length(rules); ++at) {
    if (dice.one_in(5) || at == surely) rules.at(at)(dice, problem);
  }
}

Problem random_problem(Dice& dice, const Size& size) {
  Problem problem;
  for (int t = 0; t < size.periods; ++t) problem.periods.push_back(std::to_string(t));
  for (int i = 0; i < size.customers; ++i) problem.customers.push_back({{.id = std::to_string(i)}});
  for (int j = 0; j < size.sites; ++j) problem.sites.push_back({{.id = std::to_string(j)}});
  const int grid = dice.one_in(2) ? 20 : 1;  // A coarse grid makes ties.
  problem.distance = filled(size.customers, size.sites,
                            [&](int, int) { return grid * dice.between(0, 100 / grid); });
  const int longest = dice.between(0, 3);
  problem.travel_periods = filled(
      size.sites, size.sites, [&](int j, int k) { return j == k ? 0 : dice.between(0, longest); });
  const double money = std::pow(10, dice.one_in(3) ? dice.between(-2, 4) : 0);
  problem.fleet = {.capacity = 10.0 * dice.between(2, 9),
                   .unit_cost = dice.one_in(8) ? 0 : money * dice.real(10, 400),
                   .max_units = size.units};
  problem.costs = {.access = money * dice.real(0.1, 0.2),
                   .unmet = dice.one_in(8) ? 1e7 : money * dice.real(5, 15),
                   .moving = dice.one_in(2) ? 0 : money * dice.real(0, 20)};
  problem.demand = random_demand(dice, size);
  return problem;
}

void add_random_rules(Dice& dice, Problem& problem) {
  const int periods = problem.period_count();
  const int sites = problem.site_count();
  const double money = 100 * problem.costs.access;
  if (dice.one_in(2)) {
    for (Site& site : problem.sites) add_site_rules(dice, site, periods, money);
  }
  if (dice.one_in(3)) problem.customers.front().priority = dice.real(0, 4);
  if (dice.one_in(3)) problem.rules.travel_limit = dice.between(20, 80);
  if (dice.one_in(4)) problem.fleet.min_units = dice.between(0, problem.fleet.max_units.value());
  if (dice.one_in(4)) {
    problem.rules.depot = {dice.between(0, sites - 1), dice.between(1, periods + 1)};
  }
  if (dice.one_in(3)) {
    problem.costs.per_km = money * dice.real(0, 0.1);
    problem.site_distance = filled(sites, sites, [&](int, int) { return dice.real(0, 100); });
  }
  for (int t = 0, closed = dice.between(0, 3); t < periods && closed == 0; ++t) {
    problem.closed_after.push_back(0.5 * dice.between(0, 3));
  }
  if (sites > 1 && dice.one_in(4)) problem.travel_periods[0][1] = kInfinity;
  while (dice.one_in(3)) {
    problem.rules.promised.push_back({dice.between(0, sites - 1), dice.between(0, periods - 1), 1});
  }
}

void add_timetable_rules(Dice& dice, Problem& problem) {
  const std::array rules = {add_window, add_types, add_min_stay,
                            add_visits, add_cover, add_change_limit};
  const int surely = dice.between(0, length(rules) - 1);
  for (int at = 0; at < length(rules); ++at) {
    if (dice.one_in(4) || at == surely) rules.at(at)(dice, problem);
  }
}

void add_long_drives(Dice& dice, Problem& problem) {
  const int sites = problem.site_count();
  problem.rules.depot = {dice.between(0, sites - 1), dice.between(2, 5)};
  problem.closed_after.resize(problem.period_count());
  for (double& closed : problem.closed_after)
    closed = dice.one_in(2) ? 0.5 * dice.between(1, 3) : 0;
  problem.travel_periods =
      filled(sites, sites, [&](int j, int k) { return j == k ? 0 : 0.5 * dice.between(0, 5); });
}

Problem timetable_problem(Dice& dice) {
  const int periods = dice.between(2, 6);
  const int sites = periods > 4 ? 2 : dice.between(2, 3);
  const int units = periods == 2 ? 3 : periods + sites > 6 ? 1 + dice.between(0, 3) / 3 : 2;
  Problem problem =
      random_problem(dice, {periods, dice.between(1, 4), sites, dice.between(1, 3), units});
  if (dice.one_in(2)) add_random_rules(dice, problem);
  if (periods > 3 && dice.one_in(4)) add_long_drives(dice, problem);
  const int kinds = dice.between(0, 2);
  if (kinds != 2) add_timetable_rules(dice, problem);
  if (kinds != 0) add_visit_rules(dice, problem);
  return problem;
}

Problem budget_problem(Dice& dice) {
  const bool is_plain = dice.one_in(3);
  Problem problem = is_plain ? random_problem(dice, {3, 3, 2, 2, 3}) : timetable_problem(dice);
  if (is_plain && !dice.one_in(3)) add_random_rules(dice, problem);
  const double unit_cost = unit_types(problem.fleet).front().unit_cost;
  if (!dice.one_in(4))
    problem.rules.budget = unit_cost * dice.between(1, 2) +
                           (dice.one_in(4) ? 0 : problem.costs.access * dice.real(0, 2000));
  if (dice.one_in(2)) problem.goal = Goal::kService;
  for (Site& site : problem.sites)
    site.fixed_capacity = dice.one_in(5) ? 5.0 * dice.between(1, 8) : 0;
  if (dice.one_in(4)) {
    Reach& reach = problem.rules.reach.emplace(Reach{20.0 * dice.between(1, 4)});
    if (dice.one_in(2)) reach.uptake = {1, dice.real(0.5, 1), 0.25 * dice.between(0, 2)};
    if (dice.one_in(2))
      reach.minutes = filled(problem.customer_count(), problem.site_count(),
                             [&](int, int) { return dice.between(0, 90); });
  }
  if (problem.goal == Goal::kService && dice.one_in(3)) {
    problem.costs.access = 0;
    problem.costs.unmet = 1;
  }
  if (dice.one_in(5)) problem.fairness = dice.real(0, 1);
  return problem;
}

void make_demand_sparse(Dice& dice, Problem& problem) {
  std::ranges::fill(problem.demand.low.cells(), 0);
  std::ranges::fill(problem.demand.high.cells(), 2);
  problem.demand.mad = {};
  for (Matrix<double>& sample : problem.demand.samples) {
    for (double& visits : sample.cells()) visits = dice.one_in(3) ? dice.between(1, 2) : 0;
  }
  problem.fleet.capacity = 0.5 * dice.between(1, 9);
  problem.fleet.unit_cost /= 20;
}

Problem village_round(int seed) {
  constexpr int kStops = 24;
  constexpr int kPeriods = 60;
  Dice dice(seed);
  Problem problem;
  std::vector<std::pair<double, double>> points;
  for (int j = 0; j < kStops; ++j) {
    const auto [x, y] = j % 3 == 0 ? std::pair(0.0, 0.0) : points.back();
    const double spread = j % 3 == 0 ? 12 : 1.5;
    const double east = dice.real(-spread, spread);
    points.emplace_back(x + east, y + dice.real(-spread, spread));
    problem.sites.emplace_back().id = std::to_string(j);
    problem.customers.emplace_back().id = std::to_string(j);
  }
  problem.distance = problem.travel_periods = Matrix<double>(kStops, kStops);
  for (int j = 0; j < kStops; ++j) {
    for (int k = 0; k < kStops; ++k) {
      problem.distance[j][k] =
          std::hypot(points[j].first - points[k].first, points[j].second - points[k].second);
      problem.travel_periods[j][k] = std::round(problem.distance[j][k] / 15);
    }
  }
  problem.site_distance = problem.distance;
  for (int t = 0; t < kPeriods; ++t) problem.periods.push_back(std::to_string(t));
  problem.fleet = {.capacity = 10, .unit_cost = 300};
  problem.costs = {.access = 4, .unmet = 12, .per_km = 0.8};
  problem.rules.depot = {0, 12};
  problem.demand.window = kPeriods;
  for (int sample = 0; sample < 4; ++sample) {
    for (double& demand : problem.demand.samples.emplace_back(1, kStops).cells())
      demand = dice.between(4, 18);
  }
  return problem;
}

Problem wide_map(Dice& dice, int places, int periods) {
  Problem problem = random_problem(dice, {periods, places, places, 1, 1});
  const Matrix<double> points =
      filled(places, 2, [&](int, int) { return dice.real(0, 5 * std::sqrt(places)); });
  problem.site_distance = problem.distance = filled(places, places, [&](int j, int k) {
    return std::hypot(points[j][0] - points[k][0], points[j][1] - points[k][1]);
  });
  problem.travel_periods =
      filled(places, places, [&](int j, int k) { return std::floor(problem.distance[j][k] / 12); });
  problem.fleet = {.capacity = 20, .unit_cost = 100.0 * periods};
  problem.costs = {.access = 2, .unmet = 25, .moving = 1};
  problem.demand = {};
  for (int sample = 0; sample < 3; ++sample)
    problem.demand.samples.push_back(
        filled(periods, places, [&](int, int i) { return dice.real(0, 1 + i % 5); }));
  return problem;
}

Model random_model(Dice& dice) {
  Model model{.name = static_cast<ModelName>(dice.between(0, 2))};
  if (model.name == ModelName::kWasserstein) model.radius = dice.real(0, dice.one_in(2) ? 10 : 100);
  model.cvar_weight = 0.5 * dice.between(0, 2);
  model.cvar_level = dice.real(0, 0.95);
  return model;
}

}  // namespace waystop::testing
