#include "analysis/search.h"

#include <set>

#include "analysis/least_money.h"
#include "analysis/most_service.h"
#include "model/visits.h"
#include "paper/method.h"
#include "paper/scope.h"
#include "platform/parallel.h"
#include "rules/clash.h"
#include "rules/compile.h"
#include "support/numbers.h"
#include "workers/general.h"
#include "workers/team.h"

namespace waystop {
namespace {

// A fault in a rule's compilation or in a worker is no fault of the user's input.
void check_answer(const Problem& problem, const Instance& instance, const Plan& plan) {
  try {
    check_plan(problem, instance, plan);
  } catch (const InputError& error) {
    throw std::logic_error(fmt::format("the plan found breaks a rule: {}", error.what()));
  }
}

/// A type that may have no units would only keep the faster workers out. None if there is no such.
std::optional<Problem> without_absent_types(const Problem& problem) {
  const auto is_absent = [](const UnitType& type) {
    return type.max_units == 0 && type.min_units == 0;
  };
  const auto absent = std::ranges::count_if(problem.fleet.types, is_absent);
  if (absent == 0 || absent == length(problem.fleet.types)) return std::nullopt;
  Problem simpler = problem;
  std::erase_if(simpler.fleet.types, is_absent);
  for (Site& site : simpler.sites) {
    if (site.types)
      std::erase_if(*site.types, [&](const std::string& id) {
        return std::ranges::count(simpler.fleet.types, id, &UnitType::id) == 0;
      });
  }
  return simpler;
}

/// One breach of each kind.
std::string describe_near_miss(const Problem& problem, const Instance& instance, const Plan* plan) {
  if (plan == nullptr) return "";
  const std::vector<Fault> breaks = breaks_of(problem, instance, with_distinct_ids(*plan));
  std::string text = "\nThe nearest that was found falls short like this:";
  for (std::set<std::string> told; const Fault& fault : breaks) {
    if (!told.insert(fault.code).second) continue;
    const auto more = std::ranges::count(breaks, fault.code, &Fault::code) - 1;
    text += "\n  - " + fault.text + (more > 0 ? fmt::format(", and {} more like it", more) : "");
  }
  return breaks.empty() ? "" : text;
}

[[noreturn]] void name_clash(const Problem& problem, const Stop& stop) {
  explain_clash(problem, stop, [&](const Instance& eased) {
    try {
      return any_plan(eased, {}, stop).has_value();
    } catch (const Undecided&) {
      return true;
    }
  });
}

std::optional<Solution> for_its_goal(const Problem& problem, Instance& instance,
                                     const SolveOptions& options, const Stop& stop, Effort effort) {
  if (problem.standard) return least_money(problem, instance, options, stop);
  if (problem.goal == Goal::kService && effort == Effort::kProof && options.worker.empty())
    return most_service(instance, options, stop);
  return run_workers(instance, options, stop, effort);
}

}  // namespace

void check_method(const Problem& problem, const SolveOptions& options) {
  if (options.paper) paper::check_scope(compile_rules(problem));
}

Solution search(const Problem& problem, const SolveOptions& options, const Stop& stop,
                Effort effort) {
  const std::optional<Problem> simpler = without_absent_types(problem);
  Instance instance = compile(simpler ? *simpler : problem, options.model);
  if (options.debug_plan) check_plan(problem, instance, *options.debug_plan);
  std::optional<Solution> solution;
  if (options.paper) {
    solution = paper::solve_as_published(instance, options, stop);
    for (Unit& unit : solution->plan.units) unit.type = instance.types.front().id;
    solution->plan = with_distinct_ids(solution->plan);
  } else {
    try {
      with_threads(options.threads, [&] {
        solution = for_its_goal(simpler ? *simpler : problem, instance, options, stop, effort);
      });
    } catch (const Undecided& error) {
      throw Undecided(error.what() + describe_near_miss(problem, instance, error.near_miss.get()));
    }
  }
  if (!solution) name_clash(problem, with_grace(stop, options));
  check_answer(problem, instance, solution->plan);
  return *solution;
}

}  // namespace waystop
