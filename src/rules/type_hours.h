#pragma once

#include "model/visits.h"
#include "rules/rule.h"

namespace waystop::rules {

/// The units of a type serve only in its hours. `MixedFleet` hands those over with the types.
class TypeHours : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "a type's hours"; }

  void validate(const Problem& problem) const override {
    for (int at = 0; at < length(problem.fleet.types); ++at)
      check_flags(problem, problem.fleet.types[at].open, fmt::format("fleet.types[{}].open", at));
  }

  void compile(const Problem& /*problem*/, InstanceBuilder& /*builder*/) const override {}

  void check(const Inspection& at) const override {
    const std::vector<UnitType>& types = at.problem.fleet.types;
    if (types.empty()) return;
    for (const Visit& visit : visits_of(at.plan)) {
      const Unit& unit = at.plan.units[visit.unit];
      const UnitType& type = types[find_type(types, unit.type)];
      int t = visit.start;
      while (t < visit.end && (type.open.empty() || type.open[t])) ++t;
      if (t == visit.end) continue;
      at.report("off-duty", "fleet.types",
                "unit {} stops at {}, outside the hours of the type {}; move the stop, or send "
                "another type",
                quote(unit.id), at.stop(unit, t), quote(type.id));
    }
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return length(problem.fleet.types);
  }
  void lift(Problem& problem, int clause) const override {
    problem.fleet.types[clause].open.clear();
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    return "the hours of the type " + quote(problem.fleet.types[clause].id);
  }
};

}  // namespace waystop::rules
