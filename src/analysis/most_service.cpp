#include "analysis/most_service.h"

#include "workers/rounds.h"
#include "workers/team.h"

namespace waystop {
namespace {

/// To break ties, all of a plan's money counts as this share of its objective.
/// That gets the gap and the share of the time that follow.
constexpr double kShareForTies = 1e-3;
constexpr double kGapForTies = 1e-7;
constexpr double kShareForEconomy = 0.05;
constexpr double kLeastWeight = 1e-15;

/// It gives money a small weight, and keeps the result only if no service is lost.
void economise(Instance& instance, const SolveOptions& options, const Stop& stop,
               Solution& solution) {
  Evaluation& evaluation = solution.evaluation;
  if (evaluation.cost.money() == 0 || stop.due()) return;
  const double visitor =
      std::ranges::max(instance.service_costs.unmet) / std::max(1, instance.demand.sample_count());
  instance.money_weight = std::max(
      kLeastWeight, kShareForTies * (solution.objective() + visitor) / evaluation.cost.money());
  const Solution cheap = run_workers(instance,
                                     {.model = options.model,
                                      .gap = kGapForTies,
                                      .start = solution.plan,
                                      .seed = options.seed,
                                      .memory_limit = options.memory_limit},
                                     stop, Effort::kPlansOnly)
                             .value();
  instance.money_weight = 0;
  if (!is_better_service(cheap.evaluation, evaluation)) return;
  solution.plan = cheap.plan;
  evaluation = cheap.evaluation;
  evaluation.money_weight = 0;
  solution.lower_bound = std::min(solution.lower_bound, solution.objective());
  solution.seconds = cheap.seconds;
  if (options.on_plan) options.on_plan(solution.plan);
}

}  // namespace

std::optional<Solution> most_service(Instance& instance, const SolveOptions& options,
                                     const Stop& stop) {
  // The methods for rounds break ties as they go.
  const bool needs_time = rounds::first_share(instance) < 0.5 && stop.seconds_left() < kInfinity;
  std::optional<Solution> solution =
      run_workers(instance, options, stop, Effort::kProof,
                  needs_time ? kShareForEconomy * stop.seconds_left() : 0);
  if (solution) economise(instance, options, stop, *solution);
  return solution;
}

}  // namespace waystop
