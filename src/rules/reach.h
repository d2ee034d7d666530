#pragma once

#include "model/reach.h"
#include "rules/rule.h"

namespace waystop::rules {

/// People come only so far, and perhaps ever fewer of them on the way to that limit.
class ReachLimit : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.reach"; }

  void validate(const Problem& problem) const override {
    if (!problem.rules.reach) return;
    const auto& [within, uptake, minutes] = *problem.rules.reach;
    check_amount(within, "rules.reach.within");
    if (!minutes.empty())
      check_matrix(minutes,
                   {problem.customer_count(), problem.site_count(), "[customer][site]", true},
                   "rules.reach.minutes");
    const auto is_share = [](double share) { return share >= 0 && share <= 1; };
    if (uptake.size() == 1 || !std::ranges::all_of(uptake, is_share) ||
        !std::ranges::is_sorted(uptake, std::greater()))
      refuse(bad_value("rules.reach.uptake"),
             "rules.reach.uptake will not do; list two or more shares from 1 down to 0, nearest "
             "first, such as [1, 0.8, 0.5]");
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    const std::optional<Reach>& reach = problem.rules.reach;
    for (int i = 0; reach && i < problem.customer_count(); ++i) {
      for (int j = 0; j < problem.site_count(); ++j) {
        const double far = journey(problem, i, j);
        if (far > reach->within) {
          builder.forbid_access(i, j);
        } else if (!reach->uptake.empty()) {
          builder.set_uptake(i, j, uptake_at(*reach, far));
        }
      }
    }
  }

 private:
  static double uptake_at(const Reach& reach, double far) {
    const int steps = length(reach.uptake) - 1;
    const double at = far > 0 ? steps * far / reach.within : 0;
    const int step = std::min(static_cast<int>(at), steps - 1);
    return std::lerp(reach.uptake[step], reach.uptake[step + 1], at - step);
  }
};

}  // namespace waystop::rules
