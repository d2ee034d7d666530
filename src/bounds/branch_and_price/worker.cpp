#include "bounds/branch_and_price/worker.h"

#include "bounds/branch_and_price/first_plan.h"
#include "bounds/branch_and_price/fleet_range.h"
#include "bounds/branch_and_price/flow/simplex_flow.h"
#include "bounds/branch_and_price/separable_dual.h"
#include "platform/parallel.h"
#include "search/fitting.h"
#include "search/scheduler.h"

namespace waystop {
namespace {

class BranchAndPriceWorker : public Worker {
 public:
  BranchAndPriceWorker(Incumbent& incumbent, const Stop& stop, Effort effort)
      : Worker({.name = "branch-and-price"}), incumbent_(incumbent), stop_(stop), effort_(effort) {
    using enum Feature;
    incumbent.instance.require_only({kAccessLimits, kPriorities, kFees, kCountBounds, kLeastFleet,
                                     kShifts, kDrivingCost, kClosedTime, kShiftCosts},
                                    "the solver");
  }

  void step() override {
    const double before = tallied_work();
    context_ ? advance_lowest() : begin();
    drop_settled();
    prove();
    work += tallied_work() - before;
    if (context_->memory.spare() < 0) state = State::kOutOfMemory;
    if (ranges_.empty()) state = State::kProven;
  }

  void wind_up() override { prove(); }

 private:
  /// A step of a dual or of a pricing tree passes over a period's scenarios, customers and sites.
  [[nodiscard]] double tallied_work() const {
    const Instance& instance = incumbent_.instance;
    const int scenarios =
        instance.model.name == ModelName::kMad ? 20 : instance.demand.sample_count();
    const double pass = 8000 + 0.4 * scenarios * instance.customers() * instance.sites();
    return pass * (instance.periods() * static_cast<double>(tally_.dual_iterations) +
                   20 * static_cast<double>(tally_.pricing_nodes)) +
           (2e5 + 1e4 * instance.periods() * instance.sites()) *
               static_cast<double>(tally_.master_iterations);
  }

  void begin() {
    const SolveOptions& options = incumbent_.options;
    context_.emplace(incumbent_, stop_);
    if (options.debug_plan) context_->debug_solution = debug_solution(*options.debug_plan);
    open_all_sizes();
  }

  /// A start of the right size spares the search its first, parked plans.
  [[nodiscard]] bool has_whole_start() const {
    const std::optional<Plan>& start = incumbent_.options.start;
    const auto serves = [](const Unit& unit) {
      return std::ranges::max(unit.stops) != kNotServing;
    };
    return start && start->units.size() == incumbent_.plan().units.size() &&
           std::ranges::any_of(incumbent_.plan().units, serves);
  }

  void advance_lowest() {
    std::ranges::stable_sort(ranges_, {}, &FleetRange::bound);
    if (ranges_.front()->ascending()) return ascend_lowest();
    FleetRange::Ranges parts = ranges_.front()->step();
    if (!parts.empty()) ranges_.erase(ranges_.begin());
    std::ranges::move(parts, std::back_inserter(ranges_));
  }

  /// A flow is solved on one thread, so the range that is next in line ascends beside the lowest.
  /// It does so on any number of threads, so that the plan is the same.
  void ascend_lowest() {
    const Tally::Timer timer(tally_, Tally::kLagrangianDual);
    std::vector<FleetRange*> ascending;
    const int wanted =
        context_->network.moves_are_free() || context_->large_map() ? 1 : tuning::kRangesAtOnce;
    for (const auto& range : ranges_) {
      if (range->ascending() && length(ascending) < wanted) ascending.push_back(range.get());
    }
    parallel_for(length(ascending), kInfinity, [&](int at) { ascending[at]->ascend(); });
  }

