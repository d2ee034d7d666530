#include "solve/search.h"

#include <cmath>
#include <ranges>

#include "model/limits.h"
#include "solve/fleet_range.h"
#include "solve/flow/simplex_flow.h"
#include "solve/heuristics/first_plan.h"
#include "solve/heuristics/tidy.h"
#include "solve/separable_dual.h"
#include "solve/tuning.h"
#include "support/parallel.h"
#include "support/text.h"

namespace waystop {
namespace {

/// None if it breaks a rule even with a fleet of an allowed size.
std::optional<Plan> fitted(const Instance& instance, Plan plan) {
  const int units = std::min(length(plan.units), instance.domain.max_units);
  plan.units.resize(std::max(units, instance.domain.min_units),
                    {"", std::vector(instance.periods(), kNotServing)});
  const auto is_stop = [&](int site) { return site >= kNotServing && site < instance.sites(); };
  for (const Unit& unit : plan.units) {
    if (length(unit.stops) != instance.periods() || !std::ranges::all_of(unit.stops, is_stop))
      return std::nullopt;
  }
  return instance.admits(plan) ? std::optional(std::move(plan)) : std::nullopt;
}

class Search {
 public:
  Search(const Instance& instance, const SolveOptions& options, const Stop& stop, Effort effort)
      : instance_(instance),
        options_(options),
        stop_(stop),
        effort_(effort),

        evaluator_(instance),
        incumbent_(evaluator_, std::max(options.gap, kLeastGap), [this] { report(); }) {}

  Solution run(const Plan& least) {
    incumbent_.offer(least, Stop());
    Status status = Status::kOptimal;
    try {
      offer_start();
      if (incumbent_.objective() > 0) status = close_gap();
    } catch (const Stopped&) {
      status = stop_.interrupted() ? Status::kInterrupted : Status::kTimeLimit;
    }
    incumbent_.reassign(tidied(instance_, incumbent_.plan()));
    return {.status = status,
            .plan = incumbent_.plan(),
            .evaluation = incumbent_.evaluation(),
            .lower_bound = bound(),
            .seconds = stop_.elapsed(),
            .statistics = tally_.statistics()};
  }

 private:
  // A start of the right size also spares the search its first, parked plans.
  void offer_start() {
    const std::optional<Plan> plan =
        options_.start ? fitted(instance_, *options_.start) : std::nullopt;
    if (!plan || plan->units.empty()) return;
    // It is priced even after Ctrl-C, if that is quick, since the plan with no units is all else.
    Assessment assessment = incumbent_.offer(*plan, stop_.interrupted() ? Stop(1, nullptr) : stop_);
    if (plan->units.size() == options_.start->units.size()) start_ = {*plan, std::move(assessment)};
  }

  /// Always works on the range of fleet sizes with the lowest bound.
  Status close_gap() {
    context_.emplace(evaluator_, incumbent_, tally_, stop_, options_.memory_limit);
    if (options_.debug_plan) context_->debug_solution = debug_solution(*options_.debug_plan);
    open_all_sizes();
    while (!ranges_.empty()) {
      stop_.check();
      if (context_->memory.spare() < 0) return Status::kMemoryLimit;
      if (effort_ == Effort::kBriefProof && work() > tuning::kBriefWork) return Status::kTimeLimit;
      std::ranges::stable_sort(ranges_, {}, &FleetRange::bound);
      if (ranges_.front()->ascending()) {
        ascend_lowest();
      } else {
        FleetRange::Ranges parts = ranges_.front()->step();
        if (!parts.empty()) ranges_.erase(ranges_.begin());
        std::ranges::move(parts, std::back_inserter(ranges_));
      }
      drop_settled();
      report();
    }
    return Status::kOptimal;
  }

  [[nodiscard]] std::int64_t work() const {
    return tally_.dual_iterations + tally_.pricing_nodes +
           tuning::kWorkOfAMaster * tally_.master_iterations;
  }

  /// A flow is solved on one thread, so the range that is next in line ascends beside the lowest.
  /// It does so on any number of threads, so that the plan is the same.
  void ascend_lowest() {
    const Tally::Timer timer(tally_, Tally::kLagrangianDual);
    std::vector<FleetRange*> ascending;
    const int wanted = context_->network.moves_are_free() ? 1 : tuning::kRangesAtOnce;
    for (const auto& range : ranges_) {
      if (range->ascending() && length(ascending) < wanted) ascending.push_back(range.get());
    }
    parallel_for(length(ascending), kInfinity, [&](int at) { ascending[at]->ascend(); });
  }

