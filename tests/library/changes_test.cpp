#include <gtest/gtest.h>

#include "analysis/alignment.h"
#include "analysis/appraiser.h"
#include "random_problem.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop::testing {
namespace {

/// Each stop is drawn at random, and kept if the route can still be driven.
Plan wandering_plan(Dice& dice, const Instance& instance, int units) {
  Plan plan;
  for (int at = 0; at < units; ++at) {
    Unit& unit = plan.units.emplace_back(
        Unit{std::to_string(at + 1), std::vector(instance.periods(), kNotServing)});
    for (int& stop : unit.stops) {
      stop = dice.between(kNotServing, instance.sites() - 1);
      if (instance.travel.route_cost(unit.stops) == kInfinity) stop = kNotServing;
    }
  }
  return plan;
}

Plan after_all(const std::vector<Change>& list, Plan plan) {
  for (const Change& change : list) {
    if (change.kind == Change::Kind::kUnitAdded) plan.units.push_back({change.unit, change.before});
    const auto unit = std::ranges::find(plan.units, change.unit, &Unit::id);
    EXPECT_TRUE(std::equal(change.before.begin(), change.before.end(),
                           unit->stops.begin() + change.first_period));
    std::ranges::copy(change.after, unit->stops.begin() + change.first_period);
    if (change.kind == Change::Kind::kUnitDropped) plan.units.erase(unit);
  }
  return plan;
}

TEST(Changes, LeadToThePlanAndAddUpToItsSaving) {
  int listed = 0;
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = random_problem(dice, {8, 3, 3, 2, 3});
    problem.fleet.max_units.reset();
    if (dice.one_in(2)) add_long_drives(dice, problem);
    const Instance instance = compile_rules(problem);
    const Plan current = wandering_plan(dice, instance, dice.between(0, 3));
    const Plan plan = wandering_plan(dice, instance, dice.between(0, 3));
    const std::vector<Change> list = changes(problem, current, plan, {}, {.threads = 1});
    const Plan reached = after_all(list, current);
    EXPECT_EQ(stops_of(reached), stops_of(plan));
    const double before = evaluate(problem, current, {}, 1).objective();
    const double after = evaluate(problem, plan, {}, 1).objective();
    double saved = 0;
    for (const Change& change : list) saved += change.saves.value_or(0);
    EXPECT_NEAR(evaluate(problem, reached, {}, 1).objective(), after, 1e-9 * after);
    EXPECT_NEAR(saved, before - after, 1e-9 * (before + after));
    listed += length(list);
  }
  EXPECT_GT(listed, 300);
}

TEST(Changes, AreNoneWhereUnitsOnlyTradeShifts) {
  Dice dice(1);
  Problem problem = random_problem(dice, {4, 2, 2, 1, 2});
  problem.travel_periods = Matrix<double>(problem.site_count(), problem.site_count());
  problem.rules.depot = {0, 2};
  const Plan current{{{"north", {0, 0, 0, 0}}, {"south", {1, 1, 1, 1}}}};
  const Plan traded{{{"1", {1, 1, 0, 0}}, {"2", {0, 0, 1, 1}}}};
  EXPECT_EQ(aligned_with(current, traded, compile_rules(problem)), current);
  EXPECT_TRUE(changes(problem, current, traded).empty());
}

}  // namespace
}  // namespace waystop::testing
