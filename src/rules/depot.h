#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// Every unit leaves the depot as a shift starts, and is back as it ends.
class DepotShifts : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.depot"; }

  void validate(const Problem& problem) const override {
    const std::optional<Depot>& depot = problem.rules.depot;
    for (int at = 0; at < length(problem.fleet.types); ++at) {
      const std::optional<int> own = problem.fleet.types[at].depot;
      if (!own || (depot && *own >= 0 && *own < problem.site_count())) continue;
      refuse(bad_value("rules.depot"),
             "fleet.types[{}].depot must be a site, and needs rules.depot, which gives the shift",
             at);
    }
    if (!depot) return;
    if (depot->site < 0 || depot->site >= problem.site_count())
      refuse("rules.depot.site must be a site");
    if (depot->every.value_or(1) < 1) {
      refuse(bad_value("rules.depot.every"),
             "rules.depot.every must be the number of periods in a shift, 1 or more");
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (const std::optional<Depot>& depot = problem.rules.depot) {
      builder.set_shifts(depot->site, depot->every.value_or(problem.period_count()));
    }
  }

  void check(const Inspection& at) const override {
    if (!at.problem.rules.depot) return;
    for (const Unit& unit : at.plan.units) {
      for (int start = 0; start < length(unit.stops); start = at.instance.travel.shift_end(start)) {
        check_shift(at, unit, start);
      }
    }
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return problem.rules.depot ? 1 : 0;
  }
  void lift(Problem& problem, int /*clause*/) const override {
    problem.rules.depot.reset();
    for (UnitType& type : problem.fleet.types) type.depot.reset();
  }
  [[nodiscard]] std::string describe(const Problem& problem, int /*clause*/) const override {
    if (std::ranges::any_of(problem.fleet.types,
                            [](const UnitType& type) { return type.depot.has_value(); }))
      return "the drives from and to the depots";
    return "the drive from and to the depot " +
           quote(problem.sites[problem.rules.depot.value().site].id);
  }

 private:
  static void check_shift(const Inspection& at, const Unit& unit, int first) {
    int last = at.instance.travel.shift_end(first) - 1;
    while (first <= last && unit.stops[first] == kNotServing) ++first;
    while (first <= last && unit.stops[last] == kNotServing) --last;
    if (first > last) return;
    const Travel& travel = at.instance.travel_of(unit);
    const int depot = travel.depot().value();
    if (!travel.can_start(first, unit.stops[first])) {
      at.report("depot", "rules.depot",
                "unit {} cannot get from the depot {} to {}: {}; start later or nearer",
                quote(unit.id), at.site(depot), at.stop(unit, first),
                at.move_needs(depot, unit.stops[first]));
    }
    if (!travel.can_end(last, unit.stops[last])) {
      at.report("depot", "rules.depot",
                "unit {} cannot get back to the depot {} from {}: {}; leave earlier or stay nearer",
                quote(unit.id), at.site(depot), at.stop(unit, last),
                at.move_needs(unit.stops[last], depot));
    }
  }
};

}  // namespace waystop::rules
