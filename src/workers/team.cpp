#include "workers/team.h"

#include "bounds/branch_and_price/worker.h"
#include "instance/money.h"
#include "search/fitting.h"
#include "search/scheduler.h"
#include "support/text.h"
#include "workers/feasibility.h"
#include "workers/general.h"
#include "workers/relaxed.h"
#include "workers/rounds.h"

namespace waystop {
namespace {

constexpr double kLikelyShare = 0.5;
/// Of the first try for any plan that obeys the rules: for each site and period, and in all.
constexpr double kWorkForACell = 1e6;
constexpr double kMostWorkForAFirstTry = 1.2e10;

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
  // Its units may leave no money for those that the fleet must have.
  const Plan start = fitted(instance, options.start.value_or(Plan())).value_or(*idle);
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

}  // namespace

Stop with_grace(const Stop& stop, const SolveOptions& options) {
  constexpr double kGraceSeconds = 5;
  return stop.seconds_left() > kGraceSeconds || stop.interrupted()
             ? stop
             : Stop(kGraceSeconds, options.interrupt);
}

// Branch and price takes money at its face value, so it is given an instance in which that is
// right.
std::optional<Solution> run_workers(const Instance& instance, const SolveOptions& options,
                                    const Stop& stop, Effort effort, double reserve) {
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

}  // namespace waystop
