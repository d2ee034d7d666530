#include <gtest/gtest.h>

#include "analysis/search.h"
#include "bounds/branch_and_price/worker.h"
#include "formulation/formulation.h"
#include "instance/builder.h"
#include "lp/mip.h"
#include "paper/scope.h"
#include "random_problem.h"
#include "risk/evaluator.h"

namespace waystop::testing {
namespace {

Instance with_new_rule(const Problem& problem, const std::function<void(InstanceBuilder&)>& rule) {
  InstanceBuilder builder(problem);
  builder.begin_rule("the new rule");
  rule(builder);
  Instance instance = std::move(builder).finish();
  instance.model = {ModelName::kSaa};
  instance.demand = DemandData(problem.demand);
  return instance;
}

std::string refusal(const std::function<void()>& job) {
  try {
    job();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

std::optional<Solution> solved(const Instance& instance) {
  return solve_subproblem(instance, {.gap = 0}, Stop(), Effort::kProof);
}

TEST(Instance, EachConsumerRefusesARuleThatItCannotModel) {
  Dice dice(1);
  const Problem problem = random_problem(dice, {2, 3, 3, 2, 2});
  for (const Instance& instance :
       {with_new_rule(problem, [](InstanceBuilder& builder) { builder.set_window(2); }),
        with_new_rule(problem, [](InstanceBuilder& builder) {
          builder.set_types({{"van", 5, 9}, {"bus", 8, 12}});
        })}) {
    EXPECT_EQ(refusal([&] { solved(instance); }),
              "the solver does not model the new rule; drop that");
    EXPECT_EQ(refusal([&] { paper::check_scope(instance); }),
              "the paper's method does not model the new rule; drop that, or use --method exact");
  }
}

TEST(Instance, ARowOnOneCountIsPricedAndExportedAsItsBound) {
  Dice dice(2);
  const Problem problem = random_problem(dice, {2, 3, 3, 2, 2});
  const Instance by_bound =
      with_new_rule(problem, [](InstanceBuilder& builder) { builder.require_units(1, 2, 9); });
  const Instance by_row = with_new_rule(problem, [](InstanceBuilder& builder) {
    builder.add_row({{{{2}, {0, 9}}}, 9});
  });
  const Solution best = solved(by_bound).value();
  EXPECT_TRUE(by_row.admits(best.plan));
  EXPECT_FALSE(by_row.admits({}));
  EXPECT_NEAR(minimise(formulate(by_row), 0, {}, Stop()).bound, best.objective(),
              1e-6 * best.objective());
  EXPECT_NE(refusal([&] { solved(by_row); }), "");
}

}  // namespace
}  // namespace waystop::testing
