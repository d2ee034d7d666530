#include <gtest/gtest.h>

#include <algorithm>

#include "oracles.h"
#include "random_problem.h"

namespace waystop::testing {
namespace {

constexpr Size kToAnalyse{.periods = 3, .customers = 4, .sites = 3, .samples = 6, .units = 2};

void expect_same_cost(double found, double wanted) {
  EXPECT_NEAR(found, wanted, 1e-7 * std::max(1.0, wanted));
}

TEST(Analysis, AScoreOnTheSamplesIsTheSampleAverage) {
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Problem problem = random_problem(dice, kToAnalyse);
    const Solution solution = solve(problem, {.model = {ModelName::kSaa}});
    const Score scored = score(problem, solution.plan);
    expect_same_cost(scored.outcomes.mean(), solution.objective());
    double carried = 0;
    for (const double load : scored.load.cells()) carried += load;
    expect_same_cost(carried, scored.service().served);
    expect_same_cost(scored.service().unserved, solution.evaluation.service.unserved);
  }
}

TEST(Analysis, WarmStartsLeaveEachPointOfASweepExact) {
  for (int seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = random_problem(dice, kToAnalyse);
    const Model model = random_model(dice);
    const double capacity = problem.fleet.capacity;
    const Sweep swept =
        sweep(problem, {{"units", {2, 0, 1}}, {"capacity", {capacity, 2 * capacity}}}, {model, 0});
    ASSERT_EQ(swept.points.size(), 6);
    for (const auto& [values, solution] : swept.points) {
      problem.fleet.max_units = problem.fleet.min_units = static_cast<int>(values[0]);
      problem.fleet.capacity = values[1];
      expect_same_cost(solution.value().objective(),
                       best_by_enumeration(problem, model).value().objective);
    }
  }
}

TEST(Analysis, NoPlanOfABacktestDependsOnTheLastHorizon) {
  for (int seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = random_problem(dice, kToAnalyse);
    problem.demand = {.samples = problem.demand.samples};
    for (int day = 1; day <= 6; ++day)
      problem.demand.dates.push_back("2024-01-0" + std::to_string(day));
    const Comparison before = compare(problem);
    for (double& cell : problem.demand.samples.back().cells()) cell = 10 * cell + 1;
    for (const Contender& one : compare(problem).contenders) {
      const auto was = std::ranges::find(before.contenders, one.name, &Contender::name);
      EXPECT_EQ(one.promised, was->promised);
      EXPECT_EQ(one.realised.costs[0], was->realised.costs[0]);
      EXPECT_EQ(one.realised.costs[1], was->realised.costs[1]);
    }
  }
}

}  // namespace
}  // namespace waystop::testing
