#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// A unit pays for the distance that it drives. Where that is not known, it cannot drive.
class DrivingCost : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "costs.per_km"; }

  void validate(const Problem& problem) const override {
    check_amount(problem.costs.per_km, "costs.per_km");
    if (!problem.site_distance.empty()) {
      check_matrix(problem.site_distance, Shape::between_sites(problem), "site_distance");
    } else if (problem.costs.per_km > 0) {
      refuse("costs.per_km needs site_distance, the distance driven [from site][to site]");
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (problem.costs.per_km > 0)
      builder.set_driving_cost(problem.costs.per_km, problem.site_distance);
  }
};

}  // namespace waystop::rules
