#include "analysis/settings.h"

#include <cmath>
#include <map>
#include <set>

#include "model/calendar.h"
#include "model/limits.h"
#include "model/unit_types.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

int whole_value(const std::string& setting, double value, double most) {
  if (value != std::floor(value) || value < 0 || value > most)
    refuse("{} is {}; use whole numbers from 0 to {}", printable(setting), value, grouped(most));
  return static_cast<int>(value);
}

/// Such as "units.van".
void change_type(Fleet& fleet, const std::string& setting, double value) {
  const std::string key = setting.substr(0, setting.find('.'));
  const std::string id = setting.substr(key.size() + 1);
  const auto type = std::ranges::find(fleet.types, id, &UnitType::id);
  if (fleet.types.empty())
    refuse("{} needs a fleet with types; vary {} itself", quote(setting), quote(key));
  if (type == fleet.types.end())
    refuse("{} names no type of unit; after the dot, use {}", quote(setting), type_choices(fleet));
  if (key == "units") {
    type->max_units = type->min_units = whole_value(setting, value, kMaxUnits);
    fleet.min_units = 0;
    fleet.max_units.reset();
  } else if (key == "capacity" || key == "unit_cost") {
    (key == "capacity" ? type->capacity : type->unit_cost) = value;
  } else {
    refuse("a type has no setting {} to vary; use units, capacity or unit_cost", quote(key));
  }
}

int weeks_in(const Calendar& calendar, const std::string& setting) {
  if (!has_days(calendar) || !calendar.weekday)
    refuse("varying {} needs a project whose horizon is whole weeks, in periods of a day or less",
           setting);
  return static_cast<int>(calendar.length / kWeek);
}

/// Every stop is made once in so many weeks.
void change_round(Problem& problem, const Calendar& calendar, double value) {
  const int all = weeks_in(calendar, "weeks");
  const int weeks = whole_value("weeks", value, kMaxPeriods);
  if (weeks == 0 || all % weeks != 0)
    refuse(
        "a round of {} does not divide the horizon of {}; make calendar.horizon a multiple of "
        "each, such as \"12w\" for 2, 3 and 4",
        counted(weeks, "week"), counted(all, "week"));
  problem.rules.every = {problem.period_count() / all * weeks};
  for (Site& site : problem.sites) site.every.clear();
}

/// Only the first so many of each week's working days are worked.
void change_days(Problem& problem, const Calendar& calendar, double value) {
  const int in_a_week = problem.period_count() / weeks_in(calendar, "days");
  std::set<int> worked;
  for (int t = 0; t < in_a_week; ++t) worked.insert(time_of(calendar, t).day);
  const int days = whole_value("days", value, static_cast<double>(worked.size()));
  for (Site& site : problem.sites) {
    site.open.resize(problem.periods.size(), true);
    for (int t = 0; t < problem.period_count(); ++t)
      site.open[t] = site.open[t] && t % in_a_week < in_a_week / length(worked) * days;
  }
}

/// False if it is none of these.
bool change_rule(Problem& problem, const Calendar& calendar, const std::string& setting,
                 double value) {
  Rules& rules = problem.rules;
  if ((setting == kMaxChanges || setting == kMaxMoves) && rules.current.empty())
    refuse("varying {} needs the plan in use; give it as --current PLAN", setting);
  if (setting == kMaxChanges) {
    rules.max_changes = whole_value(setting, value, kMaxCells);
  } else if (setting == kMaxMoves) {
    rules.moves.emplace(rules.moves.value_or(MoveLimits())).max_stops =
        whole_value(setting, value, kMaxPlaces);
  } else if (setting == kBudget) {
    rules.budget = value;
  } else if (setting == "weeks") {
    change_round(problem, calendar, value);
  } else if (setting == "days") {
    change_days(problem, calendar, value);
  } else {
    return false;
  }
  return true;
}

}  // namespace

void change_setting(Problem& problem, Model& model, const Calendar& calendar,
                    const std::string& setting, double value) {
  Fleet& fleet = problem.fleet;
  const std::map<std::string, double*> numbers = {
      {"capacity", &fleet.capacity},           {"unit_cost", &fleet.unit_cost},
      {"access", &problem.costs.access},       {"unmet", &problem.costs.unmet},
      {"moving", &problem.costs.moving},       {"per_km", &problem.costs.per_km},
      {"per_shift", &problem.costs.per_shift}, {"radius", &model.radius},
      {"cvar_weight", &model.cvar_weight},     {"fairness", &problem.fairness}};
  if (setting == "units") {
    fleet.max_units = fleet.min_units = whole_value(setting, value, kMaxUnits);
  } else if (change_rule(problem, calendar, setting, value)) {
    return;
  } else if (!fleet.types.empty() && (setting == "capacity" || setting == "unit_cost")) {
    refuse("each type of unit has its own {0}; vary such as {0}.{1}", setting,
           printable(fleet.types.front().id));
  } else if (numbers.contains(setting)) {
    *numbers.at(setting) = value;
  } else if (std::ranges::count(fleet.types, setting, &UnitType::id) > 0) {
    change_type(fleet, "units." + setting, value);
  } else if (setting.find('.') != std::string::npos) {
    change_type(fleet, setting, value);
  } else {
    refuse(
        "there is no setting {} to vary; use budget, fairness, units, capacity, unit_cost, access, "
        "unmet, moving, "
        "per_km, per_shift, radius, cvar_weight, weeks, days, max_moves or max_changes, or for one "
        "type such as units.van",
        quote(setting));
  }
}

}  // namespace waystop
