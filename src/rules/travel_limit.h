#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// Nobody is served from farther than a limit, which includes its own value.
class TravelLimit : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.travel_limit"; }

  void validate(const Problem& problem) const override {
    check_amount(problem.rules.travel_limit.value_or(0), "rules.travel_limit");
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    const std::optional<double> limit = problem.rules.travel_limit;
    for (int i = 0; limit && i < problem.customer_count(); ++i) {
      for (int j = 0; j < problem.site_count(); ++j) {
        if (problem.distance[i][j] > *limit) builder.forbid_access(i, j);
      }
    }
  }
};

}  // namespace waystop::rules
