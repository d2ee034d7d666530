#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "model/model_choice.h"
#include "waystop/waystop.h"

namespace waystop::testing {
namespace {

using Row = std::vector<std::string>;

std::filesystem::path folder(const std::string& name) {
  return std::filesystem::path(WAYSTOP_CASES) / name;
}

std::vector<Row> read_optima(const std::string& name) {
  std::ifstream file(folder(name) / "optima.csv");
  std::vector<Row> rows;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  return rows;
}

Model model_of(const Row& row) {
  return {parse_model_name(row[1]), std::stod(row[2]), std::stod(row[3]), std::stod(row[4])};
}

TEST(KnownCases, EveryTinyOptimum) {
  const std::vector<Row> rows = read_optima("tiny");
  ASSERT_EQ(rows.size(), 180);
  for (const Row& row : rows) {
    SCOPED_TRACE(::testing::PrintToString(row));
    const Solution solution =
        solve(read_input(folder("tiny") / row[0]).problem, {.model = model_of(row), .gap = 0});
    EXPECT_EQ(solution.status, Status::kOptimal);
    EXPECT_NEAR(solution.objective(), std::stod(row[5]), 1e-6);
    EXPECT_NEAR(solution.lower_bound, std::stod(row[5]), 1e-5);
  }
}

TEST(KnownCases, EveryOptimumUnderRules) {
  const std::vector<Row> rows = read_optima("rules");
  ASSERT_EQ(rows.size(), 105);
  for (const Row& row : rows) {
    SCOPED_TRACE(::testing::PrintToString(row));
    Problem problem = read_input(folder("rules") / row[0]).problem;
    if (!row[5].empty()) {
      problem.rules.current = stops_of(read_plan(folder("rules") / row[5], problem));
      problem.rules.max_changes = std::stoi(row[6]);
    }
    const Solution solution = solve(problem, {.model = model_of(row), .gap = 0});
    EXPECT_EQ(solution.status, Status::kOptimal);
    EXPECT_NEAR(solution.objective(), std::stod(row[7]), 1e-5);
    EXPECT_NEAR(solution.lower_bound, std::stod(row[7]), 1e-4);
  }
}

TEST(KnownCases, EveryOptimumOfRegularVisitsBudgetsAndBuildings) {
  const std::vector<Row> rows = read_optima("visits");
  ASSERT_EQ(rows.size(), 60);
  for (const Row& row : rows) {
    SCOPED_TRACE(::testing::PrintToString(row));
    const Solution solution =
        solve(read_input(folder("visits") / row[0]).problem, {.model = model_of(row), .gap = 0});
    EXPECT_EQ(solution.status, Status::kOptimal);
    EXPECT_NEAR(solution.objective(), std::stod(row[5]), 1e-5);
    EXPECT_NEAR(solution.lower_bound, std::stod(row[5]), 1e-4);
  }
}

TEST(KnownCases, DozensOfUnitsAndFreeOnes) {
  const std::vector<Row> rows = read_optima("slow");
  ASSERT_EQ(rows.size(), 5);
  for (const Row& row : rows) {
    SCOPED_TRACE(::testing::PrintToString(row));
    const double optimum = std::stod(row[5]);
    const double gap = 1e-6;
    const Solution solution = solve(read_input(folder("slow") / row[0]).problem,
                                    {.model = model_of(row), .gap = gap, .time_limit = 500});
    EXPECT_EQ(solution.status, Status::kOptimal);
    EXPECT_NEAR(solution.objective(), optimum, gap * optimum);
    EXPECT_LE(solution.lower_bound, optimum * (1 + 1e-9));
  }
}

// Fifty units and almost free access: countless layouts tie to within what a merged chain loses.
TEST(KnownCases, NearTiesUnderMad) {
  const Model model{ModelName::kMad, 0, 0.5};
  const Solution solution = solve(read_input(folder("slow") / "near-ties.json").problem,
                                  {.model = model, .gap = 1e-7, .time_limit = 500});
  EXPECT_EQ(solution.status, Status::kOptimal);
  EXPECT_NEAR(solution.objective(), 5171.3799283, 1e-3);
}

void expect_published_optimum(const Row& row, const PaperOptions& aids) {
  SCOPED_TRACE(::testing::PrintToString(row));
  const double optimum = std::stod(row[5]);
  const Solution solution = solve(read_input(folder("tiny") / row[0]).problem,
                                  {.model = model_of(row), .gap = 0, .paper = aids});
  EXPECT_EQ(solution.status, Status::kOptimal);
  EXPECT_NEAR(solution.objective(), optimum, 1e-6 * optimum);
  EXPECT_NEAR(solution.lower_bound, optimum, 1e-6 * optimum);
  // This figure owes nothing to waystop's own pricing.
  EXPECT_NEAR(solution.paper.value().upper_estimate.value(), optimum, 1e-6 * optimum);
}

// Every seventh row takes in each of the twelve settings. `make verify` runs them all.
TEST(KnownCases, ThePapersMethodReachesTheTinyOptima) {
  const std::vector<Row> rows = read_optima("tiny");
  const std::size_t step = std::getenv("WAYSTOP_EVERY_CASE") == nullptr ? 7 : 1;
  for (std::size_t at = 0; at < rows.size(); at += step) {
    expect_published_optimum(rows[at], {.engine = Engine::kCbc});
    if (at % (4 * step) == 0) expect_published_optimum(rows[at], {});  // On HiGHS, if it is here.
  }
}

TEST(KnownCases, NoAidOfThePapersChangesAnOptimum) {
  const std::vector<Row> rows = read_optima("tiny");
  for (int at = 0; at < 16; ++at) {
    expect_published_optimum(rows[24 + at % 12], {.period_cuts = at % 2 == 1,
                                                  .lower_bounds = at / 2 % 2 == 1,
                                                  .order_units = at / 4 % 2 == 1,
                                                  .order_sites = at / 8 == 1,
                                                  .engine = Engine::kCbc});
  }
}

// True wherever the time limit falls.
TEST(KnownCases, NoBoundAboveAKnownPlanAndNoPlanBelowAKnownBound) {
  const std::vector<Row> rows = read_optima("bench");
  ASSERT_EQ(rows.size(), 30);
  for (const Row& row : rows) {
    SCOPED_TRACE(::testing::PrintToString(row));
    const double best = std::stod(row[2]) + 1e-4;
    const Solution solution = solve(
        read_input(folder("bench") / row[0]).problem,
        {.model = {parse_model_name(row[1])},
         .time_limit = 0.7,
         .on_progress = [&](const Progress& progress) { EXPECT_LE(progress.lower_bound, best); }});
    EXPECT_LE(solution.lower_bound, best);
    EXPECT_GE(solution.objective(), row[3].empty() ? 0 : std::stod(row[3]) - 1e-4);
  }
}

TEST(KnownCases, AnInterruptKeepsAnExactlyPricedPlan) {
  const Problem problem = read_input(folder("bench") / "paper-30x10.json").problem;
  std::atomic<bool> interrupt = false;
  const Solution solution = solve(
      problem, {.model = {ModelName::kSaa},
                .interrupt = &interrupt,
                .on_progress = [&](const Progress& progress) { interrupt = progress.gap < 0.2; }});
  EXPECT_EQ(solution.status, Status::kInterrupted);
  EXPECT_LT(solution.gap(), 0.2);
  EXPECT_NEAR(solution.objective(), evaluate(problem, solution.plan).objective(), 1e-8);
}

}  // namespace
}  // namespace waystop::testing
