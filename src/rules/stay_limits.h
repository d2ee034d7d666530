#pragma once

#include "model/visits.h"
#include "rules/rule.h"

namespace waystop::rules {

/// Each visit of a unit to a site lasts at least, and at most, so many periods.
class StayLength : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.min_stay or max_stay"; }

  void validate(const Problem& problem) const override {
    const auto check = [&](std::optional<int> periods, int most, const std::string& key) {
      if (!periods || (*periods >= 1 && *periods <= most)) return;
      refuse(bad_value(key), "{} is {} periods; use from 1 to the horizon's {}", key, *periods,
             problem.period_count());
    };
    check(problem.rules.min_stay, problem.period_count(), "rules.min_stay");
    check(problem.rules.max_stay, kAnyNumber, "rules.max_stay");
    for (int j = 0; j < problem.site_count(); ++j) {
      check(problem.sites[j].min_stay, problem.period_count(),
            fmt::format("sites[{}].min_stay", j));
      check(problem.sites[j].max_stay, kAnyNumber, fmt::format("sites[{}].max_stay", j));
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (int j = 0; j < problem.site_count(); ++j) builder.set_stay(j, limits_at(problem, j));
  }

  void check(const Inspection& at) const override {
    for (const Visit& visit : visits_of(at.plan)) {
      const Unit& unit = at.plan.units[visit.unit];
      const Site& site = at.problem.sites[visit.site];
      const auto [least, most] = limits_at(at.problem, visit.site);
      if (visit.periods() < least) {
        at.report(
            "min-stay", site.min_stay ? "" : "rules.min_stay",
            "unit {} stops at {} for less than the {}min_stay of {}; stay longer or drop the stop",
            quote(unit.id), at.stop(unit, visit.start), site.min_stay ? "site's " : "rules.",
            counted(least, "period"));
      }
      if (visit.periods() > most) {
        at.report("max-stay", site.max_stay ? "" : "rules.max_stay",
                  "unit {} stops at {} for more than the {}max_stay of {}; leave sooner",
                  quote(unit.id), at.stop(unit, visit.start), site.max_stay ? "site's " : "rules.",
                  counted(most, "period"));
      }
    }
  }

  /// The least and the most: first the general ones, and then each site's.
  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return 2 + 2 * problem.site_count();
  }
  void lift(Problem& problem, int clause) const override {
    if (clause == 0) problem.rules.min_stay = 1;
    if (clause == 1) problem.rules.max_stay.reset();
    if (clause < 2) return;
    Site& site = problem.sites[clause / 2 - 1];
    if (clause % 2 == 0 && site.min_stay) site.min_stay = 1;
    if (clause % 2 == 1 && site.max_stay) site.max_stay = problem.period_count();
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    const bool is_least = clause % 2 == 0;
    const char* const kind = is_least ? "minimum" : "maximum";
    if (clause < 2)
      return fmt::format(
          "the {} stay of {}", kind,
          counted(is_least ? problem.rules.min_stay : problem.rules.max_stay.value(), "period"));
    const auto [least, most] = limits_at(problem, clause / 2 - 1);
    return fmt::format("the {} stay of {} at {}", kind, counted(is_least ? least : most, "period"),
                       quote(problem.sites[clause / 2 - 1].id));
  }

 private:
  static StayLimits limits_at(const Problem& problem, int j) {
    const Site& site = problem.sites[j];
    const int most = site.max_stay.value_or(problem.rules.max_stay.value_or(kAnyNumber));
    return {site.min_stay.value_or(problem.rules.min_stay),
            most < problem.period_count() ? most : kAnyNumber};
  }
};

}  // namespace waystop::rules
