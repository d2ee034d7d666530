#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// A unit pays for each period in which it serves at a site.
class SiteFee : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "a site's fee"; }

  void validate(const Problem& problem) const override {
    for (int j = 0; j < problem.site_count(); ++j) {
      check_amount(problem.sites[j].fee, fmt::format("sites[{}].fee", j));
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (int j = 0; j < problem.site_count(); ++j) {
      if (problem.sites[j].fee > 0) builder.add_fee(j, problem.sites[j].fee);
    }
  }
};

}  // namespace waystop::rules
