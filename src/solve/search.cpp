#include "solve/search.h"

#include <cmath>
#include <ranges>

#include "model/limits.h"
#include "model/plan_check.h"
#include "solve/fleet_range.h"
#include "solve/plans/first_plan.h"
#include "solve/plans/tidy.h"
#include "solve/warm_start.h"
#include "support/parallel.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr double kLeastGap = 1e-9;

/// None if it breaks a rule even with a fleet of an allowed size.
std::optional<Plan> fitted(const Problem& problem, Plan plan) {
  const int units = std::min(length(plan.units), problem.fleet.max_units.value_or(kMaxUnits));
  plan.units.resize(std::max(units, problem.fleet.min_units),
                    {"", std::vector(problem.periods.size(), kNotServing)});
  try {
    check_plan(problem, plan);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return plan;
}

class Search {
 public:
  Search(const Problem& problem, const SolveOptions& options, const Stop& stop, Effort effort,
         Ranges at_once)
      : problem_(problem),
        options_(options),
        stop_(stop),
        effort_(effort),
        at_once_(at_once),
        assessor_(problem, options.model),
        incumbent_(assessor_, std::max(options.gap, kLeastGap), [this] { report(); }) {}

  Solution run() {
    incumbent_.offer(least_plan(problem_), Stop());
    Status status = Status::kOptimal;
    try {
      offer_start();
      if (incumbent_.objective() > 0) close_gap();
    } catch (const Stopped&) {
      status = stop_.interrupted() ? Status::kInterrupted : Status::kTimeLimit;
    }
    return {status, tidied(problem_, incumbent_.plan()), incumbent_.evaluation(), bound(),
            stop_.elapsed()};
  }

 private:
  // A start of the right size also spares the search its first, parked plans.
  void offer_start() {
    const std::optional<Plan> plan =
        options_.start ? fitted(problem_, *options_.start) : std::nullopt;
    if (!plan || plan->units.empty()) return;
    // It is priced even after Ctrl-C, if that is quick, since the plan with no units is all else.
    Assessment assessment = incumbent_.offer(*plan, stop_.interrupted() ? Stop(1, nullptr) : stop_);
    if (plan->units.size() == options_.start->units.size()) start_ = {*plan, std::move(assessment)};
  }

  /// Always works on the range of fleet sizes with the lowest bound.
  void close_gap() {
    context_.emplace(problem_, assessor_, incumbent_, stop_);
    if (options_.debug_plan) context_->witness = witness(*options_.debug_plan);
    open_all_sizes();
    while (!ranges_.empty()) {
      stop_.check();
      std::ranges::stable_sort(ranges_, {}, &FleetRange::bound);
      if (ranges_.front()->climbing()) {
        climb_lowest();
      } else {
        FleetRange::Ranges parts = ranges_.front()->step();
        if (!parts.empty()) ranges_.erase(ranges_.begin());
        std::ranges::move(parts, std::back_inserter(ranges_));
      }
      drop_settled();
      report();
    }
  }

  /// A flow is solved on one thread, so spare threads climb the ranges that are next in line.
  void climb_lowest() {
    std::vector<FleetRange*> climbing;
    const bool alone = at_once_ == Ranges::kOneAtATime || context_->network.moves_are_free();
    const int wanted = alone ? 1 : thread_count();
    for (const auto& range : ranges_) {
      if (range->climbing() && length(climbing) < wanted) climbing.push_back(range.get());
    }
    parallel_for(length(climbing), kInfinity, [&](int at) { climbing[at]->climb(); });
  }

  /// The rules, with no more units than the plan in hand could pay for.
  [[nodiscard]] Box affordable_box() const {
    Box box = context_->rules;
    const double unit_cost = problem_.fleet.unit_cost;
    const double affordable = unit_cost > 0 ? incumbent_.objective() / unit_cost + 1 : kInfinity;
    box.max_units = static_cast<int>(std::min({affordable, 1.0 * box.max_units, 1.0 * kMaxUnits}));
    return box;
  }

  void open_all_sizes() {
    Context& context = *context_;
    const Distribution nominal = context.distribution(context.model.nominal());
    const auto [parked, assessment] = start_ ? *start_ : first_plan(context, nominal);
    // The parked plan's worst case alone would leave out outcomes that matter to better plans.
    const Distribution worst =
        context.model.adaptive()
            ? context.distribution(towards(nominal.weights, assessment.worst_weights, 0.5))
            : nominal;
    const Box box = affordable_box();
    WarmStart warm(context, box, worst, parked);
    for (bool rising = true; rising && first_bound_ < incumbent_.cutoff();) {
      rising = warm.climb();
      first_bound_ = warm.bound();
      context.check(box, first_bound_, "the bound without travel");
      report();
    }
    if (first_bound_ >= incumbent_.cutoff()) return;
    if (warm.units() != length(parked.units)) {
      context.offer(parked_plan(context, nominal, warm.units()));
    }
    ranges_.push_back(
        std::make_unique<FleetRange>(context, box.min_units, box.max_units,
                                     std::make_shared<const FleetRange::Start>(
                                         FleetRange::Start{worst, warm.prices(), first_bound_})));
  }

  void drop_settled() {
    std::erase_if(ranges_, [&](const std::unique_ptr<FleetRange>& range) {
      const bool settled = range->finished() || range->bound() >= incumbent_.cutoff() ||
                           (effort_ == Effort::kPlansOnly && range->proving());
      if (settled) settled_bound_ = std::min(settled_bound_.value_or(kInfinity), range->bound());
      return settled;
    });
  }

  /// The network leaves out plans that idle for nothing, so the witness has its gaps filled.
  Witness witness(const Plan& plan) {
    assessor_.assess(plan, stop_);
    Box box = context_->rules;
    box.lower = count_units(problem_, plan);
    box.min_units = box.max_units = length(plan.units);
    FleetFlow flow(context_->network, stop_);
    const Matrix<double> nothing(box.lower.rows(), box.lower.columns());
    const Plan filled = round_to_plan(flow, nothing, box, 1).value();
    return {flow.counts(), flow.units(), assessor_.assess(filled, stop_).evaluation.objective()};
  }

  [[nodiscard]] double bound() const {
    if (ranges_.empty() && !settled_bound_) return std::min(first_bound_, incumbent_.objective());
    double least = std::min(incumbent_.objective(), settled_bound_.value_or(kInfinity));
    for (const auto& range : ranges_) least = std::min(least, range->bound());
    return least;
  }

  void report() {
    const double objective = incumbent_.objective();
    if (objective == reported_.objective && bound() == reported_.lower_bound) return;
    reported_ = {stop_.elapsed(), length(incumbent_.plan().units), objective, bound(),
                 objective > 0 ? (objective - bound()) / objective : 0};
    if (options_.on_progress) options_.on_progress(reported_);
  }

  const Problem& problem_;
  const SolveOptions& options_;
  const Stop& stop_;
  Effort effort_;
  Ranges at_once_;
  Assessor assessor_;
  Incumbent incumbent_;
  std::optional<FirstPlan> start_;
  std::optional<Context> context_;
  FleetRange::Ranges ranges_;
  double first_bound_ = 0;
  std::optional<double> settled_bound_;
  Progress reported_;
};

}  // namespace

Solution search(const Problem& problem, const SolveOptions& options, const Stop& stop,
                Effort effort, Ranges at_once) {
  Solution solution;
  with_threads(options.threads,
               [&] { solution = Search(problem, options, stop, effort, at_once).run(); });
  return solution;
}

}  // namespace waystop