  void open_all_sizes() {
    Context& context = *context_;
    const Distribution nominal = context.distribution(context.model.nominal());
    const auto [parked, assessment] = has_whole_start()
                                          ? FirstPlan{incumbent_.plan(), incumbent_.assessment()}
                                          : first_plan(context, nominal);

    const Distribution worst =
        context.model.adaptive()
            ? context.distribution(
                  towards(nominal.weights, assessment.worst_weights, tuning::kFirstWorstShare))
            : nominal;
    Domain domain = context.rules;
    domain.max_units = incumbent_.affordable_units();
    const Tally::Timer timer(tally_, Tally::kLagrangianDual);
    double first_bound = 0;
    SeparableDual warm(context, domain, worst, parked);
    for (bool rising = true; rising && first_bound < incumbent_.cutoff();) {
      rising = warm.ascend();
      first_bound = warm.bound();
      context.check(domain, first_bound, "the bound without travel");
      incumbent_.prove(first_bound);
    }
    if (first_bound >= incumbent_.cutoff()) return;
    if (warm.units() != length(parked.units)) {
      context.offer(parked_plan(context, nominal, warm.units()));
    }
    ranges_.push_back(
        std::make_unique<FleetRange>(context, domain.min_units, domain.max_units,
                                     std::make_shared<const FleetRange::Origin>(FleetRange::Origin{
                                         {worst, warm.multipliers(), warm.units()}, first_bound})));
  }

  void drop_settled() {
    std::erase_if(ranges_, [&](const std::unique_ptr<FleetRange>& range) {
      incumbent_.bound_sizes(range->sizes(), std::min(incumbent_.objective(), range->bound()));
      const bool settled = range->finished() || range->bound() >= incumbent_.cutoff() ||
                           (effort_ == Effort::kPlansOnly && range->proving());
      if (settled) settled_bound_ = std::min(settled_bound_.value_or(kInfinity), range->bound());
      return settled;
    });
  }

  /// The network leaves out plans that idle for nothing, so the plan has its gaps filled.
  DebugSolution debug_solution(const Plan& plan) {
    Domain domain = context_->rules;
    domain.lower = incumbent_.instance.count(plan);
    domain.min_units = domain.max_units = length(plan.units);
    context_->link();
    SimplexFlow flow(context_->network, stop_);
    const Matrix<double> nothing(domain.lower.rows(), domain.lower.columns());
    const Plan filled = round_to_plan(flow, nothing, domain, 1).value();
    return {flow.counts(), flow.units(),
            incumbent_.evaluator.assess(filled, stop_).evaluation.objective()};
  }

  // A range's tree may cut off all its plans by the best one, so its bound says no more than that.
  void prove() {
    if (ranges_.empty() && !settled_bound_) return;
    double least = std::min(incumbent_.objective(), settled_bound_.value_or(kInfinity));
    for (const auto& range : ranges_) least = std::min(least, range->bound());
    incumbent_.prove(least);
  }

  Incumbent& incumbent_;
  Tally& tally_ = incumbent_.tally;
  const Stop& stop_;
  Effort effort_;
  std::optional<Context> context_;
  FleetRange::Ranges ranges_;
  std::optional<double> settled_bound_;
};

}  // namespace

bool has_separate_periods(const Instance& instance) {
  using enum Feature;
  return !instance.has_rules_on_visits() &&
         std::ranges::none_of(std::array{kCountRows, kUnitTypes, kWindows, kMinStay, kBudget,
                                         kMoneyWeight, kBuildings},
                              [&](Feature feature) { return instance.has(feature); });
}

std::unique_ptr<Worker> make_branch_and_price(Incumbent& incumbent, const Stop& stop,
                                              Effort effort) {
  return std::make_unique<BranchAndPriceWorker>(incumbent, stop, effort);
}

std::optional<Solution> solve_subproblem(const Instance& instance, const SolveOptions& options,
                                         const Stop& stop, Effort effort) {
  std::optional<Solution> solution;
  with_threads(options.threads, [&] {
    Incumbent incumbent(instance, options, stop);
    Workers workers;
    workers.push_back(make_branch_and_price(incumbent, stop, effort));
    const std::optional<Plan> least = least_plan(instance);
    if (!least) return;
    incumbent.offer(*least, Stop());
    solution = incumbent.solution(Scheduler(std::move(workers), incumbent, stop).run());
  });
  return solution;
}

}  // namespace waystop
