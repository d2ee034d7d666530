#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// Units may drive in the closed time between periods.
class ClosedTime : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "closed hours between periods"; }

  void validate(const Problem& problem) const override {
    if (!problem.closed_after.empty() && problem.closed_after.size() != problem.periods.size()) {
      refuse("closed_after needs one number for each of the {}",
             counted(problem.period_count(), "period"));
    }
    for (int t = 0; t < length(problem.closed_after); ++t) {
      check_amount(problem.closed_after[t], fmt::format("closed_after[{}]", t));
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (sum(problem.closed_after) > 0) builder.set_closed_time(problem.closed_after);
  }
};

}  // namespace waystop::rules
