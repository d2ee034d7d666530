#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// A plan spends no more money than this.
class MoneyLimit : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.budget"; }

  void validate(const Problem& problem) const override {
    check_amount(problem.rules.budget.value_or(0), "rules.budget");
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (problem.rules.budget) builder.set_budget(*problem.rules.budget);
  }

  void check(const Inspection& at) const override {
    const std::optional<double> budget = at.problem.rules.budget;
    if (!budget) return;
    const double money = at.instance.first_stage_cost(at.plan, /*as_is=*/true).money();
    if (money <= with_rounding_margin(*budget)) return;
    at.report(
        "budget", "rules.budget",
        "the plan's cost is {} over the budget; drop a unit or a day out, or raise the budget",
        *budget > 0 ? percent_at_most(money / *budget - 1) : "all");
  }

  [[nodiscard]] int clause_count(const Problem& /*problem*/) const override { return 1; }
  void lift(Problem& problem, int /*clause*/) const override { problem.rules.budget.reset(); }
  [[nodiscard]] std::string describe(const Problem& problem, int /*clause*/) const override {
    return fmt::format("the budget, which is {} for each time round",
                       amount(problem.rules.budget.value()));
  }
};

}  // namespace waystop::rules
