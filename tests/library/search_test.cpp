// Problems too large to enumerate, on which the search must agree with itself.
#include <gtest/gtest.h>

#include <cmath>

#include "random_problem.h"
#include "support/numbers.h"

namespace waystop::testing {
namespace {

/// Places on a grid, with nights between days of six periods.
Problem week_of_visits(Dice& dice, int days, int places) {
  Problem problem = random_problem(dice, {6 * days, places, places, 4, 3});
  make_demand_sparse(dice, problem);
  for (int j = 0; j < places; ++j) {
    for (int k = 0; k < places; ++k) {
      problem.distance[j][k] = 3 * std::hypot(j / 6 - k / 6, j % 6 - k % 6);
      problem.travel_periods[j][k] = std::max(0.0, problem.distance[j][k] - 5) / 10;
    }
  }
  for (int t = 0; t < problem.period_count(); ++t)
    problem.closed_after.push_back(t % 6 == 5 ? 6 : 0);
  problem.fleet = {.capacity = 4, .unit_cost = 150.0 * days, .min_units = 4, .max_units = 4};
  problem.costs = {.access = 1, .unmet = 20};
  return problem;
}

TEST(Search, ProvesLongHorizonsInBlocksAndTheSameOnAnyThreads) {
  for (int seed = 0; seed < 2; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = week_of_visits(dice, 8, 34);
    if (seed == 1) problem.rules.depot = {17, 6};
    SolveOptions options{.model = {ModelName::kSaa}, .gap = 1e-4, .time_limit = 500, .threads = 1};
    const Solution first = solve(problem, options);
    EXPECT_EQ(first.status, Status::kOptimal);
    EXPECT_GT(first.statistics.master_iterations, 0);
    options.debug_plan = first.plan;
    options.threads = 2;
    const Solution second = solve(problem, options);
    EXPECT_EQ(second.plan, first.plan);
    EXPECT_EQ(second.lower_bound, first.lower_bound);
  }
}

TEST(Search, FindsTheBestOfAllSizesAmongDozensOfUnits) {
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = random_problem(dice, {dice.between(1, 3), 4, 3, 2, 45});
    problem.fleet.capacity = dice.real(3, 6);
    problem.fleet.unit_cost = seed % 4 == 0 ? 0 : problem.costs.access * dice.real(1, 100);
    const SolveOptions options{.model = {ModelName::kSaa}, .gap = 1e-6, .time_limit = 500};
    const Solution free = solve(problem, options);
    EXPECT_EQ(free.status, Status::kOptimal);
    for (const int change : {-3, -1, 1, 3}) {
      problem.fleet.min_units = std::clamp(length(free.plan.units) + change, 0, 45);
      problem.fleet.max_units = problem.fleet.min_units;
      EXPECT_LE(free.lower_bound, solve(problem, options).objective() * (1 + 1e-11));
    }
  }
}

TEST(Search, GoesOnWithLittleMemoryAndStopsWithTooLittle) {
  Dice dice(3);
  const Problem problem = week_of_visits(dice, 2, 30);
  SolveOptions options{.model = {ModelName::kSaa}, .gap = 1e-6, .time_limit = 500};
  const Solution roomy = solve(problem, options);
  options.debug_plan = roomy.plan;
  int proven = 0;
  int stopped = 0;
  for (options.memory_limit = 1e4; options.memory_limit < 2e7; options.memory_limit *= 3) {
    const Solution tight = solve(problem, options);
    EXPECT_LE(tight.lower_bound, roomy.objective());
    EXPECT_NEAR(tight.objective(), evaluate(problem, tight.plan).objective(),
                1e-9 * roomy.objective());
    proven += tight.status == Status::kOptimal && tight.gap() <= 1e-6 ? 1 : 0;
    stopped += tight.status == Status::kMemoryLimit ? 1 : 0;
  }
  EXPECT_GT(proven, 0);
  EXPECT_GT(stopped, 0);
  EXPECT_EQ(proven + stopped, 7);
}

}  // namespace
}  // namespace waystop::testing
