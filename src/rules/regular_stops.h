#pragma once

#include <fmt/ranges.h>

#include "model/patterns.h"
#include "rules/rule.h"

namespace waystop::rules {

/// A site that is served at all has one time, one length and one repeat.
class RegularStops : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.every"; }

  void validate(const Problem& problem) const override {
    const auto check = [&](std::span<const int> repeats, const std::string& key) {
      for (const int repeat : repeats) {
        if (repeat >= 1 && problem.period_count() % repeat == 0) continue;
        refuse(bad_value(key), "{} is {} periods; use a number that divides the horizon's {}", key,
               repeat, problem.period_count());
      }
    };
    check(problem.rules.every, "rules.every");
    for (int j = 0; j < problem.site_count(); ++j)
      check(problem.sites[j].every, fmt::format("sites[{}].every", j));
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (int j = 0; j < problem.site_count(); ++j) {
      if (std::vector<int> repeats = repeats_at(problem, j); !repeats.empty())
        builder.set_repeats(j, std::move(repeats));
    }
  }

  void check(const Inspection& at) const override {
    const Problem& problem = at.problem;
    for (const std::vector<Visit>& visits : visits_by_site(at.plan, problem.site_count())) {
      if (visits.empty()) continue;
      const int j = visits.front().site;
      const std::vector<int> repeats = repeats_at(problem, j);
      if (repeats.empty() ||
          pattern_of(visits, repeats, problem.period_count(), shift_length(problem)))
        continue;
      std::vector<std::string> starts;
      for (const Visit& visit : visits) starts.push_back(at.period(visit.start));
      at.report("irregular", problem.sites[j].every.empty() ? "rules.every" : "",
                "site {} is served from {}, which is no pattern that it may have; make its "
                "visits equally long and equally far apart, each by one unit in one shift",
                at.site(j), first_few(starts));
    }
  }

  /// The general rule, and then each site's own.
  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return 1 + problem.site_count();
  }
  void lift(Problem& problem, int clause) const override {
    if (clause == 0) return problem.rules.every.clear();
    // With a general rule, a site that lost its own would only fall under that.
    std::vector<int>& own = problem.sites[clause - 1].every;
    if (problem.rules.every.empty()) own.clear();
    if (!own.empty()) own.insert(own.end(), problem.rules.every.begin(), problem.rules.every.end());
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    if (clause == 0)
      return fmt::format("regular visits, every {} periods",
                         fmt::join(problem.rules.every, " or "));
    return fmt::format("regular visits to {}, every {} periods",
                       quote(problem.sites[clause - 1].id),
                       fmt::join(repeats_at(problem, clause - 1), " or "));
  }
};

}  // namespace waystop::rules
