#include "analysis/appraiser.h"

#include "analysis/unchecked.h"
#include "model/model_choice.h"
#include "platform/parallel.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop {

bool can_be_driven(const Problem& problem, const Plan& plan) {
  const Instance instance = compile_rules(problem);
  return late_drives(instance, plan) == 0;
}

int late_drives(const Instance& instance, const Plan& plan) {
  int late = 0;
  for (const Unit& unit : plan.units) late += instance.travel_of(unit).drive(unit.stops).late;
  return late;
}

Appraiser::Appraiser(const Problem& problem, const Model& model, int threads)
    : adjusted_(problem, resolve(problem, model)),
      instance_(compile(*adjusted_, model)),
      threads_(threads) {}

Evaluation Appraiser::price(const Plan& plan, const Stop& stop) {
  stop.check();
  Evaluation evaluation;
  with_threads(threads_, [&] {
    evaluation = evaluator_.assess_unchecked(plan, stop).evaluation;
    evaluator_.add_service(plan, stop, evaluation);
  });
  return evaluation;
}

Evaluation unchecked::evaluate(const Problem& problem, const Plan& plan, const Model& model,
                               int threads, const Stop& stop) {
  Appraiser appraiser(problem, model, threads);
  check_plan(problem, appraiser.instance(), plan);
  return appraiser.price(plan, stop);
}

}  // namespace waystop
