#include "analysis/least_money.h"

#include <set>

#include "instance/money.h"
#include "rules/compile.h"
#include "workers/general.h"
#include "workers/team.h"

namespace waystop {
namespace {

/// Any closer to a plan's cost, a linear program could not tell the budget from it.
constexpr double kFinestGap = 1e-7;
/// Of all demand, by which rounding may leave a plan short.
constexpr double kShortByRounding = 1e-9;
/// Of the time limit: for the first trial, and for each later one.
constexpr double kShareForAnyPlan = 0.5;
constexpr double kShareForATrial = 0.1;
/// To which the most that any plan does is worked out, if that falls short.
constexpr double kRoughGap = 0.01;
/// A better plan is worth so many times as much as a better bound.
constexpr double kPlansBeforeProof = 4;

/// Its unserved demand, on average, is what falls short of the standard. To be reached is to be
/// served, if all can wait for a unit that has room for all.
Problem as_counted(Problem problem) {
  Demand& demand = problem.demand;
  if (demand.samples.empty()) demand.samples = {demand.mean};
  demand = {.samples = std::move(demand.samples), .window = demand.window};
  problem.rules.budget.reset();
  if (problem.standard.value().served) return problem;

  const Matrix<double> mean = summarise(demand).mean;
  demand = {.samples = {Matrix<double>(1, mean.columns())}, .window = problem.period_count()};
  for (int cell = 0; cell < length(mean.cells()); ++cell)
    demand.samples[0][0][cell % mean.columns()] += mean.cells()[cell];
  const double all = 1 + sum(mean.cells());
  if (problem.fleet.types.empty()) problem.fleet.capacity = all;
  for (UnitType& type : problem.fleet.types) type.capacity = all;
  for (Site& site : problem.sites) site.fixed_capacity = site.fixed_capacity > 0 ? all : 0;
  problem.costs.access = 0;
  problem.rules.reach.value().uptake.clear();
  return problem;
}

Instance for_most_people(const Problem& problem) {
  Instance instance = compile(problem, {ModelName::kSaa});
  instance.money_weight = 0;
  instance.demand_weight = 1;
  for (Instance::Use& use : instance.uses) {
    if (use.feature == Feature::kStandard) use.feature = Feature::kMoneyWeight;
  }
  instance.kept.forget_price();
  return instance;
}

class Bisection {
 public:
  Bisection(const Problem& problem, const SolveOptions& options, const Stop& stop)
      : options_(options),
        stop_(stop),
        standard_(problem.standard.value()),
        ceiling_(problem.rules.budget.value_or(kInfinity)),
        counted_(as_counted(problem)) {}

  /// False if no plan obeys the rules.
  bool find_any() {
    const std::optional<Solution> most = attempt(ceiling_, kShareForAnyPlan * seconds_);
    if (!most || is_met(*most)) return most && keep(*most);
    if (most->lower_bound <= allowed_) {
      const std::optional<Solution> more = attempt(ceiling_, kInfinity, most->plan);
      return more && is_met(*more) ? keep(*more) : fall_short(more.value_or(*most));
    }
    return fall_short(*most);
  }

  void narrow() {
    for (int trial = 1; !is_proven() && !stop_.due(); ++trial) {
      const double budget = next_budget(trial);
      try {
        const std::optional<Solution> found = attempt(budget, slice_, best_.plan);
        if (found && is_met(*found)) {
          keep(*found);
        } else if (!found || found->lower_bound > allowed_) {
          rule_out(budget);
        } else {
          undecided_.insert(budget);
        }
      } catch (const Undecided&) {
        undecided_.insert(budget);
      }
    }
  }

  /// Its plan has yet to be priced.
  Solution result() {
    best_.status = is_proven() ? Status::kOptimal
                               : (stop_.interrupted() ? Status::kInterrupted : Status::kTimeLimit);
    best_.lower_bound = least_;
    best_.statistics.history = history_;
    best_.statistics.proven_by = "bisection";
    return best_;
  }

 private:
  [[nodiscard]] bool is_met(const Solution& solution) const {
    return solution.objective() <= allowed_;
  }
  [[nodiscard]] double money() const { return best_.evaluation.cost.money(); }
  [[nodiscard]] bool is_proven() const { return least_ >= money() * (1 - gap_); }

