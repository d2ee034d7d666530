#include "app/fairness.h"

#include "analysis/unchecked.h"
#include "app/breakdown.h"
#include "workers/general.h"

namespace waystop::app {

std::optional<PlanForMostPeople> plan_for_most_people(const Input& input, SolveOptions& options) {
  constexpr double kShareOfTime = 0.35;
  if (input.problem.fairness == 0 || input.problem.standard) return std::nullopt;
  const Stop clock(options.time_limit, nullptr);
  Input plain = input;
  plain.problem.fairness = 0;
  SolveOptions first = options;
  first.time_limit *= kShareOfTime;
  first.stop_when = nullptr;
  first.debug_plan.reset();
  std::optional<PlanForMostPeople> most;
  try {
    const Solution solution = unchecked::solve(plain.problem, first);
    options.model = solution.evaluation.model;
    options.start = solution.plan;
    const auto worst_tenth = [&](const Input& under) {
      const Breakdown found =
          break_down_by_place(under, solution.plan, options.model, options.threads);
      return equity_of(under.problem, found.places).worst_tenth.service.share();
    };
    most = {solution.choice,
            {solution.evaluation.service.served, worst_tenth(plain), worst_tenth(input)}};
  } catch (const Undecided&) {
    most.reset();
  }
  options.time_limit = clock.seconds_left();
  return most;
}

}  // namespace waystop::app
