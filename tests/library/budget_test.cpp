// Budgets, the goal service, buildings, reach and fairness.
#include <gtest/gtest.h>

#include "analysis/search.h"
#include "formulation/formulation.h"
#include "lp/mip.h"
#include "oracles.h"
#include "random_problem.h"
#include "rules/compile.h"

namespace waystop::testing {
namespace {

/// `make verify` asks for more.
int budget_seeds(int usual) {
  return std::getenv("WAYSTOP_EVERY_CASE") == nullptr ? usual : 10 * usual;
}

struct BudgetCase {
  Problem problem;
  Model model;
  std::optional<Optimum> best;
};

BudgetCase budget_case(int seed) {
  Dice dice(seed);
  Problem problem = budget_problem(dice);
  const Model model = random_model(dice);
  // The oracle lists every set of tiers that could be raised.
  if (model.radius > 0 && problem.customer_count() > 1) problem.fairness = 0;
  return {problem, model, best_by_enumeration(problem, model)};
}

TEST(Budget, MatchesEnumerationAndBreaksTiesByMoney) {
  int feasible = 0;
  int spends_more = 0;
  for (int seed = 0; seed < budget_seeds(600); ++seed) {
    SCOPED_TRACE(seed);
    const auto [problem, model, best] = budget_case(seed);
    if (!best) {
      EXPECT_THROW(solve(problem, {.model = model}), InfeasibleError);
      continue;
    }
    const double optimum = best->objective;
    const double noise = 2e-9 * optimum + 1e-9;
    EXPECT_NEAR(evaluate(problem, best->plan, model).objective(), optimum, noise);
    const Solution found =
        solve(problem, {.model = model, .gap = 0, .threads = 1, .debug_plan = best->plan});
    EXPECT_EQ(found.status, Status::kOptimal);
    EXPECT_NEAR(found.objective(), optimum, noise);
    EXPECT_LE(found.lower_bound, optimum + noise);
    EXPECT_LE(found.gap(), 1e-6);
    const CostParts cost = evaluate(problem, found.plan, model).cost;
    EXPECT_NEAR(found.evaluation.cost.total(), cost.total(), 1e-9 * cost.total());
    EXPECT_LE(cost.money(), problem.rules.budget.value_or(kInfinity) * (1 + 1e-12));
    ++feasible;
    if (problem.goal == Goal::kService && cost.money() > 1.01 * best->money) ++spends_more;
  }
  EXPECT_GT(feasible, budget_seeds(600) / 2);
  EXPECT_LE(spends_more, feasible / 100);
}

TEST(Budget, NoWorkerAloneExcludesTheOptimum) {
  std::map<std::string, int> runs;
  std::map<std::string, int> reached;
  for (int seed = 10'000; seed < 10'000 + budget_seeds(250); ++seed) {
    const auto [problem, model, best] = budget_case(seed);
    if (!best) continue;
    for (const std::string worker : {"relaxed", "rerouting", "lagrangian", "annealing", "tours"}) {
      SCOPED_TRACE(worker + " " + std::to_string(seed));
      const bool proves = !worker.ends_with("ing");
      try {
        const Solution found = search(
            problem,
            {.model = model, .gap = 0, .threads = 1, .debug_plan = best->plan, .worker = worker},
            Stop(), proves ? Effort::kProof : Effort::kPlansOnly);
        EXPECT_GE(found.objective(), best->objective * (1 - 2e-9) - 1e-9);
        EXPECT_LE(found.lower_bound, best->objective * (1 + 1e-9) + 1e-9);
        ++runs[worker];
        const double figure = proves ? found.lower_bound : found.objective();
        reached[worker] += std::abs(figure - best->objective) <= 0.02 * best->objective ? 1 : 0;
      } catch (const InputError& error) {
        EXPECT_EQ(error.faults().front().key, "worker");
      }
    }
  }
  EXPECT_EQ(runs.size(), 5);
  for (const auto& [worker, count] : runs) EXPECT_GT(reached[worker], count / 2) << worker;
}

TEST(Budget, TheExportHasTheSameOptimum) {
  for (int seed = 20'000; seed < 20'000 + budget_seeds(150); ++seed) {
    SCOPED_TRACE(seed);
    const auto [problem, model, best] = budget_case(seed);
    if (!best || model.radius > 0 || problem.costs.unmet >= 1e7) continue;
    EXPECT_NEAR(minimise(formulate(compile(problem, model)), 0, {}, Stop()).bound, best->objective,
                1e-6 * (1 + best->objective));
  }
}

}  // namespace
}  // namespace waystop::testing
