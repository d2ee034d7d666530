#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// Each place's demand is cut into equal tiers, of which each counts 1 + 3 `fairness` times as much
/// as the next. The weights average 1, so a place that is served wholly or not at all costs what it
/// did.
class Fairness : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "fairness"; }

  void validate(const Problem& problem) const override {
    if (!(problem.fairness >= 0 && problem.fairness <= 1))
      refuse(bad_value("fairness"),
             "fairness is {}; use a number from 0, for the most people, to 1, for the most even",
             problem.fairness);
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (problem.fairness == 0) return;
    std::vector<double> weights = {1};
    while (length(weights) < kFairTiers)
      weights.push_back(weights.back() / (1 + 3 * problem.fairness));
    const double mean = sum(weights) / kFairTiers;
    for (double& weight : weights) weight /= mean;
    builder.set_tiers(std::move(weights));
  }
};

}  // namespace waystop::rules
