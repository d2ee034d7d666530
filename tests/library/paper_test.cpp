#include <gtest/gtest.h>

#include "lp/highs_library.h"
#include "lp/mip.h"
#include "paper/relaxed_phase.h"
#include "random_problem.h"
#include "rules/compile.h"
#include "support/numbers.h"
#include "support/random.h"

namespace waystop::testing {
namespace {

class PapersMethod : public ::testing::TestWithParam<Engine> {
 protected:
  void SetUp() override {
    if (GetParam() == Engine::kHighs && !highs_is_present()) GTEST_SKIP() << "HiGHS is not here";
  }

  /// Each bit switches on one of waystop's own aids.
  static PaperOptions with_aids(int bits) {
    return {.strong_cuts = (bits & 1) != 0,
            .relaxed_phase = (bits & 2) != 0,
            .local_search = (bits & 4) != 0,
            .engine = GetParam()};
  }
  static constexpr int kEveryAid = 7;
};

INSTANTIATE_TEST_SUITE_P(On, PapersMethod, ::testing::Values(Engine::kCbc, Engine::kHighs),
                         [](const auto& engine) {
                           return engine.param == Engine::kCbc ? "Cbc" : "Highs";
                         });

void expect_the_optimum(const Problem& problem, const Model& model, const PaperOptions& aids,
                        double gap) {
  const double optimum = solve(problem, {.model = model, .gap = 0}).objective();
  const Solution solution = solve(problem, {.model = model, .gap = gap, .paper = aids});
  EXPECT_EQ(solution.status, Status::kOptimal);
  EXPECT_NEAR(solution.objective(), optimum, 2 * gap * optimum);
  EXPECT_LE(solution.lower_bound, optimum * (1 + 1e-7));
}

/// False if the method refuses the problem.
bool compare_on_random_problem(int seed, const PaperOptions& aids) {
  SCOPED_TRACE(seed);
  Dice dice(seed);
  const Problem problem = random_problem(dice, {2, dice.between(1, 3), dice.between(1, 3), 2, 3});
  try {
    expect_the_optimum(problem, random_model(dice), aids, 1e-6);
    return true;
  } catch (const InputError& error) {
    EXPECT_NE(std::string(error.what()).find("does not model"), std::string::npos);
    return false;
  }
}

int seeds_to_try() { return std::getenv("WAYSTOP_EVERY_CASE") == nullptr ? 100 : 2000; }

TEST_P(PapersMethod, AgreesWithTheMainSolver) {
  std::vector<int> seeds = counting(0, seeds_to_try());
  seeds.insert(seeds.end(), {209, 234, 1045, 1131, 1242, 1279});  // Hard on CBC's arithmetic.
  int compared = 0;
  for (const int seed : seeds) compared += compare_on_random_problem(seed, with_aids(0)) ? 1 : 0;
  EXPECT_GT(compared, 30);
}

TEST_P(PapersMethod, AgreesWithAnyChoiceOfAids) {
  int compared = 0;
  for (int seed = 0; seed < seeds_to_try(); ++seed) {
    PaperOptions aids = with_aids(1 + seed % kEveryAid);
    aids.period_cuts = seed % 5 != 0;
    aids.lower_bounds = seed % 3 != 0;
    compared += compare_on_random_problem(seed, aids) ? 1 : 0;
  }
  EXPECT_GT(compared, 30);
}

// Here units pay for themselves and lose periods on the road. Local search is left out, since its
// plan would hide a row that cut off the optimum.
TEST_P(PapersMethod, StrongRowsAndCutsKeepTheOptimum) {
  for (const ModelName name : {ModelName::kSaa, ModelName::kMad, ModelName::kWasserstein}) {
    Problem problem = generate({.places = 4, .periods = 4, .samples = 2, .unit_cost = 300});
    problem.fleet.max_units = 2;
    expect_the_optimum(problem, {name}, with_aids(3), 1e-4);
  }
}

TEST_P(PapersMethod, AidsLeaveTheMcCormickEstimateAsItWas) {
  const Problem problem = generate({.places = 3, .periods = 2, .samples = 3, .unit_cost = 300});
  const auto estimate = [&](int bits) {
    PaperOptions aids = with_aids(bits);
    aids.mccormick = true;
    const SolveOptions options{.model = {ModelName::kWasserstein, 7}, .gap = 1e-5, .paper = aids};
    return solve(problem, options).paper.value().upper_estimate.value();
  };
  const double as_published = estimate(0);
  EXPECT_NEAR(estimate(3), as_published, 2e-5 * as_published);
}

// True wherever the time limit falls.
TEST_P(PapersMethod, KeepsOnlyProvenBoundsWhenStopped) {
  Problem problem = generate({.places = 5, .periods = 4, .samples = 5});
  problem.fleet.max_units = 5;
  for (const ModelName name : {ModelName::kSaa, ModelName::kMad, ModelName::kWasserstein}) {
    const double optimum = solve(problem, {.model = {name}, .gap = 0}).objective();
    for (const auto& [seconds, aids] :
         {std::pair{0.0, 0}, {0.01, 0}, {0.05, 0}, {0.3, 0}, {0.01, kEveryAid}, {0.1, kEveryAid}}) {
      const Solution solution =
          solve(problem, {.model = {name}, .time_limit = seconds, .paper = with_aids(aids)});
      EXPECT_LE(solution.lower_bound, optimum * (1 + 1e-7));
      EXPECT_DOUBLE_EQ(solution.objective(), evaluate(problem, solution.plan, {name}).objective());
    }
  }
}

// The least of 100 + 3x + 4y with 2x + 3y >= 4 and both binary is 107.
TEST_P(PapersMethod, AnEnginesBoundAllowsForTheCutoff) {
  Program program;
  const Linear x = program.binary();
  const Linear y = program.binary();
  program.require(2 * x + 3 * y >= 4);
  for (const double cutoff : {50.0, 106.5, 107.5, kInfinity}) {
    const MipResult result =
        minimise(program, 100 + 3 * x + 4 * y, {GetParam(), 0, cutoff}, Stop());
    EXPECT_TRUE(result.finished);
    EXPECT_NEAR(result.bound, std::min(cutoff, 107.0), 1e-6);
  }
}

double relaxed_bound(const Instance& instance, double cutoff) {
  const PaperOptions aids{.strong_cuts = true, .relaxed_phase = true};
  const Stop never;
  Program master;
  const paper::FirstStage first(master, instance, 4, aids);
  const paper::DualObjective objective(master, instance, aids, first);
  double best = 0;
  paper::RelaxedPhase(master, objective, {1e-4, cutoff}, never).run([&](double bound) {
    best = std::max(best, bound);
  });
  return best;
}

// The cutoff is out of reach, so nothing but the tree itself keeps the bound below the optimum.
TEST(RelaxedPhase, BranchingRaisesTheBoundButNeverPastTheOptimum) {
  int raised = 0;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    Problem problem =
        generate({.places = 5, .periods = 2, .samples = 3, .unit_cost = 400, .seed = seed});
    problem.fleet.max_units = 4;
    const Model model{seed % 2 == 0 ? ModelName::kMad : ModelName::kWasserstein};
    const double optimum = solve(problem, {.model = model, .gap = 0}).objective();
    const Instance instance = compile(problem, model);
    const double branched = relaxed_bound(instance, 1.1 * optimum);
    EXPECT_LE(branched, optimum * (1 + 1e-7));
    raised += branched > 1.001 * relaxed_bound(instance, kInfinity) ? 1 : 0;
  }
  EXPECT_GT(raised, 0);
}

// As when a Python program has used highspy on the same library.
TEST(Highs, WorksAfterAnotherUserHasChosenItsThreads) {
  if (!highs_is_present()) GTEST_SKIP() << "HiGHS is not here";
  call_highs<void>("Highs_resetGlobalScheduler", 1);
  void* const other = call_highs<void*>("Highs_create");
  call_highs("Highs_setBoolOptionValue", other, "output_flag", 0);
  call_highs("Highs_setIntOptionValue", other, "threads", 2);
  EXPECT_EQ(call_highs("Highs_run", other), 0);
  Program program;
  const Linear x = program.binary();
  EXPECT_EQ(minimise(program, 5 - 2 * x, {Engine::kHighs}, Stop()).bound, 3);
  call_highs<void>("Highs_destroy", other);
  call_highs<void>("Highs_resetGlobalScheduler", 1);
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
