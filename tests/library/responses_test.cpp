// Wide radii, where a mixture of layouts would hedge and the adversary responds to each.
#include <gtest/gtest.h>

#include <cmath>

#include "oracles.h"
#include "random_problem.h"
#include "support/numbers.h"

namespace waystop::testing {
namespace {

/// Places in a plane, and a fleet that holds their usual demand but not their highest.
Problem exposed_problem(Dice& dice, int periods, int places, int units) {
  Problem problem = random_problem(dice, {periods, places, places, dice.between(1, 3), units});
  std::vector<std::pair<double, double>> points;
  for (int j = 0; j < places; ++j) points.emplace_back(dice.real(0, 60), dice.real(0, 60));
  for (int j = 0; j < places; ++j) {
    for (int k = 0; k < places; ++k) {
      problem.distance[j][k] =
          std::hypot(points[j].first - points[k].first, points[j].second - points[k].second);
      problem.travel_periods[j][k] = problem.distance[j][k] > 30 ? 1 : 0;
    }
  }
  const double usual = sum(problem.demand.samples[0].cells()) / periods;
  problem.fleet = {.capacity = std::ceil(dice.real(1, 1.6) * usual / units + 1),
                   .unit_cost = dice.real(0, 30) * periods,
                   .max_units = units};
  problem.costs = {.access = 0.15, .unmet = dice.real(8, 15), .moving = 0.1};
  return problem;
}

Model wide_model(Dice& dice, const Problem& problem) {
  const double demand = sum(problem.demand.samples[0].cells());
  return {ModelName::kWasserstein, std::ceil(dice.real(0.03, 0.25) * demand)};
}

TEST(Responses, MatchEnumeration) {
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Problem problem =
        seed % 3 == 0 ? exposed_problem(dice, 2, 4, 2) : exposed_problem(dice, 1, 6, 3);
    const Model model = wide_model(dice, problem);
    const Optimum best = best_by_enumeration(problem, model).value();
    const Solution solution =
        solve(problem, {.model = model, .gap = 0, .threads = 1, .debug_plan = best.plan});
    EXPECT_EQ(solution.status, Status::kOptimal);
    EXPECT_NEAR(solution.objective(), best.objective, 2e-9 * best.objective);
    EXPECT_LE(solution.lower_bound, best.objective * (1 + 1e-11));
  }
}

// With any CVaR at all the adversary does not respond, so the witness comes from the other proof.
TEST(Responses, AgreeWithMovingWeightsAndRepeatOnAnyThreads) {
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = exposed_problem(dice, 4, 8, 4);
    if (seed % 4 == 0) problem.rules.depot = {0, 4};
    const Model model = wide_model(dice, problem);
    SolveOptions options{.model = model, .gap = 1e-7, .time_limit = 500, .threads = 1};
    options.model.cvar_weight = 1e-10;
    const Solution witness = solve(problem, options);
    options.model = model;
    const Solution first = solve(problem, options);
    EXPECT_EQ(first.status, Status::kOptimal);
    EXPECT_NEAR(first.objective(), witness.objective(), 2e-7 * witness.objective());
    options.threads = 2;
    EXPECT_EQ(solve(problem, options).plan, first.plan);
    options.debug_plan = witness.plan;
    EXPECT_EQ(solve(problem, options).status, Status::kOptimal);
  }
}

}  // namespace
}  // namespace waystop::testing
