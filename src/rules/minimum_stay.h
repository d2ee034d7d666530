#pragma once

#include "model/visits.h"
#include "rules/rule.h"

namespace waystop::rules {

/// Each stay of a unit at a site lasts at least so many periods.
class MinimumStay : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.min_stay"; }

  void validate(const Problem& problem) const override {
    if (problem.rules.min_stay >= 1 && problem.rules.min_stay <= problem.period_count()) return;
    refuse(bad_value("rules.min_stay"),
           "rules.min_stay is {} periods; use from 1 to the horizon's {}", problem.rules.min_stay,
           problem.period_count());
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (problem.rules.min_stay > 1) builder.set_min_stay(problem.rules.min_stay);
  }

  void check(const Inspection& at) const override {
    for (const Unit& unit : at.plan.units) {
      for (const Visit& visit : visits_of(unit.stops)) {
        if (visit.periods() >= at.problem.rules.min_stay) continue;
        at.report("min-stay", "rules.min_stay",
                  "unit {} stops at {} for less than the rules.min_stay of {}; stay longer or drop "
                  "the stop",
                  quote(unit.id), at.stop(unit, visit.start),
                  counted(at.problem.rules.min_stay, "period"));
      }
    }
  }

  [[nodiscard]] int clause_count(const Problem& /*problem*/) const override { return 1; }
  void lift(Problem& problem, int /*clause*/) const override { problem.rules.min_stay = 1; }
  [[nodiscard]] std::string describe(const Problem& problem, int /*clause*/) const override {
    return fmt::format("the minimum stay of {}", counted(problem.rules.min_stay, "period"));
  }
};

}  // namespace waystop::rules
