#include "analysis/appraiser.h"

#include "model/model_choice.h"
#include "rules/compile.h"
#include "support/numbers.h"
#include "support/parallel.h"

namespace waystop {
namespace {

Instance with_any_stay(Instance instance) {
  instance.travel.set_min_stay(1);
  return instance;
}

bool is_drivable_in(const Instance& instance, const Plan& plan) {
  return std::ranges::all_of(plan.units, [&](const Unit& unit) {
    return find_type(instance.types, unit.type) >= 0 &&
           instance.travel.route_cost(unit.stops) < kInfinity;
  });
}

}  // namespace

bool can_be_driven(const Problem& problem, const Plan& plan) {
  return is_drivable_in(with_any_stay(compile_rules(problem)), plan);
}

Appraiser::Appraiser(const Problem& problem, const Model& model, int threads)
    : adjusted_(problem, resolve(problem, model)),
      instance_(with_any_stay(compile(*adjusted_, model))),
      threads_(threads) {}

std::optional<Evaluation> Appraiser::price(const Plan& plan, const Stop& stop) {
  stop.check();
  if (!is_drivable_in(instance_, plan)) return std::nullopt;
  Evaluation evaluation;
  with_threads(threads_, [&] {
    evaluation = evaluator_.assess_unchecked(plan, stop).evaluation;
    evaluation.service = evaluator_.service(plan, stop);
  });
  return evaluation;
}

}  // namespace waystop
