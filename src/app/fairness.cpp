#include "app/fairness.h"

#include "analysis/unchecked.h"
#include "app/breakdown.h"
#include "workers/general.h"

namespace waystop::app {

std::optional<PlanForMostPeople> plan_for_most_people(const Input& input, SolveOptions& options) {
  constexpr double kShareOfTime = 0.35;
  if (input.problem.fairness == 0 || input.problem.standard) return std::nullopt;
  const Stop clock(options.time_limit, nullptr);
  Problem problem = input.problem;
  problem.fairness = 0;
  SolveOptions first = options;
  first.time_limit *= kShareOfTime;
  first.stop_when = nullptr;
  first.debug_plan.reset();
  std::optional<PlanForMostPeople> most;
  try {
    const Solution solution = unchecked::solve(problem, first);
    options.model = solution.evaluation.model;
    options.start = solution.plan;
    const Breakdown shared =
        break_down_by_place(input, solution.plan, options.model, options.threads);
    most = {solution.choice,
            {solution.evaluation.service.served,
             equity_of(problem, shared.places).worst_tenth.service.share()}};
  } catch (const Undecided&) {
    most.reset();
  }
  options.time_limit = clock.seconds_left();
  return most;
}

}  // namespace waystop::app
