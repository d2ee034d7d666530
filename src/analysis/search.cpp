#include "analysis/search.h"

#include <set>

#include "bounds/branch_and_price/worker.h"
#include "model/visits.h"
#include "paper/method.h"
#include "paper/scope.h"
#include "rules/clash.h"
#include "rules/compile.h"
#include "search/fitting.h"
#include "search/scheduler.h"
#include "support/numbers.h"
#include "support/parallel.h"
#include "workers/feasibility.h"
#include "workers/general.h"
#include "workers/rounds.h"

namespace waystop {
namespace {

constexpr double kLikelyShare = 0.5;
/// Of the first try for any plan that obeys the rules: for each site and period, and in all.
constexpr double kWorkForACell = 1e6;
constexpr double kMostWorkForAFirstTry = 1.2e10;
/// To break ties under the goal service, all of a plan's money counts as this share of its objective.
/// That gets the gap and the share of the time that follow.
constexpr double kShareForTies = 1e-3;
constexpr double kGapForTies = 1e-7;
constexpr double kShareForEconomy = 0.05;
constexpr double kLeastWeight = 1e-15;

// A fault in a rule's compilation or in a worker is no fault of the user's input.
void check_answer(const Problem& problem, const Instance& instance, const Plan& plan) {
  try {
    check_plan(problem, instance, plan);
  } catch (const InputError& error) {
    throw std::logic_error(fmt::format("the plan found breaks a rule: {}", error.what()));
  }
}

/// `stop`, or a few seconds from now if that is later: time for what no answer can do without.
Stop with_grace(const Stop& stop, const SolveOptions& options) {
  constexpr double kGraceSeconds = 5;
  return stop.seconds_left() > kGraceSeconds || stop.interrupted()
             ? stop
             : Stop(kGraceSeconds, options.interrupt);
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

void keep_only(const std::string& name, Workers& workers) {
  std::vector<std::string> names;
  for (const auto& worker : workers) names.emplace_back(worker->profile.name);
  if (std::ranges::count(names, name) == 0)
    refuse(bad_value("worker"), "no worker called {} applies to this problem; use one of {}",
           quote(name), first_few(names));
  std::erase_if(workers, [&](const auto& worker) { return worker->profile.name != name; });
}

Workers workers_for(Incumbent& incumbent, const Stop& stop, Effort effort) {
  // For plans alone each worker runs to its end, so only the likely ones can be afforded.
  const bool is_frugal = effort == Effort::kPlansOnly && incumbent.options.worker.empty();
  const double round_share = rounds::first_share(incumbent.instance);
  Workers workers;
  add_branch_and_price(incumbent, stop, effort, workers);
  rounds::add_workers(incumbent, stop, effort, workers);
  if (is_frugal && round_share >= kLikelyShare) return workers;
  add_general_workers(incumbent, stop, effort, is_frugal ? 1 : 1 - round_share, workers);
  if (is_frugal)
    std::erase_if(workers, [](const auto& worker) { return worker->profile.share < kLikelyShare; });
  if (!incumbent.options.worker.empty()) keep_only(incumbent.options.worker, workers);
  return workers;
}

/// The workers try first. Then an integer program decides, or if it cannot, they try for longer.
bool find_first_plan(Scheduler& scheduler, Incumbent& incumbent, const Plan& start,
                     const Stop& stop) {
  const Instance& instance = incumbent.instance;
  const double work =
      std::min(kMostWorkForAFirstTry, kWorkForACell * instance.periods() * instance.sites());
  scheduler.seek_first_plan(work);
  if (incumbent.has_plan()) return true;
  try {
    const std::optional<Plan> first =
        any_plan(instance, start, with_grace(stop, incumbent.options));
    incumbent.credit("start");
    if (first) incumbent.offer(*first, Stop());
  } catch (Undecided& error) {
    scheduler.seek_first_plan(stop.seconds_left() < kInfinity ? kInfinity : 10 * work);
    if (incumbent.near_miss) error.near_miss = std::make_shared<const Plan>(*incumbent.near_miss);
    if (!incumbent.has_plan()) throw;
  }
  return incumbent.has_plan();
}

std::optional<Solution> by_workers(const Instance& instance, const SolveOptions& options,
                                   const Stop& stop, Effort effort, double reserve) {
 const std::optional<Plan> idle = fitted(instance, {});
  if (!idle || plainly_has_no_plan(instance)) return std::nullopt;
  Incumbent incumbent(instance, options, stop);
  Scheduler scheduler(workers_for(incumbent, stop, effort), incumbent, stop);
  if (instance.admits(*idle)) incumbent.offer(*idle, Stop());
  const Plan start = options.start ? fitted(instance, *options.start).value() : *idle;
  try {
    // It is priced even after Ctrl-C, if that is quick, since there may be no other plan.
    if (options.start && instance.admits(start))
      incumbent.offer(start, stop.due() ? Stop(1, nullptr) : stop);
  } catch (const Stopped&) {
    if (!incumbent.has_plan()) incumbent.offer(start, Stop());
  }
  if (!find_first_plan(scheduler, incumbent, start, stop)) return std::nullopt;
  const Status status = scheduler.run(reserve);
  const bool has_its_plans =
      effort == Effort::kPlansOnly && status == Status::kTimeLimit && !stop.due();
  return incumbent.solution(has_its_plans ? Status::kOptimal : status);
}

/// Branch and price takes money at its face value, so it is given an instance in which that is right.
std::optional<Solution> at_any_weight(const Instance& instance, const SolveOptions& options,
                                      const Stop& stop, Effort effort, double reserve = 0) {
  std::optional<Instance> priced;
  if (instance.has(Feature::kMoneyWeight) && !instance.has(Feature::kBudget))
    priced = at_price_of_money(instance, instance.money_weight);
  if (!priced || !has_separate_periods(*priced))
    return by_workers(instance, options, stop, effort, reserve);
  std::optional<Solution> solution = by_workers(*priced, options, stop, effort, reserve);
  if (solution) {
    Evaluation& evaluation = solution->evaluation;
    const CostParts money = instance.first_stage_cost(solution->plan);
    evaluation.cost = {money.fleet, money.moving, evaluation.cost.demand};
    evaluation.money_weight = instance.money_weight;
  }
  return solution;
}

/// Looks for a plan that serves as well for less, by giving money a small weight.
void economise(Instance& instance, const SolveOptions& options, const Stop& stop,
               Solution& solution) {
  Evaluation& evaluation = solution.evaluation;
  if (evaluation.cost.money() == 0 || stop.due()) return;
  const double visitor = std::ranges::max(instance.service_costs.unmet) /
                         std::max(1, instance.demand.sample_count());
  instance.money_weight = std::max(kLeastWeight, kShareForTies * (solution.objective() + visitor) / evaluation.cost.money());
  const Solution cheap = at_any_weight(instance,
                                       {.model = options.model,
                                        .gap = kGapForTies,
                                        .start = solution.plan,
                                        .seed = options.seed,
                                        .memory_limit = options.memory_limit},
                                       stop, Effort::kPlansOnly)
                             .value();
  instance.money_weight = 0;
  if (!is_better_service(cheap.evaluation, evaluation)) return;
  solution.plan = cheap.plan;
  evaluation = cheap.evaluation;
  evaluation.money_weight = 0;
  solution.lower_bound = std::min(solution.lower_bound, solution.objective());
  solution.seconds = cheap.seconds;
  if (options.on_plan) options.on_plan(solution.plan);
}

std::optional<Solution> for_its_goal(Instance& instance, const SolveOptions& options,
                                     const Stop& stop, Effort effort) {
  if (instance.money_weight > 0 || effort != Effort::kProof || !options.worker.empty())
    return at_any_weight(instance, options, stop, effort);
  // The methods for rounds break ties as they go.
  const bool needs_time = rounds::first_share(instance) < kLikelyShare && stop.seconds_left() < kInfinity;
  std::optional<Solution> solution = at_any_weight(
      instance, options, stop, effort, needs_time ? kShareForEconomy * stop.seconds_left() : 0);
  if (solution) economise(instance, options, stop, *solution);
  return solution;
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
      with_threads(options.threads,
                   [&] { solution = for_its_goal(instance, options, stop, effort); });
    } catch (const Undecided& error) {
      throw Undecided(error.what() + describe_near_miss(problem, instance, error.near_miss.get()));
    }
  }
  if (!solution) name_clash(problem, with_grace(stop, options));
  check_answer(problem, instance, solution->plan);
  return *solution;
}

}  // namespace waystop
