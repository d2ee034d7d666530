#include "analysis/search.h"

#include "paper/method.h"
#include "paper/scope.h"
#include "rules/clash.h"
#include "rules/compile.h"
#include "solve/heuristics/first_plan.h"
#include "support/text.h"

namespace waystop {
namespace {

// A fault in a rule's compilation or in a method is no fault of the user's input.
void check_answer(const Problem& problem, const Instance& instance, const Plan& plan) {
  try {
    check_plan(problem, instance, plan);
  } catch (const InputError& error) {
    throw std::logic_error(fmt::format("the plan found breaks a rule: {}", error.what()));
  }
}

}  // namespace

void check_method(const Problem& problem, const SolveOptions& options) {
  if (options.paper) paper::check_scope(compile_rules(problem));
}

Solution search(const Problem& problem, const SolveOptions& options, const Stop& stop,
                Effort effort, Ranges at_once) {
  const Instance instance = compile(problem, options.model);
  if (options.debug_plan) check_plan(problem, instance, *options.debug_plan);
  std::optional<Solution> solution = options.paper
                                         ? paper::solve_as_published(instance, options, stop)
                                         : search(instance, options, stop, effort, at_once);
  if (!solution) {
    explain_clash(problem, [](const Instance& eased) { return least_plan(eased).has_value(); });
  }
  if (instance.types.size() == 1) {
    for (Unit& unit : solution->plan.units) unit.type = instance.types.front().id;
  }
  check_answer(problem, instance, solution->plan);
  return *solution;
}

}  // namespace waystop
