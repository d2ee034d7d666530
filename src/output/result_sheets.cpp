#include "output/result_sheets.h"

#include <cmath>

#include "model/calendar.h"
#include "model/money_words.h"
#include "model/unit_types.h"
#include "model/visits.h"
#include "output/accounts.h"
#include "output/result_json.h"
#include "support/numbers.h"

namespace waystop {

Sheet schedule_sheet(const Problem& problem, const Plan& plan) {
  Sheet sheet{"schedule", {"unit", "period", "site", "name", "lat", "lon"}};
  const bool typed = !problem.fleet.types.empty();
  if (typed) sheet.header.emplace_back("type");
  const Place nowhere;
  for (const Unit& unit : plan.units) {
    for (int t = 0; t < problem.period_count(); ++t) {
      const Place& place = unit.stops[t] == kNotServing ? nowhere : problem.sites[unit.stops[t]];
      sheet.rows.push_back({unit.id, problem.periods[t], place.id, place.label(),
                            place.lat.value_or(NAN), place.lon.value_or(NAN)});
      if (typed) sheet.rows.back().emplace_back(unit.type);
    }
  }
  return sheet;
}

Sheet timetable_sheet(const Problem& problem, const Plan& plan) {
  Sheet sheet{"timetable", {"period"}};
  for (const std::string& period : problem.periods) sheet.rows.push_back({period});
  for (const Unit& unit : plan.units) {
    sheet.header.push_back("unit " + unit_name(unit));
    for (int t = 0; t < problem.period_count(); ++t) {
      sheet.rows[t].emplace_back(
          unit.stops[t] == kNotServing ? "" : problem.sites[unit.stops[t]].label());
    }
  }
  return sheet;
}

Sheet costs_sheet(const Input& input, const Plan& plan, const Evaluation& evaluation) {
  Sheet sheet{"costs", {"part", "cost", "a year", "for each visit", "currency"}};
  const double a_year = input.money.horizons_a_year > 0 ? input.money.horizons_a_year : NAN;
  const double a_visit = money_per_visit(evaluation).value_or(NAN) / evaluation.cost.money();
  for (const auto& [name, value] : money_by_part(input.problem, plan, evaluation))
    sheet.rows.push_back({name, value, a_year * value, a_visit * value, input.money.currency});
  for (const auto& [name, value] : objective_by_part(input.money, evaluation))
    sheet.rows.push_back({name, value, NAN, NAN, ""});
  return sheet;
}

Sheet unserved_sheet(const Input& input, const Score& score) {
  const Problem& problem = input.problem;
  const int window = problem.demand.window;
  Sheet sheet{"unserved", {"place", "name", "period", "demand", "unserved"}};
  for (int i = 0; i < problem.customer_count(); ++i) {
    for (int t = 0; t < problem.window_count(); ++t) {
      sheet.rows.push_back({problem.customers[i].id, problem.customers[i].label(),
                            span_name(input, {t * window, (t + 1) * window}), score.demand[t][i],
                            score.unserved[t][i]});
    }
  }
  return sheet;
}

Sheet load_sheet(const Problem& problem, const Plan& plan, const Score& score) {
  Sheet sheet{"load", {"unit", "period", "site", "served", "share_of_capacity"}};
  const bool typed = !problem.fleet.types.empty();
  if (typed) sheet.header.emplace_back("type");
  for (int at = 0; at < length(plan.units); ++at) {
    const Unit& unit = plan.units[at];
    for (int t = 0; t < problem.period_count(); ++t) {
      sheet.rows.push_back({unit.id, problem.periods[t],
                            unit.stops[t] == kNotServing ? "" : problem.sites[unit.stops[t]].id,
                            score.load[at][t],
                            score.load[at][t] / capacity_of(problem.fleet, unit)});
      if (typed) sheet.rows.back().emplace_back(unit.type);
    }
  }
  return sheet;
}

Sheet outcomes_sheet(const Score& score) {
  Sheet sheet{"outcomes", {"horizon", "cost"}};
  for (const double cost : score.outcomes.costs)
    sheet.rows.push_back({length(sheet.rows) + 1.0, cost});
  return sheet;
}

Sheet comparison_sheet(const Comparison& comparison) {
  Sheet sheet{
      "compare",
      {"name", "radius", "units", "promised", "realised", "margin", "worst_tenth", "unserved_share",
       "disappointment", "extra", "extra_margin", "within_noise", "gap", "money"}};
  for (const Contender& one : comparison.contenders) {
    sheet.rows.push_back({one.name, one.model ? one.model->radius : NAN, one.units, one.promised,
                          one.realised.mean(), one.realised.margin(), one.realised.worst(0.1),
                          one.unserved_share, one.disappointment, one.extra.mean(),
                          one.extra.margin(), one.within_noise() ? "yes" : "no", one.gap,
                          one.money});
  }
  return sheet;
}

Sheet backtest_sheet(const Problem& problem, const Comparison& comparison) {
  Sheet sheet{"backtest", {"horizon", "date", "name", "cost"}};
  for (int at = 0; at < length(comparison.horizons); ++at) {
    const int s = comparison.horizons[at];
    for (const Contender& one : comparison.contenders) {
      sheet.rows.push_back({s + 1.0, problem.demand.dates.empty() ? "" : problem.demand.dates[s],
                            one.name, one.realised.costs[at]});
    }
  }
  return sheet;
}

Sheet sweep_sheet(const Problem& problem, const Sweep& sweep) {
  Sheet sheet{"sweep"};
  for (const Axis& axis : sweep.axes) sheet.header.push_back(axis.setting);
  sheet.header.insert(sheet.header.end(),
                      {"status", "fleet_size", "objective", "lower_bound", "gap", "fleet_cost",
                       "moving_cost", "demand_cost", "served", "unserved", "share_served"});
  for (const UnitType& type : problem.fleet.types) sheet.header.push_back("fleet_size." + type.id);
  sheet.header.insert(sheet.header.end(), {"money", "money_a_year"});
  for (const auto& [values, solution] : sweep.points) {
    std::vector<Sheet::Cell>& row = sheet.rows.emplace_back(values.begin(), values.end());
    row.emplace_back(solution ? to_string(solution->status) : "no_plan");
    if (solution) {
      const CostParts& cost = solution->evaluation.cost;
      const Service& service = solution->evaluation.service;
      row.insert(row.end(), {1.0 * length(solution->plan.units), solution->objective(),
                             solution->lower_bound, solution->gap(), cost.fleet, cost.moving,
                             cost.demand, service.served, service.unserved, service.share()});
      for (const UnitType& type : problem.fleet.types)
        row.emplace_back(
            static_cast<double>(std::ranges::count(solution->plan.units, type.id, &Unit::type)));
      row.insert(row.end(), {cost.money(), sweep.money.horizons_a_year > 0
                                               ? for_stated_time(sweep.money, cost.money())
                                               : NAN});
    }
    row.resize(sheet.header.size(), NAN);
  }
  return sheet;
}

}  // namespace waystop
