#include <gtest/gtest.h>

#include "random_problem.h"
#include "support/numbers.h"
#include "support/random.h"

namespace waystop::testing {
namespace {

TEST(PapersMethod, AgreesWithTheMainSolver) {
  int compared = 0;
  std::vector<int> seeds = counting(0, 100);
  seeds.insert(seeds.end(), {209, 234, 1045, 1131, 1242, 1279});  // Hard on CBC's arithmetic.
  for (const int seed : seeds) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Problem problem = random_problem(dice, {2, dice.between(1, 3), dice.between(1, 3), 2, 3});
    const Model model = random_model(dice);
    const double optimum = solve(problem, {.model = model, .gap = 0}).objective();
    try {
      const Solution solution =
          solve(problem, {.model = model, .gap = 1e-6, .paper = PaperOptions()});
      EXPECT_EQ(solution.status, Status::kOptimal);
      EXPECT_NEAR(solution.objective(), optimum, 2e-6 * optimum);
      EXPECT_LE(solution.lower_bound, optimum * (1 + 1e-7));
      ++compared;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find("does not model"), std::string::npos);
    }
  }
  EXPECT_GT(compared, 30);
}

// True wherever the time limit falls.
TEST(PapersMethod, KeepsOnlyProvenBoundsWhenStopped) {
  Problem problem = generate({.places = 5, .periods = 4, .samples = 5});
  problem.fleet.max_units = 5;
  for (const ModelName name : {ModelName::kSaa, ModelName::kMad, ModelName::kWasserstein}) {
    const double optimum = solve(problem, {.model = {name}, .gap = 0}).objective();
    for (const double seconds : {0.0, 0.01, 0.05, 0.3}) {
      const Solution solution =
          solve(problem, {.model = {name}, .time_limit = seconds, .paper = PaperOptions()});
      EXPECT_LE(solution.lower_bound, optimum * (1 + 1e-7));
      EXPECT_DOUBLE_EQ(solution.objective(), evaluate(problem, solution.plan, {name}).objective());
    }
  }
}

TEST(PortableMath, MatchesTheStandardLibrary) {
  Random random(1);
  for (int draw = 0; draw < 10'000; ++draw) {
    const double x = random.between(-30, 30);
    EXPECT_NEAR(portable_exp(x) / std::exp(x), 1, 1e-14);
    EXPECT_NEAR(portable_log(std::exp(x)), x, 1e-14);
  }
}

TEST(PortableMath, TheLognormalHasTheRecipesMeanAndDeviation) {
  constexpr int kDraws = 200'000;
  Random random(1);
  double mean = 0;
  double square = 0;
  for (int draw = 0; draw < kDraws; ++draw) {
    const double factor = lognormal_factor(random.normal());
    mean += factor / kDraws;
    square += factor * factor / kDraws;
  }
  EXPECT_NEAR(mean, 1, 0.005);
  EXPECT_NEAR(std::sqrt(square - mean * mean), 0.5, 0.007);
}

}  // namespace
}  // namespace waystop::testing
