#include "analysis/settings.h"

#include <cmath>
#include <map>

#include "model/limits.h"
#include "model/unit_types.h"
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

}  // namespace

void change_setting(Problem& problem, Model& model, const std::string& setting, double value) {
  Fleet& fleet = problem.fleet;
  const std::map<std::string, double*> numbers = {
      {"capacity", &fleet.capacity},     {"unit_cost", &fleet.unit_cost},
      {"access", &problem.costs.access}, {"unmet", &problem.costs.unmet},
      {"moving", &problem.costs.moving}, {"per_km", &problem.costs.per_km},
      {"radius", &model.radius},         {"cvar_weight", &model.cvar_weight}};
  if (setting == "units") {
    fleet.max_units = fleet.min_units = whole_value(setting, value, kMaxUnits);
  } else if (setting == kMaxChanges) {
    if (problem.rules.current.empty())
      refuse("varying max_changes needs the plan in use; give it as --current PLAN");
    problem.rules.max_changes = whole_value(setting, value, kMaxCells);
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
        "there is no setting {} to vary; use units, capacity, unit_cost, access, unmet, moving, "
        "per_km, radius, cvar_weight or max_changes, or for one type such as units.van",
        quote(setting));
  }
}

}  // namespace waystop
