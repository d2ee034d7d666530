#include <gtest/gtest.h>

#include <cmath>

#include "oracles.h"
#include "random_problem.h"
#include "rounds/bound/lower_bound.h"
#include "rounds/plans/fleets.h"
#include "rounds/search.h"
#include "rules/compile.h"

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
  const Model model = random_model(dice);
  return {problem, model, best_by_enumeration(problem, model)};
}

/// No plan in hand cuts this bound off, so one above the optimum would show.
double bound_of(const Instance& instance, const Plan& best) {
  const Stop never;
  Evaluator evaluator(instance);
  Incumbent incumbent(evaluator, -1, [] {});
  const Weights worst = evaluator.assess(best, never).worst_weights;
  const Plan idle = rounds::with_allowed_fleet(instance, {}).value_or(best);
  incumbent.offer(instance.admits(idle) ? idle : best, never);
  const rounds::Terrain terrain(instance);
  rounds::LowerBound bound(terrain, evaluator.demand(), incumbent, kInfinity, never);
  for (int ascent = 0; ascent < 3; ++ascent) {
    bound.prepare(worst);
    bound.advance(kInfinity);
  }
  return bound.value();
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

TEST(Rounds, PlansObeyEveryRuleAndMostlyReachTheTinyOptimum) {
  int tried = 0;
  int optimal = 0;
  for (int seed = 0; seed < rounds_to_try(50); ++seed) {
    SCOPED_TRACE(seed);
    const auto [problem, model, best] = tiny_round(seed);
    if (!best) continue;
    const Instance instance = compile(problem, model);
    const auto found = rounds::search(instance, {.threads = 1}, Stop(), Effort::kPlansOnly);
    // The method is not meant for stays that are longer than a window, but must obey them too.
    const bool is_meant = instance.travel.min_stay() <= instance.window;
    tried += is_meant ? 1 : 0;
    if (!found) continue;
    EXPECT_TRUE(instance.admits(found->plan));
    EXPECT_GE(found->objective(), best->objective * (1 - 1e-9));
    optimal += is_meant && found->objective() <= best->objective * (1 + 1e-4) ? 1 : 0;
  }
  EXPECT_GE(optimal, 0.75 * tried);
}

/// A simulated week of 24 stops in 8 villages, in five days of 12 periods.
Problem village_round() {
  constexpr int kStops = 24;
  constexpr int kPeriods = 60;
  Dice dice(7);
  Problem problem;
  std::vector<std::pair<double, double>> points;
  for (int j = 0; j < kStops; ++j) {
    const auto [x, y] = j % 3 == 0 ? std::pair(0.0, 0.0) : points.back();
    const double spread = j % 3 == 0 ? 12 : 1.5;
    const double east = dice.real(-spread, spread);
    points.emplace_back(x + east, y + dice.real(-spread, spread));
    problem.sites.emplace_back().id = std::to_string(j);
    problem.customers.emplace_back().id = std::to_string(j);
  }
  problem.distance = problem.travel_periods = Matrix<double>(kStops, kStops);
  for (int j = 0; j < kStops; ++j) {
    for (int k = 0; k < kStops; ++k) {
      problem.distance[j][k] =
          std::hypot(points[j].first - points[k].first, points[j].second - points[k].second);
      problem.travel_periods[j][k] = std::round(problem.distance[j][k] / 15);
    }
  }
  problem.site_distance = problem.distance;
  for (int t = 0; t < kPeriods; ++t) problem.periods.push_back(std::to_string(t));
  problem.fleet = {.capacity = 10, .unit_cost = 300};
  problem.costs = {.access = 4, .unmet = 12, .per_km = 0.8};
  problem.rules.depot = {0, 12};
  problem.demand.window = kPeriods;
  for (int sample = 0; sample < 4; ++sample) {
    for (double& demand : problem.demand.samples.emplace_back(1, kStops).cells())
      demand = dice.between(4, 18);
  }
  return problem;
}

TEST(Rounds, AWeekIsProvenCloseAndAlikeOnAnyThreads) {
  const Problem problem = village_round();
  ASSERT_TRUE(rounds::suits(compile(problem, {ModelName::kSaa})));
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
      rounds::search(instance, {.threads = 1}, Stop(), Effort::kPlansOnly).value_or(Solution());
  EXPECT_TRUE(instance.admits(found.plan));
  EXPECT_LT(found.objective(), 0.8 * before);
}

}  // namespace
}  // namespace waystop::testing
