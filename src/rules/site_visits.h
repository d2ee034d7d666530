#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// A site has a least and a greatest number of periods in which any unit serves there.
class SiteVisits : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override {
    return "a site's min_periods or max_periods";
  }

  void validate(const Problem& problem) const override {
    for (int j = 0; j < problem.site_count(); ++j) {
      const Site& site = problem.sites[j];
      check_units(site.min_periods, fmt::format("sites[{}].min_periods", j));
      check_units(site.max_periods.value_or(0), fmt::format("sites[{}].max_periods", j));
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    const int periods = problem.period_count();
    for (int j = 0; j < problem.site_count(); ++j) {
      const Site& site = problem.sites[j];
      const int most = site.max_periods.value_or(periods);
      if (site.min_periods == 0 && most >= periods) continue;
      builder.add_row(
          {{{{j}, std::vector(periods, 1)}}, site.min_periods, most < periods ? most : kAnyNumber});
    }
  }

  void check(const Inspection& at) const override {
    for (int j = 0; j < at.problem.site_count(); ++j) {
      const Site& site = at.problem.sites[j];
      if (site.min_periods == 0 && !site.max_periods) continue;
      int visited = 0;
      for (int t = 0; t < at.counts.rows(); ++t) visited += at.counts[t][j] > 0 ? 1 : 0;
      if (visited < site.min_periods) {
        at.report(
            "site-visits", "",
            "site {} is served in {}, but its min_periods is {}; send a unit there more often",
            at.site(j), counted(visited, "period"), site.min_periods);
      }
      if (site.max_periods && visited > *site.max_periods) {
        at.report("site-visits", "",
                  "site {} is served in {}, but its max_periods is {}; drop a stop there",
                  at.site(j), counted(visited, "period"), *site.max_periods);
      }
    }
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return 2 * problem.site_count();
  }
  void lift(Problem& problem, int clause) const override {
    Site& site = problem.sites[clause / 2];
    if (clause % 2 == 0) site.min_periods = 0;
    if (clause % 2 == 1) site.max_periods.reset();
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    const Site& site = problem.sites[clause / 2];
    return clause % 2 == 0
               ? fmt::format("min_periods = {} at {}", site.min_periods, quote(site.id))
               : fmt::format("max_periods = {} at {}", site.max_periods.value(), quote(site.id));
  }
};

}  // namespace waystop::rules
