#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// A unit is paid for each shift in which it serves.
class ShiftCost : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "costs.per_shift"; }

  void validate(const Problem& problem) const override {
    check_amount(problem.costs.per_shift, "costs.per_shift");
    for (int at = 0; at < length(problem.fleet.types); ++at)
      check_amount(problem.fleet.types[at].per_shift.value_or(0),
                   fmt::format("fleet.types[{}].per_shift", at));
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (int at = 0; const UnitType& type : unit_types(problem.fleet)) {
      if (const double cost = type.per_shift.value_or(problem.costs.per_shift); cost > 0)
        builder.set_shift_cost(at, cost);
      ++at;
    }
  }
};

}  // namespace waystop::rules
