#include "waystop/solve.h"

#include "analysis/choice.h"
#include "analysis/job.h"
#include "model/history.h"
#include "solve/search.h"

namespace waystop {

Solution solve(const Problem& problem, const SolveOptions& options) {
  RunOptions run{options.time_limit, options.threads, options.seed, options.interrupt,
                 options.on_trial};
  const Job job(run);
  check_gap(options.gap);
  validate(problem);
  run.time_limit *= kShareForChoosing;
  Choice choice = choose_model(problem, options.model, run);
  SolveOptions chosen = options;
  chosen.model = choice.model;
  if (!chosen.start) chosen.start = std::move(choice.start);
  Solution solution = search(*AdjustedProblem(problem, chosen.model), chosen, job.stop());
  solution.choice = std::move(choice.reason);
  return solution;
}

}  // namespace waystop
