#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "oracles.h"
#include "random_problem.h"

namespace waystop::testing {
namespace {

struct Rule {
  std::string name;
  std::function<void(Problem&)> impose;
};

std::vector<Rule> all_rules() {
  return {
      {"travel_limit", [](Problem& problem) { problem.rules.travel_limit = 30; }},
      {"hours",
       [](Problem& problem) {
         problem.sites[0].open = {true, false, true};
       }},
      {"site_max_units", [](Problem& problem) { problem.sites[0].max_units = 1; }},
      {"fee", [](Problem& problem) { problem.sites[0].fee = 400 * problem.costs.access; }},
      {"depot",
       [](Problem& problem) {
         problem.rules.depot = {0, 2};
       }},
      {"per_km",
       [](Problem& problem) {
         problem.costs.per_km = problem.costs.access;
         problem.site_distance = Matrix<double>(3, 3, 500);
       }},
      {"given_fleet",
       [](Problem& problem) { problem.fleet.max_units = problem.fleet.min_units = 1; }},
      {"least_fleet", [](Problem& problem) { problem.fleet.min_units = 2; }},
      {"promised",
       [](Problem& problem) {
         problem.rules.promised = {{0, 1, 1}};
       }},
      {"priority", [](Problem& problem) { problem.customers[0].priority = 30; }},
      {"min_stay", [](Problem& problem) { problem.rules.min_stay = 2; }},
      {"min_periods", [](Problem& problem) { problem.sites[0].min_periods = 2; }},
      {"max_periods", [](Problem& problem) { problem.sites[0].max_periods = 1; }},
      {"cover",
       [](Problem& problem) {
         problem.rules.cover = {std::ranges::min(problem.distance[0]), 0};
         problem.customers[0].cover_periods = 3;
       }},
      {"max_changes",
       [](Problem& problem) {
         problem.rules.current = stops_of({{{"", {0, 0, 0}}}});
         problem.rules.max_changes = 1;
       }},
      {"site_types",
       [](Problem& problem) {
         Fleet& fleet = problem.fleet;
         const UnitType usual{"usual", std::exchange(fleet.capacity, 0),
                              std::exchange(fleet.unit_cost, 0)};
         fleet.types = {usual, {"small", usual.capacity / 2, usual.unit_cost}};
         problem.sites[0].types = {{"small"}};
       }},
  };
}

/// Whether the best plan without the rule is no longer the best, or no longer allowed.
bool is_beaten(const Problem& problem, const Plan& plan, const Model& model, double optimum) {
  try {
    return evaluate(problem, plan, model).objective() > optimum * (1 + 1e-6);
  } catch (const InputError&) {
    return true;
  }
}

void expect_exact_where_it_binds(const Rule& rule, const Model& model) {
  int binding = 0;
  for (int seed = 0; seed < 200 && binding < 2; ++seed) {
    Dice dice(seed);
    Problem problem = random_problem(dice, {3, 3, 3, 2, 2});
    const Solution free = solve(problem, {.model = model, .gap = 0, .threads = 1});
    rule.impose(problem);
    const Solution ruled = solve(problem, {.model = model, .gap = 0, .threads = 1});
    const bool dearer = ruled.objective() > free.objective() * (1 + 1e-6);
    if (!dearer || !is_beaten(problem, free.plan, model, ruled.objective())) continue;
    ++binding;
    const double optimum = best_by_enumeration(problem, model).value().objective;
    EXPECT_NEAR(ruled.objective(), optimum, 2e-9 * optimum) << seed;
    EXPECT_NEAR(ruled.lower_bound, optimum, 2e-9 * optimum) << seed;
  }
  EXPECT_EQ(binding, 2);
}

TEST(Rules, EachMatchesEnumerationWhereItBinds) {
  for (const Rule& rule : all_rules()) {
    for (const Model& model : {Model{ModelName::kSaa}, Model{ModelName::kMad, 0, 0.5, 0.8},
                               Model{ModelName::kWasserstein, 15}}) {
      SCOPED_TRACE(rule.name + " under model " +
                   std::to_string(static_cast<int>(model.name.value())));
      expect_exact_where_it_binds(rule, model);
    }
  }
}

}  // namespace
}  // namespace waystop::testing
