// Budgets, the goal service, buildings, reach, fairness, standards and the frontier.
#include <gtest/gtest.h>

#include "analysis/cluster.h"
#include "analysis/search.h"
#include "analysis/wire.h"
#include "formulation/formulation.h"
#include "lp/mip.h"
#include "oracles.h"
#include "random_problem.h"
#include "rules/compile.h"
#include "waystop/generate.h"
#include "waystop/sweep.h"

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
        // It sees only one mixture of worst cases, so under these it need be true but not tight.
        if (worker == "tours" && (model.radius > 0 || model.cvar_weight > 0)) continue;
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

/// Its objective is the demand that goes unserved.
Problem counting_people(Dice& dice) {
  Problem problem = budget_problem(dice);
  problem.goal = Goal::kService;
  problem.fairness = 0;
  problem.costs.access = 0;
  problem.costs.unmet = 1;
  for (Customer& customer : problem.customers) customer.priority = 1;
  if (problem.rules.moves) problem.rules.moves->cost = 0;
  return problem;
}

TEST(Budget, NoPlanMeetsAStandardForLessMoney) {
  const Model model{ModelName::kSaa};
  int met = 0;
  for (int seed = 30'000; seed < 30'000 + budget_seeds(300); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = counting_people(dice);
    const std::optional<Optimum> most = best_by_enumeration(problem, model);
    if (!most) continue;
    const Service best = evaluate(problem, most->plan, model).service;
    const double share = std::clamp(dice.real(0.3, 1.1) * best.share(), 0.01, 1.0);
    const double allowed = (1 - share) * (best.served + best.unserved);
    Problem asked = problem;
    asked.standard = {.served = share};
    if (most->objective > allowed + 1e-6) {
      EXPECT_THROW(solve(asked, {.model = model}), InfeasibleError);
      continue;
    }
    const Solution found = solve(asked, {.model = model, .gap = 0, .threads = 1});
    const Evaluation priced = evaluate(problem, found.plan, model);
    EXPECT_EQ(found.status, Status::kOptimal);
    EXPECT_NEAR(found.objective(), priced.cost.money(), 1e-9 * found.objective());
    EXPECT_LE(priced.objective(), allowed + 1e-6);
    if (found.objective() == 0) continue;
    problem.rules.budget = found.lower_bound * (1 - 1e-9);
    if (const std::optional<Optimum> cheaper = best_by_enumeration(problem, model)) {
      EXPECT_GT(cheaper->objective, allowed);
      ++met;
    }
  }
  EXPECT_GT(met, budget_seeds(300) / 10);
}

TEST(Budget, EachPointOfTheFrontierIsTheBestForItsMoney) {
  int points = 0;
  for (int seed = 40'000; seed < 40'000 + budget_seeds(60); ++seed) {
    SCOPED_TRACE(seed);
    auto [problem, model, best] = budget_case(seed);
    if (!best || problem.rules.budget.value_or(0) == 0) continue;
    const Sweep found = frontier(problem, 4, *problem.rules.budget / 3, {.model = model, .gap = 0});
    problem.goal = Goal::kService;
    for (const auto& [values, solution] : found.points) {
      problem.rules.budget = values[0];
      const std::optional<Optimum> own = best_by_enumeration(problem, model);
      ASSERT_EQ(solution.has_value(), own.has_value());
      if (!solution || !own) continue;
      EXPECT_NEAR(solution->objective(), own->objective, 1e-8 * (1 + own->objective));
      EXPECT_LE(solution->lower_bound, own->objective * (1 + 1e-9) + 1e-9);
      ++points;
    }
  }
  EXPECT_GT(points, budget_seeds(60));
}

TEST(Budget, ASweepPlansLargerBudgetsFirstAndAnswersInTheOrderAsked) {
  const Problem problem = generate({.places = 3, .periods = 2});
  const std::vector<double> rising = {1e4, 2e4, 3e4, 4e4, 5e4};
  const std::vector<double> falling(rising.rbegin(), rising.rend());
  for (const std::vector<double>& asked : {rising, falling}) {
    std::vector<double> planned;
    const auto note_and_run = [&](Cluster::Kind, const std::string& task) {
      Problem sent;
      unpack(task, sent);
      planned.push_back(sent.rules.budget.value_or(0));
      return run_search_task(task, nullptr);
    };
    SweepOptions options{.model = {.name = ModelName::kSaa}};
    options.run.cluster = std::make_shared<Cluster>(Cluster{.run = note_and_run});
    std::vector<double> answered;
    for (const SweepPoint& point : sweep(problem, {{"budget", asked}}, options).points)
      answered.push_back(point.values[0]);
    EXPECT_EQ(planned, falling);
    EXPECT_EQ(answered, asked);
  }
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
