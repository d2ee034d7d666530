#include <gtest/gtest.h>

#include "bounds/branch_and_price/flow/path_flow.h"
#include "bounds/branch_and_price/flow/simplex_flow.h"
#include "random_problem.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop::testing {
namespace {

Matrix<SiteGain> random_gains(Dice& dice, const Network& network) {
  Matrix<SiteGain> gains(network.periods(), network.sites());
  const double worth = 4 * (network.unit_cost() + 1) / network.periods();
  for (SiteGain& gain : gains.cells()) {
    // Whole shares of one worth make ties, and ties make cycles of no cost.
    const double first = worth * dice.between(0, 6) / 4;
    const double second = first * dice.between(0, 2) / 2;
    gain = {first, second, second, second / 2, dice.between(1, 3), dice.between(3, 5)};
  }
  return gains;
}

TEST(FleetFlow, ShortestPathsAndTheSimplexMethodAgree) {
  int solved = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem =
        random_problem(dice, {dice.between(1, 14), 1, dice.between(1, 15), 1, dice.between(1, 9)});
    add_random_rules(dice, problem);
    if (dice.one_in(3)) add_long_drives(dice, problem);
    const Instance instance = compile_rules(problem);
    const Stop never;
    const Network network(instance, never);
    PathFlow paths(network, never);
    SimplexFlow simplex(network, never);
    for (int round = 0; round < 2; ++round) {
      const Matrix<SiteGain> gains = random_gains(dice, network);
      const double expected = simplex.solve(gains, instance.domain);
      const double value = paths.solve(gains, instance.domain);
      ASSERT_EQ(value == kInfinity, expected == kInfinity);
      if (value == kInfinity) continue;
      ++solved;
      const Plan plan = paths.plan();
      ASSERT_TRUE(instance.admits(plan));
      double cost = instance.first_stage_cost(plan).total();
      const Counts counts = instance.count(plan);
      for (int cell = 0; cell < length(counts.cells()); ++cell)
        cost -= gains.cells()[cell].of_all(counts.cells()[cell]);
      const double tolerance =
          1e-7 * (1 + network.unit_cost() + network.dearest_arc() + std::abs(cost));
      EXPECT_LE(value, cost + 1e-6 * tolerance);
      EXPECT_NEAR(value, expected, tolerance);
      EXPECT_NEAR(value, cost, tolerance);
    }
  }
  EXPECT_GT(solved, 400);
}

}  // namespace
}  // namespace waystop::testing
