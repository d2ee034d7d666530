#include <gtest/gtest.h>

#include "bounds/branch_and_price/tree/packed_cut.h"
#include "oracles.h"
#include "random_problem.h"
#include "risk/mad_chain.h"
#include "risk/price_curve.h"
#include "risk/raise.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop::testing {
namespace {

Layout random_layout(Dice& dice, int sites) {
  Layout layout(sites);
  for (int& units : layout) units = dice.one_in(2) ? dice.between(0, 3) : 0;
  return layout;
}

/// One period of a random problem, with random units parked.
struct Parked {
  Parked(int seed, int most_customers)
      : dice(seed),
        problem(
            random_problem(dice, {1, dice.between(1, most_customers), dice.between(1, 12), 11, 3})),
        service_costs(compile_rules(problem).service_costs),
        layout(random_layout(dice, problem.site_count())) {
    transport.park(service_costs, layout);
  }

  Dice dice;
  Problem problem;
  ServiceCosts service_costs;
  Layout layout;
  Transport transport;
};

TEST(Transport, MatchesAPlainFlowAfterEveryAddition) {
  for (int seed = 0; seed < 200; ++seed) {
    Parked at(seed, 20);
    const std::span<const double> sample = at.problem.demand.samples[0][0];
    std::vector<double> demand(sample.begin(), sample.end());
    std::vector<double> capacity;
    for (const int units : at.layout) capacity.push_back(units * at.service_costs.capacity);
    at.transport.serve(demand);
    for (int step = 0; step < 4; ++step) {
      const double expected = serve_plainly(at.problem, capacity, demand);
      ASSERT_NEAR(at.transport.cost(), expected, 1e-9 * (expected + at.service_costs.unmet[0]))
          << seed;
      const int customer = at.dice.between(0, length(demand) - 1);
      const double more = at.dice.real(0, 80);
      demand[customer] += more;
      at.transport.add(customer, more);
    }
  }
}

TEST(MadChain, MergedScenariosCostNoMoreAndAllOfThemCostTheSame) {
  for (int seed = 0; seed < 200; ++seed) {
    Parked at(seed, 30);
    const Instance instance = compile(at.problem, random_model(at.dice));
    const MadChain chain(instance);
    const auto cost_in = [&](int most) {
      double total = 0;
      for (const auto& [demand, weight, outcome] : chain.merged(0, most)) {
        total += weight * at.transport.serve(demand);
      }
      return total;
    };
    const double exact = chain.outcome_cost(0, 0, at.transport);
    EXPECT_NEAR(cost_in(1000), exact, 1e-9 * exact) << seed;
    EXPECT_LE(cost_in(4), exact * (1 + 1e-9)) << seed;
  }
}

TEST(RaiseSearch, FindsTheBestOfAllSets) {
  for (int seed = 0; seed < 150; ++seed) {
    Parked at(seed, 9);
    const std::span<const double> sample = at.problem.demand.samples[0][0];
    const std::span<const double> high = at.problem.demand.high[0];
    std::vector<Move> all;
    for (unsigned set = 0; set < 1U << sample.size(); ++set) {
      std::vector<double> demand(sample.size());
      for (unsigned i = 0; i < demand.size(); ++i) {
        demand[i] = (set >> i) % 2 == 1 ? high[i] : sample[i];
      }
      all.push_back({at.transport.serve(demand), sum(demand) - sum(sample)});
    }
    const PriceCurve curve(
        RaiseSearch(sample, high, at.transport).survey(kAnyNumber, at.transport, Stop()));
    RaiseSearch search(sample, high, at.transport);
    for (int request = 0; request < 6; ++request) {
      const double price =
          at.dice.real(0, std::min(at.service_costs.unmet[0], 150 * at.problem.costs.access));
      if (request % 2 == 1) search.probe(price, at.transport);
      search.refine(price, at.transport, Stop());
      const Move found = search.moves()[best_move(search.moves(), price)];
      const Move best = all[best_move(all, price)];
      EXPECT_NEAR(found.cost - price * found.distance, best.cost - price * best.distance,
                  1e-11 * all.back().cost)
          << seed;
      EXPECT_NEAR(curve.least(0, {price, price}), best.cost - price * best.distance,
                  1e-11 * all.back().cost)
          << seed;
    }
  }
}

TEST(Cut, IsTightWhereItWasMadeAndNeverAboveAnyLayout) {
  for (int seed = 0; seed < 200; ++seed) {
    Parked at(seed, 60);
    if (seed % 2 == 1) {
      make_demand_sparse(at.dice, at.problem);
      at.service_costs.capacity = at.problem.fleet.capacity;
    }
    std::vector<Scenario> scenarios;
    for (const Matrix<double>& sample : at.problem.demand.samples) {
      scenarios.push_back({{sample[0].begin(), sample[0].end()}, 1.0 / 11});
    }
    const auto cost_of = [&](const Layout& layout) {
      at.transport.park(at.service_costs, layout);
      double total = 0;
      for (const auto& [demand, weight, outcome] : scenarios)
        total += weight * at.transport.serve(demand);
      return total;
    };
    const ScenarioTable table(scenarios, SiteReach(at.service_costs, Stop()));
    EXPECT_TRUE(seed % 2 == 0 || table.shape()->sparse()) << seed;
    std::vector<int> anchors = at.layout;
    for (int& anchor : anchors) anchor = std::max(anchor, 1);
    Cut cut;
    make_cut(SiteReach(at.service_costs, Stop()), table,
             multipliers_at(table, at.service_costs, at.layout, Stop()), anchors, cut);
    EXPECT_NEAR(cut.bound(at.layout), cost_of(at.layout), 1e-3 * cut.constant) << seed;
    Cut unpacked;
    PackedCut(cut).unpack(unpacked);
    for (Layout layout = at.layout; !at.dice.one_in(10);
         layout = random_layout(at.dice, length(layout))) {
      EXPECT_LE(cut.bound(layout), cost_of(layout)) << seed;
      EXPECT_LE(unpacked.bound(layout), cut.bound(layout)) << seed;
    }
  }
}

}  // namespace
}  // namespace waystop::testing
