#pragma once

#include "model/reach.h"
#include "rules/rule.h"

namespace waystop::rules {

/// A building serves at its site whenever that is open, with no unit.
class Buildings : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "a site's fixed_capacity"; }

  void validate(const Problem& problem) const override {
    for (int j = 0; j < problem.site_count(); ++j)
      check_amount(problem.sites[j].fixed_capacity, fmt::format("sites[{}].fixed_capacity", j));
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (int j = 0; j < problem.site_count(); ++j) {
      for (int t = 0; t < problem.period_count(); ++t) {
        if (building_serves(problem.sites[j], t))
          builder.add_building(t, j, problem.sites[j].fixed_capacity);
      }
    }
  }
};

}  // namespace waystop::rules
