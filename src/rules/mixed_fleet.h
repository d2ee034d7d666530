#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// Units come in types, each with its own capacity, cost and limits on number.
class MixedFleet : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "fleet.types"; }

  void validate(const Problem& problem) const override {
    const Fleet& fleet = problem.fleet;
    if (fleet.types.empty()) return check_type(unit_types(fleet).front(), "fleet");
    if (fleet.capacity != 0 || fleet.unit_cost != 0) {
      refuse(bad_value("fleet.types"),
             "each of fleet.types has its own capacity and unit_cost; drop those of the fleet");
    }
    check_count(length(fleet.types), kMaxUnitTypes, "fleet.types");
    int least = 0;
    for (int at = 0; at < length(fleet.types); ++at) {
      const UnitType& type = fleet.types[at];
      const std::string key = fmt::format("fleet.types[{}]", at);
      if (type.id.empty() || find_type(fleet.types, type.id) != at) {
        refuse(bad_value(key + ".id"), "{}.id is {}; give each type an id of its own", key,
               quote(type.id));
      }
      check_type(type, key);
      check_count(0LL + least + type.min_units, kMaxUnits, "units in the min_units of fleet.types");
      least += type.min_units;
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (!problem.fleet.types.empty()) builder.set_types(problem.fleet.types);
  }

  void check(const Inspection& at) const override {
    const std::vector<UnitType>& types = at.problem.fleet.types;
    for (int index = 0; index < length(types); ++index) {
      const UnitType& type = types[index];
      const auto units = std::ranges::count_if(
          at.plan.units, [&](const Unit& unit) { return find_type(types, unit.type) == index; });
      if (type.max_units && units > *type.max_units) {
        at.report(
            "fleet-size", "fleet.types",
            "the plan has {} of type {}, but its max_units is {}; drop one or raise the limit",
            counted(units, "unit"), quote(type.id), *type.max_units);
      }
      if (units < type.min_units) {
        at.report("fleet-size", "fleet.types",
                  "the plan has {} of type {}, but its min_units is {}; add one or lower the limit",
                  counted(units, "unit"), quote(type.id), type.min_units);
      }
    }
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return 2 * length(problem.fleet.types);
  }
  void lift(Problem& problem, int clause) const override {
    UnitType& type = problem.fleet.types[clause / 2];
    if (clause % 2 == 0) type.min_units = 0;
    if (clause % 2 == 1) type.max_units.reset();
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    const UnitType& type = problem.fleet.types[clause / 2];
    return clause % 2 == 0
               ? fmt::format("min_units = {} of type {}", type.min_units, quote(type.id))
               : fmt::format("max_units = {} of type {}", type.max_units.value(), quote(type.id));
  }

 private:
  static void check_type(const UnitType& type, const std::string& key) {
    if (!(type.capacity > 0)) {
      refuse(bad_value(key + ".capacity"),
             "{}.capacity is {}; give the demand that a unit serves in a period, above 0", key,
             type.capacity);
    }
    check_amount(type.capacity, key + ".capacity");
    check_amount(type.unit_cost, key + ".unit_cost");
    check_units(type.min_units, key + ".min_units");
    check_units(type.max_units.value_or(0), key + ".max_units");
  }
};

}  // namespace waystop::rules
