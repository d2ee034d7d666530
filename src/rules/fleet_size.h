#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// The fleet has a least and a greatest size.
class FleetSize : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "a given or least fleet size"; }

  void validate(const Problem& problem) const override {
    check_units(problem.fleet.min_units, "fleet.min_units");
    check_count(problem.fleet.min_units, kMaxUnits, "units in fleet.min_units");
    check_units(problem.fleet.max_units.value_or(0), "fleet.max_units");
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (problem.fleet.min_units > 0) builder.require_fleet(problem.fleet.min_units);
    if (problem.fleet.max_units) builder.limit_fleet(*problem.fleet.max_units);
  }

  void check(const Inspection& at) const override {
    const Fleet& fleet = at.problem.fleet;
    const int units = length(at.plan.units);
    if (fleet.max_units == fleet.min_units && units != fleet.min_units) {
      at.report("fleet-size", "fleet.units",
                "the plan has {}, but fleet.units is {}; change either", counted(units, "unit"),
                fleet.min_units);
    } else if (fleet.max_units && units > *fleet.max_units) {
      at.report("fleet-size", "fleet.max_units",
                "the plan has {}, but fleet.max_units is {}; drop a unit or raise the limit",
                counted(units, "unit"), *fleet.max_units);
    } else if (units < fleet.min_units) {
      at.report("fleet-size", "fleet.min_units",
                "the plan has {}, but fleet.min_units is {}; add a unit or lower the limit",
                counted(units, "unit"), fleet.min_units);
    }
  }

  [[nodiscard]] int clause_count(const Problem& /*problem*/) const override { return 2; }
  void lift(Problem& problem, int clause) const override {
    if (clause == 0) problem.fleet.min_units = 0;
    if (clause == 1) problem.fleet.max_units.reset();
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    return clause == 0 ? fmt::format("fleet.min_units = {}", problem.fleet.min_units)
                       : fmt::format("fleet.max_units = {}", problem.fleet.max_units.value());
  }
};

}  // namespace waystop::rules
