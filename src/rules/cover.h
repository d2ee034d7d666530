#pragma once

#include "model/reach.h"
#include "rules/rule.h"

namespace waystop::rules {

/// Each customer has a serving unit or a building nearby in so many periods, whatever its demand.
class CustomerCover : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.cover"; }

  void validate(const Problem& problem) const override {
    const std::optional<Cover>& cover = problem.rules.cover;
    if (cover) {
      check_amount(cover->within, "rules.cover.within");
      check_units(cover->periods, "rules.cover.periods");
    }
    for (int i = 0; i < problem.customer_count(); ++i) {
      const int periods = problem.customers[i].cover_periods.value_or(0);
      check_units(periods, fmt::format("customers[{}].cover_periods", i));
      if (periods == 0 || cover) continue;
      refuse("customers[{}].cover_periods needs rules.cover, to say within what distance", i);
    }
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    for (int i = 0; i < problem.customer_count(); ++i) {
      if (periods_for(problem, i) == 0) continue;
      if (CountRow row = row_for(problem, i); row.lower > 0) builder.add_row(std::move(row));
    }
  }

  void check(const Inspection& at) const override {
    for (int i = 0; i < at.problem.customer_count(); ++i) {
      if (periods_for(at.problem, i) == 0) continue;
      const CountRow row = row_for(at.problem, i);
      if (row.holds(at.counts)) continue;
      at.report("cover", "rules.cover",
                "{} has a unit within {:g} in {}, but rules.cover asks for {}; add a stop nearby",
                quote(at.problem.customers[i].id), at.problem.rules.cover.value().within,
                counted(row.value(at.counts) + periods_for(at.problem, i) - row.lower, "period"),
                periods_for(at.problem, i));
    }
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return problem.rules.cover ? problem.customer_count() : 0;
  }
  void lift(Problem& problem, int clause) const override {
    if (periods_for(problem, clause) > 0) problem.customers[clause].cover_periods = 0;
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    return fmt::format("the cover of {}: a unit within {:g} in {}",
                       quote(problem.customers[clause].id), problem.rules.cover.value().within,
                       counted(periods_for(problem, clause), "period"));
  }

 private:
  static int periods_for(const Problem& problem, int customer) {
    const std::optional<Cover>& cover = problem.rules.cover;
    return cover ? problem.customers[customer].cover_periods.value_or(cover->periods) : 0;
  }

  /// For the periods that no building covers.
  static CountRow row_for(const Problem& problem, int customer) {
    CountRow::Group near{{}, std::vector(problem.period_count(), 1)};
    for (int j = 0; j < problem.site_count(); ++j) {
      if (problem.distance[customer][j] <= problem.rules.cover.value().within)
        near.sites.push_back(j);
    }
    int wanted = periods_for(problem, customer);
    for (const int j : near.sites) {
      for (int t = 0; t < problem.period_count(); ++t) {
        if (building_serves(problem.sites[j], t)) wanted -= std::exchange(near.caps[t], 0);
      }
    }
    return {{std::move(near)}, wanted};
  }
};

}  // namespace waystop::rules
