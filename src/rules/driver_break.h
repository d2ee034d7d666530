#pragma once

#include "model/visits.h"
#include "rules/rule.h"

namespace waystop::rules {

/// In a break, no unit serves or drives.
class DriverBreak : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "a break"; }

  void validate(const Problem& problem) const override {
    check_flags(problem, problem.rules.driver_break, "rules.driver_break");
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (int t = 0; t < length(problem.rules.driver_break); ++t) {
      if (problem.rules.driver_break[t]) builder.set_rest(t);
    }
  }

  void check(const Inspection& at) const override {
    const std::vector<bool>& rest = at.problem.rules.driver_break;
    if (rest.empty()) return;
    for (const Visit& visit : visits_of(at.plan)) {
      int t = visit.start;
      while (t < visit.end && !rest[t]) ++t;
      if (t == visit.end) continue;
      const Unit& unit = at.plan.units[visit.unit];
      at.report("driver-break", "rules.driver_break",
                "unit {} stops at {}, which is in the break; move the stop", quote(unit.id),
                at.stop(unit, t));
    }
  }

  [[nodiscard]] int clause_count(const Problem& /*problem*/) const override { return 1; }
  void lift(Problem& problem, int /*clause*/) const override { problem.rules.driver_break.clear(); }
  [[nodiscard]] std::string describe(const Problem& /*problem*/, int /*clause*/) const override {
    return "the break";
  }
};

}  // namespace waystop::rules
