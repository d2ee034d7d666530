// What takes over where there are many places.
#include <gtest/gtest.h>

#include "bounds/branch_and_price/tuning.h"
#include "oracles.h"
#include "plans/annealing/partition.h"
#include "plans/annealing/tuning.h"
#include "plans/rerouting/relocation.h"
#include "random_problem.h"
#include "risk/evaluator.h"
#include "rules/compile.h"

namespace waystop::testing {
namespace {

TEST(LargeMaps, TransportMatchesAPlainFlowWhereMostPairsAreOutOfReach) {
  for (int seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    const Problem problem = wide_map(dice, 60, 1);
    std::vector<double> capacity(problem.sites.size());
    for (double& room : capacity) room = dice.one_in(2) ? dice.real(0, 2 + seed) : 0;
    Transport transport;
    transport.park(compile_rules(problem).service_costs, std::span<const double>(capacity));
    const std::span<const double> demand = problem.demand.samples[0][0];
    EXPECT_NEAR(transport.serve(demand), serve_plainly(problem, capacity, demand), 1e-7) << seed;
  }
}

TEST(LargeMaps, RelocationKeepsTheRulesAndSavesWhatItSaysOrMore) {
  const Stop never;
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = wide_map(dice, 80, 6);
    problem.rules.min_stay = 1 + seed % 3;
    problem.costs.per_km = seed % 2;
    problem.rules.promised = {{0, 2}};
    for (Site& site : problem.sites) site.max_units = 1;
    Plan plan;
    for (int j = 0; j < 10; ++j) plan.units.push_back({"", std::vector(6, j)});
    const Instance instance = compile(problem, {ModelName::kSaa});
    Evaluator evaluator(instance);
    const auto cost_of = [&](const Plan& one) {
      return evaluator.assess(one, never).evaluation.objective();
    };
    Relocation search(instance, evaluator.demand(), evaluator.demand().nominal(), plan, never);
    const double saved = search.sweep();
    EXPECT_GT(saved, 0);
    EXPECT_GE(cost_of(plan) - cost_of(search.plan()), saved * (1 - 1e-9));
    search.sweep(50);
    EXPECT_TRUE(instance.admits(search.plan()));
  }
}

TEST(LargeMaps, APartitionCutsLittleAndKeepsEachCustomerWithItsNearestSite) {
  Dice dice(1);
  const ServiceCosts costs = compile_rules(wide_map(dice, 600, 1)).service_costs;
  Random random(1);
  const rounds::Partition parts = rounds::partition(costs, 24, random);
  EXPECT_GT(parts.parts, 1);
  EXPECT_GT(parts.share_cut, 0);
  EXPECT_LE(parts.share_cut, rounds::tuning::kMostShareCut);
  EXPECT_EQ(parts.of_customer, parts.of_site);
}

TEST(LargeMaps, AWeekIsProvenCloseAndAlikeOnAnyThreads) {
  Dice dice(2);
  const Problem problem = wide_map(dice, tuning::kMostSitesForPaths + 1, 3);
  SolveOptions options{.model = {ModelName::kSaa}, .gap = 0.02, .time_limit = 500, .threads = 1};
  const Solution alone = solve(problem, options);
  EXPECT_EQ(alone.status, Status::kOptimal);
  options.threads = 2;
  options.debug_plan = alone.plan;
  const Solution together = solve(problem, options);
  EXPECT_EQ(together.plan, alone.plan);
  EXPECT_EQ(together.lower_bound, alone.lower_bound);
}

}  // namespace
}  // namespace waystop::testing
