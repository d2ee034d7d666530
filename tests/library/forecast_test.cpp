// Forecasts from simulated histories, whose true distribution is known.
#include "demand/forecast.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "analysis/outlook.h"
#include "demand/unusual.h"
#include "model/demand_summary.h"
#include "model/trend.h"
#include "support/clock.h"
#include "waystop/waystop.h"

namespace waystop::testing {
namespace {

constexpr int kHoursADay = 4;
constexpr int kSimulatedPeriods = 5 * kHoursADay;
constexpr int kSimulatedPlaces = 12;

/// Poisson visits, whose rate is a place's size times an hour's, times shocks that all places
/// share.
struct World {
  double visits = 0.5;  ///< In a typical cell.
  double weather = 0;   ///< The deviation of a horizon's shock, and of a period's.
  double growth = 1;    ///< A horizon.
  double each = 1;      ///< The amount of one visit.
  Minutes step = kWeek;

  [[nodiscard]] double mean(int horizon, int t, int i) const {
    return each * visits * std::pow(growth, horizon + 1.0 * t / kSimulatedPeriods) *
           (0.25 + 0.5 * (i % 4)) * (0.4 + 0.4 * (t % kHoursADay));
  }

  Matrix<double> draw(int horizon, std::mt19937& engine) const {
    std::normal_distribution<double> normal;
    const auto shock = [&] { return std::exp(weather * (normal(engine) - weather / 2)); };
    Matrix<double> sample(kSimulatedPeriods, kSimulatedPlaces);
    const double level = shock();
    for (int t = 0; t < sample.rows(); ++t) {
      const double factor = level * shock() / each;
      for (int i = 0; i < sample.columns(); ++i)
        sample[t][i] = each * std::poisson_distribution(factor * mean(horizon, t, i))(engine);
    }
    return sample;
  }

  /// Places lie along a line, and moves are free.
  Problem history(int horizons, std::mt19937& engine) const {
    Problem problem{.periods = std::vector<std::string>(kSimulatedPeriods, "hour"),
                    .distance = Matrix<double>(kSimulatedPlaces, kSimulatedPlaces),
                    .travel_periods = Matrix<double>(kSimulatedPlaces, kSimulatedPlaces),
                    .fleet = {.capacity = 6 * visits * each, .unit_cost = 200 * visits * each},
                    .costs = {.access = 1, .unmet = 12}};
    for (int i = 0; i < kSimulatedPlaces; ++i) {
      problem.customers.push_back({{std::to_string(i)}});
      problem.sites.push_back({{std::to_string(i)}});
      for (int j = 0; j < kSimulatedPlaces; ++j) problem.distance[i][j] = std::abs(i - j);
    }
    for (int s = 0; s < horizons; ++s) {
      problem.demand.samples.push_back(draw(s, engine));
      problem.demand.dates.push_back(format_date(s * step));
    }
    return problem;
  }

