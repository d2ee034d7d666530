#include <gtest/gtest.h>

#include "analysis/backtest.h"
#include "app/experiments.h"
#include "app/render.h"
#include "app/words.h"
#include "waystop/waystop.h"

namespace waystop::testing {
namespace {

app::Project small_project() { return app::generate({.places = 8, .periods = 6}); }

TEST(Stopping, ACriterionEndsTheSearchWithThePlanThatMetIt) {
  const Problem problem = small_project().input.problem;
  std::optional<Progress> met;
  const auto has_units = [&](const Progress& progress) {
    if (!met && progress.units > 0) met = progress;
    return met.has_value();
  };
  const Solution rough =
      solve(problem, {.model = {ModelName::kSaa}, .gap = 0, .stop_when = has_units});
  EXPECT_EQ(rough.status, Status::kInterrupted);
  EXPECT_LE(rough.objective(), met.value().objective);
  EXPECT_NEAR(evaluate(problem, rough.plan).objective(), rough.objective(), 1e-6);
}

TEST(Stopping, ABacktestWithNoTimeToSpareStillTestsRealPlans) {
  const Problem problem = small_project().input.problem;
  Job job({});
  Backtest backtest(problem, {.gap = 0}, job);
  const Contender rough = backtest.run(Approach::saa(), 0).value();
  EXPECT_TRUE(backtest.hurried());
  EXPECT_GE(rough.units, 1);
  EXPECT_LT(rough.realised.mean(), evaluate(problem, {}).objective());
}

TEST(Memory, IsSharedByTheSearchesOfOneMachine) {
  EXPECT_EQ(app::parse_memory("500"), 500 << 20);
  EXPECT_EQ(app::parse_memory("1.5 GiB"), 1536 << 20);
  EXPECT_EQ(app::parse_memory("2gb"), 2e9);
  EXPECT_EQ(Job({.memory_limit = 600}).allowance(3).memory, 200);
  EXPECT_EQ(Job({.cluster = std::make_shared<Cluster>(), .memory_limit = 600}).allowance(3).memory,
            600);
}

TEST(Jobs, ThePlansFilesShowWhatTheJobComputed) {
  const app::Project project = small_project();
  app::PlanResult result = app::plan(project, {.model = {.name = ModelName::kSaa}}, {});
  Breakdown& breakdown = result.breakdown;
  EXPECT_NEAR(breakdown.score.outcomes.mean(), result.solution.objective(), 1e-6);
  breakdown.score.outcomes.costs = {123456};
  breakdown.cost_at_highest = 654321;
  const ResultFiles files = make_all(app::render(project.input, result, {}).files);
  EXPECT_NE(files.at("outcomes.csv").find("123456"), std::string::npos);
  EXPECT_NE(files.at("report.html").find("\"cost_at_highest\":654321"), std::string::npos);
}

}  // namespace
}  // namespace waystop::testing
