#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// No unit serves at a site while it is closed.
class OpeningHours : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "a site's opening hours"; }

  void validate(const Problem& problem) const override {
    for (int j = 0; j < problem.site_count(); ++j) {
      check_flags(problem, problem.sites[j].open, fmt::format("sites[{}].open", j));
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for_each_closure(problem, [&](int t, int j) { builder.limit_units(t, j, 0); });
  }

  void check(const Inspection& at) const override {
    for_each_closure(at.problem, [&](int t, int j) {
      const bool goes_on = t > 0 && at.counts[t - 1][j] > 0 && !at.problem.sites[j].open[t - 1];
      if (at.counts[t][j] == 0 || goes_on) return;
      at.report("closed", "", "{}, when it is closed; move the stop", at.occupancy(t, j));
    });
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return problem.site_count() * problem.period_count();
  }
  void lift(Problem& problem, int clause) const override {
    std::vector<bool>& open = problem.sites[clause / problem.period_count()].open;
    if (!open.empty()) open[clause % problem.period_count()] = true;
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    return fmt::format("the hours of {}, which is closed in period {}",
                       quote(problem.sites[clause / problem.period_count()].id),
                       quote(problem.periods[clause % problem.period_count()]));
  }

 private:
  template <typename Task>
  static void for_each_closure(const Problem& problem, const Task& visit) {
    for (int j = 0; j < problem.site_count(); ++j) {
      const std::vector<bool>& open = problem.sites[j].open;
      for (int t = 0; t < length(open); ++t) {
        if (!open[t]) visit(t, j);
      }
    }
  }
};

}  // namespace waystop::rules
