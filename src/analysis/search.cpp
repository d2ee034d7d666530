#include "analysis/search.h"

#include "analysis/relay.h"
#include "general/search.h"
#include "model/stays.h"
#include "paper/method.h"
#include "paper/scope.h"
#include "rounds/search.h"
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

/// Whichever method found it, a plan leaves here with an id and a type for each unit.
Plan named(Plan plan, const Instance& instance) {
  for (Unit& unit : plan.units) unit.type = instance.types[instance.type_of(unit)].id;
  return with_distinct_ids(std::move(plan));
}

bool needs_general_method(const Instance& instance) {
  using enum Feature;
  return std::ranges::any_of(std::array{kCountRows, kUnitTypes, kWindows, kMinStay},
                             [&](Feature feature) { return instance.has(feature); });
}

[[noreturn]] void name_clash(const Problem& problem, const Stop& stop) {
  explain_clash(problem, [&](const Instance& eased) {
    return needs_general_method(eased) ? general::may_have_plan(eased, stop)
                                       : least_plan(eased).has_value();
  });
}

std::optional<Solution> by_best_method(const Instance& instance, const SolveOptions& options,
                                       const Stop& stop, Effort effort) {
  if (options.paper) return paper::solve_as_published(instance, options, stop);
  if (!needs_general_method(instance)) {
    return effort == Effort::kProof && suits_relay(instance)
               ? relay(instance, options, stop)
               : search(instance, options, stop, effort);
  }
  std::optional<Solution> solution;
  if (rounds::suits(instance)) solution = rounds::search(instance, options, stop, effort);
  return solution ? solution : general::search(instance, options, stop, effort);
}

}  // namespace

void check_method(const Problem& problem, const SolveOptions& options) {
  if (options.paper) paper::check_scope(compile_rules(problem));
}

Solution search(const Problem& problem, const SolveOptions& options, const Stop& stop,
                Effort effort) {
  const Instance instance = compile(problem, options.model);
  if (options.debug_plan) check_plan(problem, instance, *options.debug_plan);
  SolveOptions naming = options;
  if (options.on_plan)
    naming.on_plan = [&](const Plan& plan) { options.on_plan(named(plan, instance)); };
  std::optional<Solution> solution = by_best_method(instance, naming, stop, effort);
  if (!solution) name_clash(problem, general::with_grace(stop, options));
  solution->plan = named(std::move(solution->plan), instance);
  check_answer(problem, instance, solution->plan);
  return *solution;
}

}  // namespace waystop
