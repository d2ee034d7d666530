// The workers, each alone and together.
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "analysis/search.h"
#include "oracles.h"
#include "random_problem.h"
#include "rules/compile.h"
#include "waystop/files.h"

namespace waystop::testing {
namespace {

/// None if the worker does not apply. Those that only find plans would go on for ever.
std::optional<Solution> alone(const Problem& problem, const SolveOptions& options) {
  const bool has_an_end = options.worker != "annealing" && options.worker != "rerouting" &&
                          options.worker != "relocation";
  try {
    return search(problem, options, Stop(), has_an_end ? Effort::kProof : Effort::kPlansOnly);
  } catch (const InputError& error) {
    EXPECT_EQ(error.faults().front().key, "worker");
    return std::nullopt;
  }
}

TEST(Workers, EachAloneIsTrueToTheOracle) {
  const int seeds = std::getenv("WAYSTOP_EVERY_CASE") == nullptr ? 120 : 1200;
  std::map<std::string, int> runs;
  for (int seed = 0; seed < seeds; ++seed) {
    Dice dice(20'000 + seed);
    Problem problem = random_problem(dice, {4, 3, 2, 2, 2});
    add_random_rules(dice, problem);
    if (seed % 4 > 0) add_timetable_rules(dice, problem);
    if (seed % 3 == 0) add_visit_rules(dice, problem);
    const Model model = random_model(dice);
    const std::optional<Optimum> best = best_by_enumeration(problem, model);
    if (!best) continue;
    for (const std::string worker :
         {"branch-and-price", "relaxed", "parking", "rerouting", "relocation", "lagrangian",
          "branch-and-cut", "annealing", "tours"}) {
      SCOPED_TRACE(worker + " " + std::to_string(seed));
      const std::optional<Solution> found = alone(
          problem,
          {.model = model, .gap = 0, .threads = 1, .debug_plan = best->plan, .worker = worker});
      if (!found) continue;
      ++runs[worker];
      EXPECT_GE(found->objective(), best->objective * (1 - 2e-9));
      EXPECT_LE(found->lower_bound, best->objective * (1 + 1e-9));
      EXPECT_TRUE(found->statistics.found_by == worker || found->statistics.found_by == "start");
      EXPECT_TRUE(found->lower_bound == 0 || found->statistics.proven_by == worker);
      EXPECT_TRUE(!worker.starts_with("branch") || found->gap() <= 1e-6);
    }
  }
  EXPECT_EQ(runs.size(), 9);
}

TEST(Workers, AFalseBoundIsNotHiddenByTheBestPlan) {
  Dice dice(1);
  const Problem problem = random_problem(dice, {3, 2, 2, 2, 2});
  const Model model{ModelName::kSaa};
  const Optimum best = best_by_enumeration(problem, model).value();
  const Instance instance = compile(problem, model);
  const SolveOptions options{.debug_plan = best.plan};
  const Stop never;
  Incumbent incumbent(instance, options, never);
  incumbent.offer(best.plan, never);
  incumbent.prove(best.objective);
  EXPECT_THROW(incumbent.prove(1.01 * best.objective), std::logic_error);
}

Problem with_closed_site(Problem problem) {
  const auto grown = [](const Matrix<double>& old, int more_rows) {
    Matrix<double> matrix(old.rows() + more_rows, old.columns() + 1, 1);
    for (int row = 0; row < old.rows(); ++row) std::ranges::copy(old[row], matrix[row].begin());
    if (more_rows > 0) matrix[old.rows()][old.columns()] = 0;
    return matrix;
  };
  Site& site = problem.sites.emplace_back();
  site.id = "closed";
  site.open.assign(problem.periods.size(), false);
  problem.distance = grown(problem.distance, 0);
  problem.travel_periods = grown(problem.travel_periods, 1);
  problem.site_distance = grown(problem.site_distance, 1);
  return problem;
}

Problem with_absent_type(Problem problem) {
  Fleet& fleet = problem.fleet;
  fleet = {.types = {{"van", fleet.capacity, fleet.unit_cost}, {"bus", 99, 1, 0, 0}}};
  return problem;
}

Problem with_slack_rule(Problem problem) {
  problem.sites.back().max_periods = problem.period_count() - 1;
  return problem;
}

// Without a proof to wait for, the search ends after a counted amount of work.
TEST(Workers, WhatChangesNothingLeavesTheCostWithinOnePercent) {
  const auto cost_of = [](const Problem& problem) {
    return search(problem, {.model = {ModelName::kSaa}, .threads = 1}, Stop(), Effort::kPlansOnly)
        .objective();
  };
  for (int seed = 1; seed <= 3; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = village_round(seed);
    const double cost = cost_of(problem);
    for (const auto change : {with_closed_site, with_absent_type, with_slack_rule})
      EXPECT_NEAR(cost_of(change(problem)), cost, 0.01 * cost);
  }
}

TEST(Workers, NoSmallProblemIsLeftWithAPoorPlan) {
  const std::filesystem::path folder = WAYSTOP_CASES "/../../../shared/cases/cliffs";
  std::ifstream known(folder / "known.csv");
  std::string line;
  if (!std::getline(known, line)) GTEST_SKIP() << "those cases are not part of this repository";
  while (std::getline(known, line)) {
    std::ranges::replace(line, ',', ' ');
    std::string file;
    std::string name;
    Model model;
    double best = 0;
    std::istringstream(line) >> file >> name >> model.radius >> model.cvar_weight >>
        model.cvar_level >> best;
    model.name = name == "saa" ? ModelName::kSaa
                               : (name == "mad" ? ModelName::kMad : ModelName::kWasserstein);
    const auto is_near = [&](const Progress& now) { return now.objective <= 1.01 * best; };
    const Solution found =
        solve(read_input(folder / file).problem,
              {.model = model, .time_limit = 90, .threads = 1, .stop_when = is_near});
    EXPECT_LE(found.objective(), 1.01 * best) << file;
  }
}

}  // namespace
}  // namespace waystop::testing
