#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// At least so many units serve at a site in a period. Two promises ask for the larger number.
class PromisedStops : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.promised"; }

  void validate(const Problem& problem) const override {
    check_stops(problem, problem.rules.promised, "rules.promised");
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (const auto& [site, period, units] : problem.rules.promised) {
      builder.require_units(period, site, units);
    }
  }

  void check(const Inspection& at) const override {
    for (const auto& [site, period, units] : at.problem.rules.promised) {
      if (at.counts[period][site] >= units) continue;
      at.report("promised", "rules.promised", "{}, but is promised {}; send a unit there",
                at.occupancy(period, site), units);
    }
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return length(problem.rules.promised);
  }
  void lift(Problem& problem, int clause) const override {
    problem.rules.promised[clause].units = 0;
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    const auto& [site, period, units] = problem.rules.promised[clause];
    return fmt::format("the promised stop{} at {} in period {}",
                       units > 1 ? " of " + counted(units, "unit") : "",
                       quote(problem.sites[site].id), quote(problem.periods[period]));
  }
};

}  // namespace waystop::rules