  [[nodiscard]] double error_in_means(const Demand& demand, int horizon) const {
    const Matrix<double> found = summarise(demand).mean;
    double squares = 0;
    for (int t = 0; t < found.rows(); ++t) {
      for (int i = 0; i < found.columns(); ++i)
        squares += std::pow((found[t][i] - mean(horizon, t, i)) / (visits * each), 2);
    }
    return std::sqrt(squares / length(found.cells()));
  }
};

Demand forecast_from(const Problem& problem, Forecast forecast = Forecast::kPooled) {
  return {.samples = scenarios_from(problem, forecast, 1, Purpose::kTesting).horizons};
}

double variance_of(const std::vector<double>& values) {
  return dot(values, values) / length(values) - std::pow(sum(values) / length(values), 2);
}

double variance_of_periods(const Demand& demand) {
  double total = 0;
  for (int t = 0; t < kSimulatedPeriods; ++t) {
    std::vector<double> totals;
    for (const Matrix<double>& sample : demand.samples) totals.push_back(sum(sample[t]));
    total += variance_of(totals);
  }
  return total;
}

TEST(Forecast, PoolingFindsSparseMeansFarBetterThanTheSamples) {
  for (const double each : {1.0, 0.37}) {
    for (const int horizons : {1, 2, 4}) {
      const World world{.each = each};
      std::mt19937 engine(horizons);
      double pooled = 0;
      double raw = 0;
      for (int run = 0; run < 5; ++run) {
        const Problem problem = world.history(horizons, engine);
        pooled += world.error_in_means(forecast_from(problem), 0);
        raw += world.error_in_means(problem.demand, 0);
      }
      EXPECT_LT(pooled, 0.45 * raw) << horizons << " horizons of " << each;
    }
  }
}

TEST(Forecast, PlentyOfVisitsKeepAMarketDay) {
  std::mt19937 engine(1);
  const World world{.visits = 50};
  Problem problem = world.history(6, engine);
  for (Matrix<double>& sample : problem.demand.samples) sample[5][2] *= 3;
  EXPECT_NEAR(summarise(forecast_from(problem)).mean[5][2] / world.mean(0, 5, 2), 3, 0.5);
}

TEST(Forecast, ScenariosVaryAndMoveTogetherAsDemandDoes) {
  for (const World& world : {World{},
                             {.weather = 0.25},
                             {.visits = 40, .weather = 0.25},
                             {.visits = 2, .weather = 0.25, .each = 0.37}}) {
    std::mt19937 engine(2);
    const Problem problem = world.history(200, engine);
    const Demand& truth = problem.demand;
    const Demand found = forecast_from(problem);
    EXPECT_NEAR(sum(summarise(found).mad.cells()) / sum(summarise(truth).mad.cells()), 1, 0.06);
    EXPECT_NEAR(variance_of_periods(found) / variance_of_periods(truth), 1, 0.12);
    EXPECT_NEAR(variance_of(sample_totals(found)) / variance_of(sample_totals(truth)), 1, 0.3);
  }
}

TEST(Forecast, CountsStayWholeAndSparse) {
  std::mt19937 engine(3);
  const Problem problem = World{.visits = 0.1, .growth = 1.02}.history(8, engine);
  for (const Forecast forecast : {Forecast::kPooled, Forecast::kTrend}) {
    for (const Matrix<double>& scenario : forecast_from(problem, forecast).samples) {
      for (const double amount : scenario.cells()) ASSERT_EQ(amount, std::floor(amount));
      ASSERT_GT(std::ranges::count(scenario.cells(), 0.0), length(scenario.cells()) / 2);
    }
  }
}

TEST(Forecast, DemandThatNeverVariedIsForecastAsItWas) {
  std::mt19937 engine(4);
  Problem problem = World{.visits = 5}.history(6, engine);
  problem.demand.samples.assign(6, Matrix(problem.demand.samples[0]));
  for (const Matrix<double>& scenario : forecast_from(problem).samples)
    ASSERT_EQ(scenario, problem.demand.samples[0]);
  EXPECT_EQ(judge_drift(problem.demand), Drifting::kNo);
}

TEST(Forecast, ATrendIsFoundAndFollowed) {
  for (const double growth : {0.9, 1.1}) {
    const World world{.visits = 20, .weather = 0.03, .growth = growth};
    std::mt19937 engine(5);
    const Problem problem = world.history(10, engine);
    EXPECT_EQ(judge_drift(problem.demand), Drifting::kClearly);
    EXPECT_LT(world.error_in_means(forecast_from(problem, Forecast::kTrend), 10),
              0.25 * world.error_in_means(problem.demand, 10));
  }
}

TEST(Forecast, SteadyDemandIsSeldomTakenToDrift) {
  std::mt19937 engine(6);
  int alarms = 0;
  for (int run = 0; run < 60; ++run) {
    const Problem problem = World{.visits = 5, .weather = 0.1}.history(2 + run % 12, engine);
    alarms += judge_drift(problem.demand) == Drifting::kClearly ? 1 : 0;
  }
  EXPECT_LE(alarms, 6);
}

TEST(Forecast, AWeekendIsNoTrend) {
  std::mt19937 engine(7);
  Problem problem = World{.visits = 20, .step = kDay}.history(28, engine);
  for (int s = 0; s < 28; ++s) {
    for (double& amount : problem.demand.samples[s].cells()) amount *= s % 7 < 5 ? 4 : 1;
  }
  EXPECT_EQ(judge_drift(problem.demand), Drifting::kNo);
  EXPECT_FALSE(warn_of_unusual_horizons(problem.demand));
  const Demand found = forecast_from(problem, Forecast::kTrend);
  EXPECT_NEAR(range_of(sample_totals(found)).mean / range_of(sample_totals(problem.demand)).mean, 1,
              0.03);
}

struct Coverage {
  double inside = 0;  ///< The share of later horizons whose cost was in the range.
  double bias = 0;    ///< Of the expected cost.
};

Coverage coverage_of(const World& world, int horizons) {
  constexpr int kRuns = 40;
  constexpr int kLater = 10;
  const Plan plan{
      {{"1", std::vector(kSimulatedPeriods, 3)}, {"2", std::vector(kSimulatedPeriods, 9)}}};
  const Forecast forecast = world.growth == 1 ? Forecast::kPooled : Forecast::kTrend;
  std::mt19937 engine(8);
  Coverage coverage;
  for (int run = 0; run < kRuns; ++run) {
    const Problem problem = world.history(horizons, engine);
    const Outlook::Range cost = look_ahead(problem, plan, {.forecast = forecast}, 1).value().cost;
    std::vector<Matrix<double>> later;
    for (int draw = 0; draw < kLater; ++draw) later.push_back(world.draw(horizons, engine));
    const Outcomes outcomes = score(problem, plan, later, {.threads = 1}).outcomes;
    for (const double outcome : outcomes.costs)
      coverage.inside += outcome >= cost.low && outcome <= cost.high ? 1.0 / kRuns / kLater : 0;
    coverage.bias += (cost.mean / outcomes.mean() - 1) / kRuns;
  }
  return coverage;
}

TEST(Forecast, NineHorizonsInTenFallInTheOutlooksRange) {
  const World dense{.visits = 20, .weather = 0.15};
  const World growing{.visits = 20, .weather = 0.05, .growth = 1.05};
  for (const auto& [world, horizons] : {std::pair(World{}, 2),
                                        {World{}, 4},
                                        {World{}, 12},
                                        {dense, 2},
                                        {dense, 4},
                                        {dense, 12},
                                        {growing, 6},
                                        {growing, 12}}) {
    const auto [inside, bias] = coverage_of(world, horizons);
    EXPECT_NEAR(inside, 0.9, 0.06) << world.visits << " visits, " << horizons << " horizons";
    EXPECT_NEAR(bias, 0, 0.08) << world.visits << " visits, " << horizons << " horizons";
  }
}

TEST(Forecast, TheOutlookIsTrueOfAPlanThatChasedNoise) {
  const World world;
  std::mt19937 engine(9);
  double objective = 0;
  double expected = 0;
  double realised = 0;
  for (int run = 0; run < 20; ++run) {
    const Problem problem = world.history(2, engine);
    const Solution solution =
        solve(problem, {.model = {ModelName::kSaa}, .gap = 0.01, .threads = 1});
    objective += solution.objective();
    expected += solution.evaluation.outlook.value().cost.mean;
    realised +=
        score(problem, solution.plan, world.history(20, engine).demand.samples).outcomes.mean();
  }
  EXPECT_LT(objective / realised, 0.93);
  EXPECT_NEAR(expected / realised, 1, 0.03);
}

TEST(Forecast, NoneSeesTheHorizonsThatItIsScoredOn) {
  std::mt19937 engine(10);
  Problem problem = World{.growth = 1.1}.history(4, engine);
  const CompareOptions options{.model = {.name = ModelName::kSaa, .forecast = Forecast::kAuto}};
  const Comparison before = compare(problem, options);
  for (double& cell : problem.demand.samples.back().cells()) cell = 3 * cell + 1;
  int forecasts = 0;
  for (const Contender& one : compare(problem, options).contenders) {
    const auto was = std::ranges::find(before.contenders, one.name, &Contender::name);
    EXPECT_EQ(one.promised, was->promised) << one.name;
    EXPECT_EQ(one.realised.costs[0], was->realised.costs[0]) << one.name;
    EXPECT_GT(one.realised.costs[1], was->realised.costs[1]) << one.name;
    forecasts += one.name.ends_with("forecast") ? 1 : 0;
  }
  EXPECT_EQ(forecasts, 2);
}

TEST(Forecast, OddHistoriesGiveValidScenarios) {
  std::mt19937 engine(11);
  for (int run = 0; run < 300; ++run) {
    const int rows = 1 + run % 6;
    Problem problem{.customers = std::vector<Customer>(1 + run % 5)};
    const double size = std::pow(10.0, run % 7 * 2 - 3);
    for (int s = 0, day = 0; s <= run % 17; ++s, day += engine() % 4 == 0 ? 700 : 1 + run % 2 * 6) {
      for (double& cell : problem.demand.samples.emplace_back(rows, 1 + run % 5).cells())
        cell = engine() % (1 + run % 11) == 0 ? size * static_cast<double>(engine() % 100) : 0;
      problem.demand.dates.push_back(format_date(day * kDay));
    }
    for (const Forecast forecast : {Forecast::kPooled, Forecast::kTrend}) {
      const double highest = std::ranges::max(sample_totals(problem.demand));
      const Demand found = forecast_from(problem, forecast);
      for (const Matrix<double>& scenario : found.samples)
        ASSERT_GE(std::ranges::min(scenario.cells()), 0) << run;
      ASSERT_LE(range_of(sample_totals(found)).mean, 10 * highest + 1) << run;
    }
  }
}

}  // namespace
}  // namespace waystop::testing
