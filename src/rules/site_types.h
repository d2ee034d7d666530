#pragma once

#include "model/visits.h"
#include "rules/rule.h"

namespace waystop::rules {

/// Only some types of unit may serve at a site.
class SiteTypes : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "a site's types"; }

  void validate(const Problem& problem) const override {
    for (int j = 0; j < problem.site_count(); ++j) {
      const Site& site = problem.sites[j];
      if (!site.types) continue;
      if (problem.fleet.types.empty()) refuse("sites[{}].types needs fleet.types; list them", j);
      for (const std::string& id : *site.types) {
        if (!id.empty() && find_type(problem.fleet.types, id) >= 0) continue;
        refuse("sites[{}].types ({}) names {}; use {}", j, quote(site.id), quote(id),
               type_choices(problem.fleet));
      }
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    const std::vector<UnitType>& types = problem.fleet.types;
    for (int type = 0; type < length(types); ++type) {
      for (int j = 0; j < problem.site_count(); ++j) {
        if (!takes(problem.sites[j], types[type])) builder.bar(type, j);
      }
    }
  }

  void check(const Inspection& at) const override {
    const std::vector<UnitType>& types = at.problem.fleet.types;
    if (types.empty()) return;
    for (const Unit& unit : at.plan.units) {
      const UnitType& type = types[find_type(types, unit.type)];
      for (const Visit& stay : visits_of(unit.stops)) {
        if (takes(at.problem.sites[stay.site], type)) continue;
        at.report("site-type", "",
                  "unit {} stops at {}, where the type {} may not serve; send another type",
                  quote(unit.id), at.stop(unit, stay.start), quote(type.id));
      }
    }
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return problem.site_count();
  }
  void lift(Problem& problem, int clause) const override { problem.sites[clause].types.reset(); }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    return "the types of unit that may serve at " + quote(problem.sites[clause].id);
  }

 private:
  static bool takes(const Site& site, const UnitType& type) {
    return !site.types || std::ranges::count(*site.types, type.id) > 0;
  }
};

}  // namespace waystop::rules
