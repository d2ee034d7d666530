#include "waystop/solve.h"

#include "analysis/choice.h"
#include "analysis/job.h"
#include "model/history.h"
#include "paper/method.h"
#include "paper/scope.h"
#include "solve/search.h"

namespace waystop {

Solution solve(const Problem& problem, const SolveOptions& options) {
  RunOptions run{options.time_limit, options.threads, options.seed, options.interrupt,
                 options.on_trial};
  const Job job(run);
  check_gap(options.gap);
  validate(problem);
  if (options.paper) paper::check_scope(problem);
  run.time_limit *= kShareForChoosing;
  Choice choice = choose_model(problem, options.model, run);
  SolveOptions chosen = options;
  chosen.model = choice.model;
  // With time to spare, the plan is the very one that naming the chosen model would give.
  if (!chosen.start && choice.hurried) chosen.start = std::move(choice.start);
  const AdjustedProblem adjusted(problem, chosen.model);
  Solution solution = options.paper ? paper::solve_as_published(*adjusted, chosen, job.stop())
                                    : search(*adjusted, chosen, job.stop());
  solution.choice = std::move(choice.reason);
  return solution;
}

}  // namespace waystop
