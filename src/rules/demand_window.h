#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// Demand waits through a window of several periods, for a unit in any of them.
class DemandWindow : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "demand.window"; }

  void validate(const Problem& problem) const override {
    const int window = problem.demand.window;
    if (window >= 1 && problem.period_count() % window == 0) return;
    refuse("demand.window is {}; use a number of periods that divides the horizon of {}", window,
           counted(problem.period_count(), "period"));
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (problem.demand.window > 1) builder.set_window(problem.demand.window);
  }
};

}  // namespace waystop::rules
