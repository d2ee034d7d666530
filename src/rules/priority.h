#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// A customer's unserved demand costs so many times the usual.
class Priority : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "a place's priority"; }

  void validate(const Problem& problem) const override {
    for (int i = 0; i < problem.customer_count(); ++i) {
      const double priority = problem.customers[i].priority;
      check_amount(priority, fmt::format("customers[{}].priority", i));
      check_amount(priority * problem.costs.unmet,
                   fmt::format("customers[{}].priority x unmet", i));
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (int i = 0; i < problem.customer_count(); ++i) {
      if (problem.customers[i].priority != 1) builder.scale_unmet(i, problem.customers[i].priority);
    }
  }
};

}  // namespace waystop::rules
