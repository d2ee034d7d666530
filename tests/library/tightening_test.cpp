// What tightens a bound must never lift it above the cost of a plan.
#include <gtest/gtest.h>

#include "bounds/branch_and_cut/capacity_cuts.h"
#include "random_problem.h"
#include "risk/mad_chain.h"
#include "rules/compile.h"

namespace waystop::testing {
namespace {

constexpr int kUnits = 4;

/// The program that the general method's tree relaxes.
class Root {
 public:
  explicit Root(const Instance& instance)
      : instance_(instance),
        network_(instance, never_),
        routes_(program_, instance, network_, kUnits, ProgramUse::kSolving),
        demand_(program_, instance, routes_, ProgramUse::kSolving, never_),
        relaxation_(program_, never_) {}

  double bound() {
    EXPECT_EQ(relaxation_.solve(), Relaxation::Verdict::kOptimal);
    return relaxation_.bound();
  }

  void cut() {
    relaxation_.add_cuts(capacity_cuts(instance_, routes_, demand_, relaxation_.values()));
  }

  void serve_as(const Plan& plan) {
    for (int type = 0; type < length(instance_.types); ++type) {
      Matrix<int> served(instance_.windows(), instance_.sites());
      for (const Unit& unit : plan.units) {
        for (int t = 0; t < length(unit.stops) && unit.type == instance_.types[type].id; ++t) {
          if (unit.stops[t] != kNotServing) ++served[t / instance_.window][unit.stops[t]];
        }
      }
      for (int w = 0; w < served.rows(); ++w) {
        for (int j = 0; j < served.columns(); ++j)
          relaxation_.set_bounds(routes_.periods_served(type, w, j), served[w][j], served[w][j]);
      }
    }
  }

 private:
  const Instance& instance_;
  Stop never_;
  Networks network_;
  Program program_;
  RouteProgram routes_;
  DemandProgram demand_;
  Relaxation relaxation_;
};

/// Good plans for other demands are the ones most likely to lie on a cut.
std::vector<Plan> plans_near(Problem problem, Dice& dice) {
  std::vector<Plan> plans;
  for (int count = 0; count < 3; ++count) {
    plans.push_back(solve(problem, {.model = Model{ModelName::kSaa}, .gap = 0.05}).plan);
    for (Matrix<double>& sample : problem.demand.samples) {
      for (int cell = 0; cell < length(sample.cells()); ++cell) {
        sample.cells()[cell] =
            (dice.one_in(2) ? problem.demand.low : problem.demand.high).cells()[cell];
      }
    }
  }
  return plans;
}

TEST(Tightening, CutsAndVisitorsLeaveEveryPlanItsCost) {
  int tried = 0;
  int raised = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Problem problem = random_problem(dice, {dice.one_in(2) ? 4 : 6, 5, 4, 2, kUnits});
    if (dice.one_in(4)) add_long_drives(dice, problem);
    add_timetable_rules(dice, problem);
    const Model model{dice.one_in(3) ? ModelName::kMad : ModelName::kSaa};
    std::vector<Plan> plans;
    try {
      plans = plans_near(problem, dice);
    } catch (const InfeasibleError&) {
      continue;
    }
    const Instance instance = compile(problem, model);
    Root root(instance);
    const double uncut = root.bound();
    double bound = uncut;
    for (int round = 0; round < 4; ++round) {
      root.cut();
      bound = root.bound();
    }
    ++tried;
    raised += bound > uncut * 1.001 ? 1 : 0;
    for (const Plan& plan : plans) {
      root.serve_as(plan);
      EXPECT_LE(root.bound(), evaluate(problem, plan, model).objective() * (1 + 1e-10));
    }
  }
  EXPECT_GT(tried, 100);
  EXPECT_GT(raised, tried / 4);
}

/// Far apart, each with its own site and a demand of 10 that waits for two periods.
Problem two_villages(int windows) {
  Matrix<double> apart(2, 2, 100);
  apart[0][0] = apart[1][1] = 0;
  Problem problem{.customers = {{{"a"}}, {{"b"}}},
                  .sites = {{{"a"}}, {{"b"}}},
                  .distance = apart,
                  .travel_periods = apart,
                  .demand = {.samples = {Matrix<double>(windows, 2, 10)}, .window = 2}};
  for (int t = 0; t < 2 * windows; ++t) problem.periods.push_back(std::to_string(t));
  problem.fleet.capacity = 50;
  problem.fleet.unit_cost = 100;
  problem.costs.access = 1;
  problem.costs.unmet = 200;
  return problem;
}

TEST(Tightening, HalfAUnitThatStaysTwiceAsLongIsNoVisit) {
  const Problem problem = two_villages(1);
  const Instance instance = compile(problem, {ModelName::kSaa});
  EXPECT_NEAR(Root(instance).bound(), 200, 1e-6);
}

TEST(Tightening, NorDoesItKeepARuleOnVisits) {
  Problem problem = two_villages(2);
  problem.costs.unmet = 0.01;
  for (Site& site : problem.sites) site.min_periods = 2;
  const Instance instance = compile(problem, {ModelName::kSaa});
  EXPECT_NEAR(Root(instance).bound(), 200, 1e-6);
}

TEST(Tightening, AStayRightAcrossAWindowIsAVisit) {
  Problem problem = two_villages(3);
  problem.rules.min_stay = 4;
  const Instance instance = compile(problem, {ModelName::kSaa});
  Root root(instance);
  root.serve_as({{{"", {kNotServing, 0, 0, 0, 0, kNotServing}},
                  {"", {kNotServing, 1, 1, 1, 1, kNotServing}}}});
  EXPECT_NEAR(root.bound(), 200, 1e-6);
}

double cost_of(const std::vector<Scenario>& scenarios, Transport& transport) {
  double cost = 0;
  for (const Scenario& one : scenarios) cost += one.weight * transport.serve(one.demand);
  return cost;
}

TEST(Tightening, FittedScenariosLoseLittleAndNeverCostMoreThanTheChain) {
  double fitted_loss = 0;
  double plain_loss = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Problem problem = random_problem(dice, {1, 30, 3, 4, kUnits});
    const Instance instance = compile(problem, {ModelName::kMad, 0, 0.5 * dice.between(0, 1), 0.8});
    const MadChain chain(instance);
    Transport transport;
    const auto park = [&] {
      Layout layout = {dice.between(0, 9), dice.between(0, 9), dice.between(0, 9)};
      transport.park(instance.service_costs, layout);
      return layout;
    };
    const Layout layout = park();
    const double exact = chain.outcome_cost(0, 0, transport);
    EXPECT_NEAR(cost_of(chain.fitted_scenarios(0, layout, 1e-7 * exact), transport), exact,
                1.1e-7 * exact);
    const std::vector<Scenario> few = chain.fitted_scenarios(0, layout, kInfinity);
    EXPECT_LE(length(few), kLanes);
    fitted_loss += 1 - cost_of(few, transport) / exact;
    plain_loss += 1 - cost_of(chain.merged(0, kLanes), transport) / exact;
    park();
    EXPECT_LE(cost_of(few, transport), chain.outcome_cost(0, 0, transport) * (1 + 1e-12));
  }
  EXPECT_LT(fitted_loss, plain_loss / 2);
}

}  // namespace
}  // namespace waystop::testing
