#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// The goal service leaves money out of the objective, and a standard leaves nothing else in.
class Objective : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "the goal service or a standard"; }

  void validate(const Problem& problem) const override {
    if (!problem.standard) return;
    const auto [served, reached] = *problem.standard;
    if (served.has_value() == reached.has_value())
      refuse(bad_value("standard"), "standard needs one share; give either served or reached");
    const char* const key = served ? "standard.served" : "standard.reached";
    if (const double share = served.value_or(reached.value_or(0)); !(share > 0 && share <= 1))
      refuse(bad_value(key), "{} is {}; use a share above 0 and up to 1, such as 0.9", key, share);
    if (reached && !problem.rules.reach)
      refuse(bad_value(key), "{} needs to know how far people will come; give reach.within", key);
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (problem.standard) {
      builder.ignore_demand();
    } else if (problem.goal == Goal::kService) {
      builder.ignore_money();
    }
  }
};

}  // namespace waystop::rules
