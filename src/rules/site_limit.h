#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// At most so many units serve at a site at once.
class SiteLimit : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "a site's max_units"; }

  void validate(const Problem& problem) const override {
    for (int j = 0; j < problem.site_count(); ++j) {
      check_units(problem.sites[j].max_units.value_or(0), fmt::format("sites[{}].max_units", j));
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (int j = 0; j < problem.site_count(); ++j) {
      const std::optional<int> most = problem.sites[j].max_units;
      for (int t = 0; most && t < problem.period_count(); ++t) builder.limit_units(t, j, *most);
    }
  }

  void check(const Inspection& at) const override {
    for (int j = 0; j < at.problem.site_count(); ++j) {
      const int most = at.problem.sites[j].max_units.value_or(kAnyNumber);
      if (most >= length(at.plan.units)) continue;
      for (int t = 0; t < at.problem.period_count(); ++t) {
        if (at.counts[t][j] <= most || (t > 0 && at.counts[t - 1][j] > most)) continue;
        at.report("site-limit", "", "{}, but its max_units is {}; move a unit elsewhere",
                  at.occupancy(t, j), most);
      }
    }
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return problem.site_count();
  }
  void lift(Problem& problem, int clause) const override {
    problem.sites[clause].max_units.reset();
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    const Site& site = problem.sites[clause];
    return fmt::format("max_units = {} at {}", site.max_units.value(), quote(site.id));
  }
};

}  // namespace waystop::rules
