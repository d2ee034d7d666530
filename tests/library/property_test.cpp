#include <gtest/gtest.h>

#include "oracles.h"
#include "random_problem.h"
#include "search/debug_solution.h"

namespace waystop::testing {
namespace {

Size small_size(Dice& dice) {
  const int periods = dice.between(1, 3);
  const int sites = dice.between(1, periods == 1 ? 6 : 3);
  return {periods, dice.between(1, 5), sites, dice.between(1, 3), periods == 3 ? 2 : 3};
}

void expect_enumerated_optimum(const Problem& problem, const Model& model) {
  const std::optional<Optimum> best = best_by_enumeration(problem, model);
  if (!best) {
    EXPECT_THROW(solve(problem, {.model = model}), InfeasibleError);
    return;
  }
  const double optimum = best->objective;
  const Solution solution =
      solve(problem, {.model = model, .gap = 0, .threads = 1, .debug_plan = best->plan});
  EXPECT_EQ(solution.status, Status::kOptimal);
  EXPECT_NEAR(solution.objective(), optimum, 2e-9 * optimum);
  EXPECT_LE(solution.lower_bound, optimum * (1 + 1e-11));
  EXPECT_LE(solution.gap(), 1e-9);
  EXPECT_NEAR(evaluate(problem, solution.plan, model).objective(), solution.objective(),
              1e-11 * optimum);
}

TEST(Solve, MatchesEnumeration) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Problem problem = random_problem(dice, small_size(dice));
    expect_enumerated_optimum(problem, random_model(dice));
  }
}

TEST(Solve, MatchesEnumerationUnderRules) {
  for (int seed = 1000; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = random_problem(dice, small_size(dice));
    add_random_rules(dice, problem);
    expect_enumerated_optimum(problem, random_model(dice));
  }
}

TEST(Solve, MatchesEnumerationOnSparseDemand) {
  for (int seed = 3000; seed < 3200; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = random_problem(dice, small_size(dice));
    make_demand_sparse(dice, problem);
    add_random_rules(dice, problem);
    expect_enumerated_optimum(problem, random_model(dice));
  }
}

// Long enough for shifts, closed hours and moves of several periods to meet in one route.
TEST(Solve, MatchesEnumerationOverSixPeriodsAndMore) {
  for (int seed = 2000; seed < 2120; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const bool two_units = dice.one_in(3);
    const Size size = two_units ? Size{6, 3, 2, 2, 2} : Size{dice.between(6, 7), 3, 3, 2, 1};
    Problem problem = random_problem(dice, size);
    add_random_rules(dice, problem);
    if (seed % 2 == 0) add_long_drives(dice, problem);
    expect_enumerated_optimum(problem, random_model(dice));
  }
}

// Too large to enumerate, and large enough to branch. The first run's plan witnesses the second.
TEST(Solve, NeverExcludesItsOwnOptimumAndRepeatsItself) {
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Problem problem = random_problem(dice, {4, 9, 7, 4, 6});
    SolveOptions options{.model = random_model(dice), .gap = 1e-6, .time_limit = 500, .threads = 1};
    const Solution first = solve(problem, options);
    options.debug_plan = first.plan;
    const Solution second = solve(problem, options);
    EXPECT_EQ(second.status, Status::kOptimal);
    EXPECT_LE(second.gap(), 1e-6);
    EXPECT_EQ(second.plan, first.plan);
  }
}

TEST(Solve, WassersteinRisesFromSaaWithTheRadius) {
  for (int seed = 0; seed < 25; ++seed) {
    Dice dice(seed);
    const Problem problem = random_problem(dice, {3, 5, 4, 3, 4});
    const double saa = solve(problem, {.model = {ModelName::kSaa}, .gap = 0}).objective();
    double last = saa;
    for (const double radius : {0.0, 1.0, 10.0, 100.0, 1e6}) {
      const double value =
          solve(problem, {.model = {ModelName::kWasserstein, radius}, .gap = 0}).objective();
      EXPECT_GE(value, last * (1 - 1e-8)) << seed << " at " << radius;
      EXPECT_LE(value, (saa + radius * problem.costs.unmet) * (1 + 1e-8))
          << seed << " at " << radius;
      last = value;
    }
  }
}

TEST(DebugSolution, ObjectsOnlyToBoundsAboveItInBoxesThatHoldIt) {
  const DebugSolution debug_solution{Counts(1, 1, 2), 2, 100};
  const Domain holding{Counts(1, 1, 0), Counts(1, 1, 2), 0, 5};
  const Domain excluding{Counts(1, 1, 0), Counts(1, 1, 1), 0, 5};
  EXPECT_THROW(debug_solution.check(holding, 100.001, "a step"), std::logic_error);
  EXPECT_NO_THROW(debug_solution.check(holding, 100, "a step"));
  EXPECT_NO_THROW(debug_solution.check(excluding, 200, "a step"));
}

}  // namespace
}  // namespace waystop::testing
