#include "analysis/unchecked.h"
#include "demand/adjusted.h"
#include "model/model_choice.h"
#include "risk/evaluator.h"
#include "rules/compile.h"
#include "support/parallel.h"

namespace waystop {

Evaluation unchecked::evaluate(const Problem& problem, const Plan& plan, const Model& model,
                               int threads, const Stop& stop) {
  const AdjustedProblem adjusted(problem, resolve(problem, model));
  const Instance instance = compile(*adjusted, model);
  check_plan(*adjusted, instance, plan);
  Evaluator evaluator(instance);
  Evaluation evaluation;
  with_threads(threads, [&] {
    evaluation = evaluator.assess(plan, stop).evaluation;
    evaluation.service = evaluator.service(plan, stop);
  });
  return evaluation;
}

}  // namespace waystop