  /// The rules, with no more units than the plan in hand could pay for.
  [[nodiscard]] Domain affordable_domain() const {
    Domain domain = context_->rules;
    const double unit_cost = instance_.unit_cost();
    const double affordable = unit_cost > 0 ? incumbent_.objective() / unit_cost + 1 : kInfinity;
    domain.max_units =
        static_cast<int>(std::min({affordable, 1.0 * domain.max_units, 1.0 * kMaxUnits}));
    return domain;
  }

  void open_all_sizes() {
    Context& context = *context_;
    const Distribution nominal = context.distribution(context.model.nominal());
    const auto [parked, assessment] = start_ ? *start_ : first_plan(context, nominal);

    const Distribution worst =
        context.model.adaptive()
            ? context.distribution(
                  towards(nominal.weights, assessment.worst_weights, tuning::kFirstWorstShare))
            : nominal;
    const Domain domain = affordable_domain();
    const Tally::Timer timer(tally_, Tally::kLagrangianDual);
    SeparableDual warm(context, domain, worst, parked);
    for (bool rising = true; rising && first_bound_ < incumbent_.cutoff();) {
      rising = warm.ascend();
      first_bound_ = warm.bound();
      context.check(domain, first_bound_, "the bound without travel");
      report();
    }
    if (first_bound_ >= incumbent_.cutoff()) return;
    if (warm.units() != length(parked.units)) {
      context.offer(parked_plan(context, nominal, warm.units()));
    }
    ranges_.push_back(std::make_unique<FleetRange>(
        context, domain.min_units, domain.max_units,
        std::make_shared<const FleetRange::Origin>(
            FleetRange::Origin{{worst, warm.multipliers(), warm.units()}, first_bound_})));
  }

  void drop_settled() {
    std::erase_if(ranges_, [&](const std::unique_ptr<FleetRange>& range) {
      const bool settled = range->finished() || range->bound() >= incumbent_.cutoff() ||
                           (effort_ == Effort::kPlansOnly && range->proving());
      if (settled) settled_bound_ = std::min(settled_bound_.value_or(kInfinity), range->bound());
      return settled;
    });
  }

  /// The network leaves out plans that idle for nothing, so the plan has its gaps filled.
  DebugSolution debug_solution(const Plan& plan) {
    Domain domain = context_->rules;
    domain.lower = instance_.count(plan);
    domain.min_units = domain.max_units = length(plan.units);
    SimplexFlow flow(context_->network, stop_);
    const Matrix<double> nothing(domain.lower.rows(), domain.lower.columns());
    const Plan filled = round_to_plan(flow, nothing, domain, 1).value();
    return {flow.counts(), flow.units(), evaluator_.assess(filled, stop_).evaluation.objective()};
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
    if (options_.on_plan && objective != reported_.objective) options_.on_plan(incumbent_.plan());
    reported_ = {stop_.elapsed(), length(incumbent_.plan().units), objective, bound(),
                 objective > 0 ? (objective - bound()) / objective : 0};
    tally_.record(reported_);
    if (options_.on_progress) options_.on_progress(reported_);
  }

  const Instance& instance_;
  const SolveOptions& options_;
  const Stop& stop_;
  Effort effort_;

  Tally tally_;
  Evaluator evaluator_;
  Incumbent incumbent_;
  std::optional<FirstPlan> start_;
  std::optional<Context> context_;
  FleetRange::Ranges ranges_;
  double first_bound_ = 0;
  std::optional<double> settled_bound_;
  Progress reported_;
};

}  // namespace

std::optional<Solution> search(const Instance& instance, const SolveOptions& options,
                               const Stop& stop, Effort effort) {
  using enum Feature;
  instance.require_only({kAccessLimits, kPriorities, kFees, kCountBounds, kLeastFleet, kShifts,
                         kDrivingCost, kClosedTime},
                        "the solver");
  std::optional<Solution> solution;
  with_threads(options.threads, [&] {
    const std::optional<Plan> least = least_plan(instance);
    if (least) solution = Search(instance, options, stop, effort).run(*least);
  });
  return solution;
}

}  // namespace waystop
