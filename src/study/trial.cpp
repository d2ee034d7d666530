#include "study/trial.h"

#include "analysis/unchecked.h"
#include "analysis/wire.h"
#include "output/result_json.h"
#include "paper/instances.h"
#include "paper/scope.h"
#include "report/page.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop {

WAYSTOP_WIRE(Trial, recipe, model, paper, limit_fleet, gap, seconds, tests, map)

namespace {

/// Evenly spaced quantiles stand for all the draws in a histogram.
constexpr int kQuantilesKept = 200;

OrderedJson test_result(Outcomes outcomes, double promised, double fixed) {
  double overrun = 0;
  for (const double cost : outcomes.costs) overrun += std::max(0.0, cost / promised - 1);
  OrderedJson result = {{"realised", outcomes.mean()},
                        {"second_stage", outcomes.mean() - fixed},
                        {"disappointment", overrun / length(outcomes.costs)}};
  std::ranges::sort(outcomes.costs);
  for (int rank = 0; rank < kQuantilesKept; ++rank) {
    const double cost = outcomes.costs[(2 * rank + 1) * outcomes.costs.size() / 2 / kQuantilesKept];
    result["quantiles"].push_back(std::round(10 * cost) / 10);
  }
  return result;
}

OrderedJson solve_result(const Solution& solution) {
  OrderedJson result = {{"status", to_string(solution.status)},
                        {"units", solution.plan.units.size()},
                        {"objective", solution.objective()},
                        {"lower_bound", solution.lower_bound},
                        {"gap", solution.gap()},
                        {"seconds", solution.seconds}};
  if (!solution.paper) return result;
  result["engine"] = solution.paper->engine;
  result["iterations"] = solution.paper->iterations;
  if (solution.paper->upper_estimate) result["upper_estimate"] = *solution.paper->upper_estimate;
  return result;
}

}  // namespace

std::string as_task(const Trial& trial) { return pack(trial); }

std::string run_trial_task(std::string_view task, const std::atomic<bool>* interrupt) {
  const Stop clock;
  Trial trial;
  unpack(task, trial);
  auto [problem, true_mean] = paper::make_instance(trial.recipe);
  if (trial.limit_fleet)
    problem.fleet.max_units = paper::units_for_peak(compile(problem, trial.model)) + 2;
  const Solution solution = unchecked::solve(problem, {.model = trial.model,
                                                       .gap = trial.gap,
                                                       .time_limit = trial.seconds,
                                                       .threads = 1,
                                                       .interrupt = interrupt,
                                                       .paper = trial.paper});
  if (solution.status == Status::kInterrupted) return "";
  const Plan& plan = solution.plan;
  const double fixed = solution.evaluation.cost.fleet + solution.evaluation.cost.moving;
  const RunOptions run{.threads = 1, .seed = ~trial.recipe.seed};  // Never the samples' own draws.
  OrderedJson result = solve_result(solution);
  result["first_stage"] = fixed;
  if (trial.map)
    result["map"] =
        map_data({problem}, plan, unchecked::score(problem, plan, problem.demand.samples, run));
  problem.demand.mean = std::move(true_mean);
  result["tests"] = OrderedJson::array();
  for (const Simulation& test : trial.tests) {
    result["tests"].push_back(test_result(unchecked::simulate(problem, plan, test, run).outcomes,
                                          solution.objective(), fixed));
  }
  result["task_seconds"] = clock.elapsed();
  return result.dump() + '\n';
}

}  // namespace waystop
