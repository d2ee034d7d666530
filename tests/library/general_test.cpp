#include <gtest/gtest.h>

#include "bounds/lagrangian/mix_ascent.h"
#include "formulation/formulation.h"
#include "lp/mip.h"
#include "oracles.h"
#include "random_problem.h"
#include "risk/evaluator.h"
#include "rules/compile.h"

namespace waystop::testing {
namespace {

/// `make verify` asks for more.
int seeds(int usual) { return std::getenv("WAYSTOP_EVERY_CASE") == nullptr ? usual : 15 * usual; }

TEST(GeneralMethod, MatchesEnumeration) {
  int infeasible = 0;
  for (int seed = 0; seed < seeds(500); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Problem problem = timetable_problem(dice);
    const Model model = random_model(dice);
    const std::optional<Optimum> best = best_by_enumeration(problem, model);
    if (!best) {
      ++infeasible;
      EXPECT_THROW(solve(problem, {.model = model}), InfeasibleError);
      continue;
    }
    const double optimum = best->objective;
    EXPECT_NEAR(evaluate(problem, best->plan, model).objective(), optimum, 2e-9 * optimum);
    const Solution solution =
        solve(problem, {.model = model, .gap = 0, .threads = 1, .debug_plan = best->plan});
    EXPECT_EQ(solution.status, Status::kOptimal);
    EXPECT_NEAR(solution.objective(), optimum, 2e-9 * optimum);
    EXPECT_LE(solution.lower_bound, optimum * (1 + 1e-11));
    EXPECT_LE(solution.gap(), 1e-6);
  }
  EXPECT_GT(infeasible, seeds(500) / 10);
  EXPECT_LT(infeasible, seeds(500) / 2);
}

TEST(GeneralMethod, TheLagrangianBoundIsTrueAndOftenTight) {
  int feasible = 0;
  int tight = 0;
  int splits = 0;
  for (int seed = 10'000; seed < 10'000 + seeds(100); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Problem problem = timetable_problem(dice);
    const Model model = random_model(dice);
    const std::optional<Optimum> best = best_by_enumeration(problem, model);
    if (!best || best->objective == 0) continue;
    const Instance instance = compile(problem, model);
    const Stop never;
    const Networks networks(instance, never);
    const QuotaRows rows(instance);
    const SearchContext context{instance, networks, rows, never};
    const SolveOptions options{.gap = -1, .debug_plan = best->plan};
    Incumbent incumbent(instance, options, never);
    if (instance.admits({})) incumbent.offer({}, never);
    const Weights worst = incumbent.offer(best->plan, never).worst_weights;
    MixAscent fleets(context, incumbent, 1e6);
    fleets.restart(scenarios_of(incumbent.evaluator.demand(), worst));
    while (!fleets.exhausted()) fleets.raise();
    tight += incumbent.bound() > 0.99 * best->objective ? 1 : 0;
    while (windows_split(instance, incumbent.evaluator.demand(), 3) &&
           fleets.split_windows(0, Effort::kProof, 1e9))
      ++splits;
    EXPECT_LE(incumbent.fleets().at(instance.units_by_type(best->plan)),
              best->objective * (1 + 1e-11));
    EXPECT_LE(incumbent.bound_of("start"), best->objective * (1 + 1e-11));
    ++feasible;
  }
  EXPECT_GT(tight, feasible / 2);
  EXPECT_GT(splits, feasible / 5);
}

TEST(GeneralMethod, TheExportHasTheSameOptimum) {
  for (int seed = 20'000; seed < 20'000 + seeds(150); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = timetable_problem(dice);
    problem.costs.unmet = 80 * problem.costs.access;
    const Model model{seed % 2 == 0 ? ModelName::kSaa : ModelName::kMad, 0,
                      0.5 * dice.between(0, 1), 0.6};
    const std::optional<Optimum> best = best_by_enumeration(problem, model);
    if (!best) continue;
    EXPECT_NEAR(minimise(formulate(compile(problem, model)), 0, {}, Stop()).bound, best->objective,
                1e-6 * (1 + best->objective));
  }
}

}  // namespace
}  // namespace waystop::testing
