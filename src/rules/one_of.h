#pragma once

#include <set>

#include "model/patterns.h"
#include "rules/rule.h"

namespace waystop::rules {

/// Of each list of sites, such as a village's, at least one is served.
class OneOf : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.one_of"; }

  void validate(const Problem& problem) const override {
    const auto is_site = [&](int j) { return j >= 0 && j < problem.site_count(); };
    for (int at = 0; at < length(problem.rules.one_of); ++at) {
      const std::vector<int>& sites = problem.rules.one_of[at];
      if (std::ranges::all_of(sites, is_site)) continue;
      refuse(bad_value("rules.one_of"), "rules.one_of[{}] must be a list of sites", at);
    }
  }

  /// An empty list asks for nothing.
  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (const std::vector<int>& sites : problem.rules.one_of) {
      const std::set<int> distinct(sites.begin(), sites.end());
      if (!sites.empty())
        builder.add_row(
            {{{{distinct.begin(), distinct.end()}, std::vector(problem.periods.size(), 1)}}, 1});
    }
  }

  void check(const Inspection& at) const override {
    const auto visits = visits_by_site(at.plan, at.problem.site_count());
    for (int clause = 0; clause < clause_count(at.problem); ++clause) {
      const std::vector<int>& sites = at.problem.rules.one_of[clause];
      if (sites.empty() || std::ranges::any_of(sites, [&](int j) { return !visits[j].empty(); }))
        continue;
      at.report("one-of", "rules.one_of", "the plan lacks {}; send a unit there",
                describe(at.problem, clause));
    }
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return length(problem.rules.one_of);
  }
  void lift(Problem& problem, int clause) const override { problem.rules.one_of[clause].clear(); }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    std::vector<std::string> ids;
    for (const int j : problem.rules.one_of[clause]) ids.push_back(quote(problem.sites[j].id));
    return (ids.size() == 1 ? "a stop at " : "a stop at one of ") + first_few(ids);
  }
};

}  // namespace waystop::rules