  /// With no `start`, it goes on past a bound that rules one out, to say what can be done.
  std::optional<Solution> attempt(double budget, double seconds,
                                  const std::optional<Plan>& start = std::nullopt) {
    Instance instance = people_;
    if (budget < kInfinity) set_budget_of(instance, budget, "the budget");
    Stop stop = stop_;
    stop.end_by(stop.elapsed() + seconds);
    SolveOptions options{.gap = start ? 0 : kRoughGap,
                         .start = start ? start : options_.start,
                         .seed = options_.seed,
                         .memory_limit = options_.memory_limit};
    options.on_progress = [&](const Progress& now) {
      if (now.objective <= allowed_ || (now.lower_bound > allowed_ && start)) stop.end_by(0);
    };
    return run_workers(instance, options, stop, Effort::kProof);
  }

  bool keep(const Solution& solution) {
    best_ = solution;
    undecided_.erase(undecided_.lower_bound(money()), undecided_.end());
    if (options_.on_plan) options_.on_plan(best_.plan);
    report();
    return true;
  }

  /// Where the budget only cuts the fleet, the next dearer plan has a unit more.
  void rule_out(double budget) {
    Instance cut = people_;
    set_budget_of(cut, budget, "");
    double cheapest = kInfinity;
    for (int type = 0; type < length(cut.types); ++type)
      cheapest = std::min(cheapest, cut.least_unit_cost(type));
    const double next = cut.has(Feature::kBudget) ? 0 : (cut.domain.max_units + 1) * cheapest;
    least_ = std::min(money(), std::max(budget, next));
    undecided_.erase(undecided_.begin(), undecided_.upper_bound(least_));
    report();
  }

  double next_budget(int trial) {
    const double just_less = money() * (1 - 0.999 * gap_);
    if (undecided_.empty())
      return trial % 3 == 0 ? just_less : std::min(just_less, (least_ + money()) / 2);
    const double above = kPlansBeforeProof * (money() - *undecided_.rbegin());
    const double below = *undecided_.begin() - least_;
    if (std::max(above, below) > *undecided_.rbegin() - *undecided_.begin() + gap_ * money())
      return std::min(just_less,
                      above > below ? (*undecided_.rbegin() + money()) / 2 : least_ + below / 2);
    // Most of the gap is now among the trials that were too short.
    slice_ *= 2;
    const double lowest = *undecided_.begin();
    undecided_.clear();
    return (lowest + just_less) / 2;
  }

  void report() {
    history_.push_back({stop_.elapsed(), length(best_.plan.units), money(), least_,
                        money() > 0 ? 1 - least_ / money() : 0});
    if (options_.on_progress) options_.on_progress(history_.back());
  }

  [[noreturn]] bool fall_short(const Solution& most) const {
    const std::string asked =
        fmt::format("{} {:g}%{}", standard_.served ? "serves" : "reaches", 100 * share_,
                    ceiling_ < kInfinity ? " within the budget" : "");
    const std::string best = percent_at_least(1 - most.objective() / demand_);
    if (most.lower_bound > allowed_)
      throw InfeasibleError(
          fmt::format("no plan {}: the best found does {}; lower the standard, or allow more "
                      "units, days or reach",
                      asked, best));
    throw Undecided(fmt::format(
        "no plan was found in time that {}, though there may be one: the best does {}; allow more "
        "time, or lower the standard",
        asked, best));
  }

  const SolveOptions& options_;
  const Stop& stop_;
  Standard standard_;
  double ceiling_;
  Problem counted_;
  Instance people_ = for_most_people(counted_);
  double share_ = standard_.served.value_or(standard_.reached.value_or(0));
  double demand_ = sum(people_.demand.summary().mean.cells());
  double allowed_ = (1 - share_ + kShortByRounding) * demand_;  ///< To go unserved.
  double gap_ = std::max(options_.gap, kFinestGap);
  double seconds_ = stop_.seconds_left();
  double slice_ = kShareForATrial * seconds_;

  Solution best_;
  double least_ = 0;
  std::set<double> undecided_;  ///< Budgets between the two.
  std::vector<Progress> history_;
};

}  // namespace

std::optional<Solution> least_money(const Problem& problem, const Instance& instance,
                                    const SolveOptions& options, const Stop& stop) {
  Bisection bisection(problem, options, stop);
  if (!bisection.find_any()) return std::nullopt;
  bisection.narrow();
  Solution solution = bisection.result();
  Evaluator evaluator(instance);
  solution.evaluation = evaluator.assess(solution.plan, Stop()).evaluation;
  evaluator.add_service(solution.plan, Stop(), solution.evaluation);
  solution.seconds = stop.elapsed();
  return solution;
}

}  // namespace waystop
