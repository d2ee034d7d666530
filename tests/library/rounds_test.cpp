#include "workers/rounds.h"

#include <gtest/gtest.h>

#include <cmath>

#include "analysis/search.h"
#include "bounds/tours/tour_bound.h"
#include "oracles.h"
#include "plans/annealing/fleets.h"
#include "random_problem.h"
#include "rules/compile.h"
#include "search/fitting.h"

namespace waystop::testing {
namespace {

struct TinyRound {
  Problem problem;
  Model model;
  std::optional<Optimum> best;
};

TinyRound tiny_round(int seed) {
  Dice dice(seed);
  const Size size = dice.one_in(3) ? Size{4, 3, 2, 2, 2} : Size{6, 3, 3, 2, 1};
  Problem problem = random_problem(dice, size);
  add_random_rules(dice, problem);
  if (seed % 2 == 0) add_long_drives(dice, problem);
  add_timetable_rules(dice, problem);
  if (seed % 3 == 0) add_visit_rules(dice, problem);
  const Model model = random_model(dice);
  return {problem, model, best_by_enumeration(problem, model)};
}

/// No plan in hand cuts this bound off, so one above the optimum would show.
double bound_of(const Instance& instance, const Plan& best) {
  const Stop never;
  const SolveOptions options{.gap = -1};
  Incumbent incumbent(instance, options, never);
  Evaluator& evaluator = incumbent.evaluator;
  const Weights worst = evaluator.assess(best, never).worst_weights;
  const Plan idle = fitted(instance, {}).value_or(best);
  incumbent.offer(instance.admits(idle) ? idle : best, never);
  const TravelTables tables(instance);
  rounds::TourBound bound(tables, evaluator.demand(), incumbent, kInfinity, never);
  for (int ascent = 0; ascent < 3; ++ascent) {
    bound.prepare(worst);
    bound.advance(kInfinity);
    bound.hand_over();
  }
  return incumbent.bound_of("start");
}

int rounds_to_try(int usual) {
  return std::getenv("WAYSTOP_EVERY_CASE") != nullptr ? 10 * usual : usual;
}

TEST(Rounds, BoundIsBelowTheTinyOptimumAndOftenAtIt) {
  int tried = 0;
  int tight = 0;
  for (int seed = 0; seed < rounds_to_try(60); ++seed) {
    SCOPED_TRACE(seed);
    const auto [problem, model, best] = tiny_round(seed);
    if (!best) continue;
    const double bound = bound_of(compile(problem, model), best->plan);
    EXPECT_LE(bound, best->objective * (1 + 1e-9) + 1e-9);
    ++tried;
    tight += bound >= 0.99 * best->objective ? 1 : 0;
  }
  EXPECT_GT(tight, tried / 2);
}

TEST(Rounds, BoundHoldsUnderAnyMixOfRules) {
  for (int seed = 0; seed < rounds_to_try(2500); ++seed) {
    Dice dice(seed);
    const Problem problem = timetable_problem(dice);
    const Model model = random_model(dice);
    const std::optional<Optimum> best = best_by_enumeration(problem, model);
    if (!best) continue;
    EXPECT_LE(bound_of(compile(problem, model), best->plan), best->objective * (1 + 1e-9) + 1e-9)
        << seed;
  }
}

TEST(Rounds, PlansObeyEveryRuleAndMostlyReachTheTinyOptimum) {
  int tried = 0;
  int optimal = 0;
  for (int seed = 0; seed < rounds_to_try(200); ++seed) {
    SCOPED_TRACE(seed);
    const auto [problem, model, best] = tiny_round(seed);
    if (!best) continue;
    const Instance instance = compile(problem, model);
    if (rounds::first_share(instance) == 0) continue;
    const Solution found = search(problem, {.model = model, .threads = 1, .worker = "annealing"},
                                  Stop(), Effort::kPlansOnly);
    ++tried;
    EXPECT_GE(found.objective(), best->objective * (1 - 1e-9));
    optimal += found.objective() <= best->objective * (1 + 1e-4) ? 1 : 0;
  }
  EXPECT_GT(tried, 10);
  EXPECT_GE(optimal, 0.75 * tried);
}

TEST(Rounds, AWeekIsProvenCloseAndAlikeOnAnyThreads) {
  const Problem problem = village_round();
  ASSERT_GT(rounds::first_share(compile(problem, {ModelName::kSaa})), 0.5);
  SolveOptions options{.model = {ModelName::kSaa}, .gap = 0.04, .time_limit = 500, .threads = 1};
  const Solution alone = solve(problem, options);
  EXPECT_EQ(alone.status, Status::kOptimal);
  EXPECT_LE(alone.gap(), 0.04);
  EXPECT_EQ(alone.objective(), evaluate(problem, alone.plan, options.model).objective());
  options.threads = 2;
  const Solution together = solve(problem, options);
  EXPECT_EQ(together.plan, alone.plan);
  EXPECT_EQ(together.lower_bound, alone.lower_bound);
}

TEST(Rounds, AFewChangesImproveAPoorTimetable) {
  Problem problem = village_round();
  Plan today{{{"van", std::vector(problem.periods.size(), kNotServing)}}};
  for (int day = 0; day < 5; ++day) std::fill_n(&today.units[0].stops[12 * day + 2], 8, 3 * day);
  const double before = evaluate(problem, today).objective();
  problem.rules.current = stops_of(today);
  problem.rules.max_changes = 6;
  const Instance instance = compile(problem, {ModelName::kSaa});
  const Solution found =
      search(problem, {.model = {ModelName::kSaa}, .threads = 1}, Stop(), Effort::kPlansOnly);
  EXPECT_TRUE(instance.admits(found.plan));
  EXPECT_LT(found.objective(), 0.8 * before);
}

}  // namespace
}  // namespace waystop::testing
