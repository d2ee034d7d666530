// Rough steps prove nothing, so a fault in them would only show as lost speed. Here they are held
// to the exact code that they stand in for.
#include <gtest/gtest.h>

#include "bounds/branch_and_price/rough/rough_ascent.h"
#include "random_problem.h"
#include "rules/compile.h"

namespace waystop::testing {
namespace {

constexpr int kPlaces = 12;

/// One period of a few whole visits, with random duals and quotas.
struct Period {
  explicit Period(int seed)
      : dice(seed),
        service_costs(random_service_costs()),
        reach(service_costs, Stop()),
        regions(service_costs, Stop()),
        table(random_scenarios(), reach),
        quotas(regions, {Layout(kPlaces, 0), Layout(kPlaces, 3), dice.between(3, 5)}),
        multipliers(table) {
    for (int j = 0; j < kPlaces; ++j) duals.push_back(dice.real(0, 6));
    quotas.take_side({dice.between(kPlaces, length(regions.all()) - 2), 1}, dice.one_in(2));
    for (int s = 0; s < table.scenarios(); ++s) {
      table.for_each_demand(s, [&](int row, int /*customer*/, float /*amount*/) {
        multipliers.set(s, row, static_cast<float>(dice.real(5, 15)));
      });
    }
  }

  ServiceCosts random_service_costs() {
    Problem problem = random_problem(dice, {1, kPlaces, kPlaces, 1, 5});
    for (double& distance : problem.distance.cells()) distance = dice.real(0, 12);
    problem.fleet.capacity = dice.between(1, 3);
    problem.costs = {.access = 1, .unmet = 20};
    return compile_rules(problem).service_costs;
  }

  std::vector<Scenario> random_scenarios() {
    std::vector<Scenario> scenarios(dice.between(3, 40));
    for (int s = 0; s < length(scenarios); ++s) {
      scenarios[s] = {std::vector<double>(kPlaces), 1.0 / length(scenarios), s};
      for (int visits = dice.between(1, 9); visits > 0; --visits) {
        ++scenarios[s].demand[dice.between(0, kPlaces - 1)];
      }
    }
    return scenarios;
  }

  [[nodiscard]] double exact_bound(const Multipliers& prices, std::span<const int> anchors) const {
    Cut cut;
    make_cut(reach, table, prices, anchors, cut);
    Layout layout(kPlaces);
    return quotas.choose(cut, duals, layout);
  }

  Dice dice;
  ServiceCosts service_costs;
  SiteReach reach;
  Regions regions;
  ScenarioTable table;
  Quotas quotas;
  Multipliers multipliers;
  std::vector<double> duals;
};

TEST(RoughSteps, EstimateTheExactBound) {
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Period period(seed);
    ASSERT_TRUE(RoughTable::suits(period.reach, period.table));
    RoughTable table(period.reach, period.table);
    table.load(period.multipliers);
    RoughChoice choice(period.quotas, period.duals, table.quantum());
    std::optional<float> earned;
    while (!earned) {
      std::vector<RoughTable::Gain> gains(choice.units().size());
      table.find_gains(choice.units(), gains);
      earned = choice.choose(gains);
    }
    EXPECT_NEAR((table.price_of_demand() - *earned) * table.quantum(),
                period.exact_bound(period.multipliers, choice.anchors()), 0.05);
  }
}

TEST(RoughSteps, RaiseTheExactBound) {
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Period period(seed);
    RoughTable table(period.reach, period.table);
    const RoughAscent ascent =
        ascend_roughly(table, period.multipliers, period.quotas, period.duals, 20, kInfinity);
    EXPECT_GT(period.exact_bound(ascent.multipliers, ascent.anchors),
              period.exact_bound(period.multipliers, ascent.anchors) + 1);
  }
}

}  // namespace
}  // namespace waystop::testing
