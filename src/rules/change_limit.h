#pragma once

#include <map>

#include "rules/rule.h"

namespace waystop::rules {

/// At most so many of the current stops, each a unit of any type and a period, are given up.
class ChangeLimit : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "a limit on changes"; }

  void validate(const Problem& problem) const override {
    const Rules& rules = problem.rules;
    check_stops(problem, rules.current, "rules.current");
    check_count(stop_count(problem), kAnyNumber, "stops in rules.current");
    check_units(rules.max_changes.value_or(0), "rules.max_changes");
    if (rules.max_changes && rules.current.empty()) {
      refuse(
          "rules.max_changes needs rules.current, the stops of the plan in use; list them, or "
          "drop it and give --current PLAN --max-changes {}",
          *rules.max_changes);
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    const std::optional<int> most = problem.rules.max_changes;
    if (most == 0) {
      const CountRow all = kept_stops(problem);
      for (const CountRow::Group& group : all.groups) {
        for (int t = 0; t < length(group.caps); ++t)
          builder.require_units(t, group.sites.front(), group.caps[t]);
      }
    } else if (most && *most < stop_count(problem)) {
      CountRow row = kept_stops(problem);
      row.lower = static_cast<int>(stop_count(problem)) - *most;
      builder.add_row(std::move(row));
    }
  }

  void check(const Inspection& at) const override {
    const std::optional<int> most = at.problem.rules.max_changes;
    if (!most) return;
    const long long changes = stop_count(at.problem) - kept_stops(at.problem).value(at.counts);
    if (changes <= *most) return;
    at.report(
        "max-changes", "rules.max_changes",
        "the plan gives up {} of the current plan, but max_changes is {}; keep more of them or "
        "raise the limit",
        counted(changes, "stop"), *most);
  }

  [[nodiscard]] int clause_count(const Problem& /*problem*/) const override { return 1; }
  void lift(Problem& problem, int /*clause*/) const override { problem.rules.max_changes.reset(); }
  [[nodiscard]] std::string describe(const Problem& problem, int /*clause*/) const override {
    return fmt::format("at most {} to the current plan",
                       counted(problem.rules.max_changes.value(), "change"));
  }

 private:
  static long long stop_count(const Problem& problem) {
    long long count = 0;
    for (const Promise& stop : problem.rules.current) count += stop.units;
    return count;
  }

  /// A row whose value is the number of current stops that a plan keeps.
  static CountRow kept_stops(const Problem& problem) {
    std::map<int, std::vector<int>> by_site;
    for (const auto& [site, period, units] : problem.rules.current) {
      by_site.try_emplace(site, problem.periods.size()).first->second[period] += units;
    }
    CountRow row;
    for (auto& [site, units] : by_site) row.groups.push_back({{site}, std::move(units)});
    return row;
  }
};

}  // namespace waystop::rules
