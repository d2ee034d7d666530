#pragma once

#include "rules/rule.h"

namespace waystop::rules {

/// A limit, and a price, on today's stops that a plan moves or drops.
class MovedStops : public Rule {
 public:
  [[nodiscard]] std::string_view name() const override { return "rules.moves"; }

  void validate(const Problem& problem) const override {
    for (int j = 0; j < problem.site_count(); ++j)
      check_amount(problem.sites[j].visitors, fmt::format("sites[{}].visitors", j));
    const std::optional<MoveLimits>& moves = problem.rules.moves;
    if (!moves) return;
    check_units(moves->tolerance, "rules.moves.tolerance");
    check_units(moves->max_stops.value_or(0), "rules.moves.max_stops");
    check_amount(moves->cost, "rules.moves.cost");
    if (const double share = moves->max_share.value_or(0); !(share >= 0 && share <= 1))
      refuse(bad_value("rules.moves.max_share"),
             "rules.moves.max_share is {}; use a share from 0 to 1, such as 0.2", share);
  }

  void compile(const Problem& problem, InstanceBuilder& builder) const override {
    if (problem.rules.moves && binds(*problem.rules.moves) && !problem.rules.current.empty())
      builder.keep_stops(problem);
  }

  void check(const Inspection& at) const override {
    const KeptStops& kept = at.instance.kept;
    const auto [stops, visitors] = kept.moved(at.plan);
    if (stops > kept.most().stops) {
      at.report("moved-stops", "rules.moves",
                "the plan moves or drops {}, but at most {} may move; keep more of them or raise "
                "the limit",
                counted(stops, "stop"), kept.most().stops);
    }
    if (visitors > kept.most().visitors) {
      at.report("moved-stops", "rules.moves",
                "the stops that the plan moves or drops have {} visitors, but the limit is {}; "
                "keep more of them or raise it",
                grouped(visitors, 1), grouped(kept.most().visitors, 1));
    }
  }

  [[nodiscard]] int clause_count(const Problem& problem) const override {
    return problem.rules.moves ? 2 : 0;
  }
  void lift(Problem& problem, int clause) const override {
    MoveLimits& moves = problem.rules.moves.value();
    clause == 0 ? moves.max_stops.reset() : moves.max_share.reset();
  }
  [[nodiscard]] std::string describe(const Problem& problem, int clause) const override {
    const MoveLimits& moves = problem.rules.moves.value();
    return clause == 0
               ? fmt::format("that at most {} may move", counted(moves.max_stops.value(), "stop"))
               : fmt::format("that stops with at most {:g}% of the visitors may move",
                             100 * moves.max_share.value());
  }

 private:
  static bool binds(const MoveLimits& moves) {
    return moves.max_stops || moves.max_share || moves.cost > 0;
  }
};

}  // namespace waystop::rules
