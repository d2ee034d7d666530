#include "paper/method.h"

#include <cmath>

#include "paper/extensive_form.h"
#include "paper/relaxed_phase.h"
#include "paper/scaled.h"
#include "paper/scope.h"
#include "plans/rerouting/route_search.h"
#include "plans/rerouting/tuning.h"
#include "platform/parallel.h"
#include "risk/evaluator.h"
#include "support/text.h"

namespace waystop::paper {
namespace {

/// The engines' tolerances allow no smaller gap.
constexpr double kTolerance = 1e-7;
/// Of the cost with no units to that of a good plan. Far beyond it, those tolerances spoil bounds.
constexpr double kWidestRatio = 1e3;
constexpr int kLocalSearchRounds = 8;
constexpr double kLocalSearchBytes = 0x1p26;

/// Something to answer with at any time: units for the peak, parked at one site after another.
Plan spread_plan(const Instance& instance) {
  Plan plan;
  const int units = units_for_peak(instance);
  for (int m = 0; m < units; ++m) {
    plan.units.push_back(
        {std::to_string(m + 1), std::vector(instance.periods(), m % instance.sites())});
  }
  return plan;
}

class Method {
 public:
  Method(const Instance& instance, const SolveOptions& options, const Stop& stop)
      : instance_(instance),
        options_(options),
        aids_(options.paper.value()),
        engine_(name_and_version(aids_.engine)),
        stop_(stop),
        gap_(std::max(options.gap, kTolerance)),
        relaxed_(aids_.mccormick && options.model.name != ModelName::kSaa),
        scaled_(instance),
        evaluator_(instance) {}

  Solution run() {
    best_ = priced({}, Stop());
    least_trusted_ = best_.objective() / kWidestRatio;
    for (int t = 0; t < instance_.periods(); ++t) proven_ += least_cost(instance_, t);
    Status status = relaxed_ ? Status::kRelaxed : Status::kOptimal;
    try {
      keep_if_cheaper(priced(spread_plan(instance_), stop_));
      if (aids_.local_search) find_first_plan();
      FirstStage first(master_, scaled_.instance, units_to_model(instance_, best_.objective()),
                       aids_);
      options_.model.name == ModelName::kSaa ? solve_in_one(first) : cut_until_bounds_meet(first);
    } catch (const Stopped&) {
      status = stop_.interrupted() ? Status::kInterrupted : Status::kTimeLimit;
    }
    return answer(status);
  }

 private:
  /// Routes are chosen under fixed weights, which follow the worst cases of the plans found.
  void find_first_plan() {
    const Networks networks(instance_, stop_);
    const QuotaRows rows(instance_);
    const SearchContext context{instance_, networks, rows, stop_};
    Weights weights = evaluator_.demand().nominal();
    Plan plan;
    for (int round = 0; round < kLocalSearchRounds; ++round) {
      RouteSearch search(context, scenarios_of(evaluator_.demand(), weights), kLocalSearchBytes,
                         round);
      search.start_from(plan);
      while (search.grow()) search.descend();
      search.reshape();
      search.explore();
      plan = search.take_best().value();
      const Assessment exact = evaluator_.assess(plan, stop_);
      weights = towards(weights, exact.worst_weights, tuning::kWeightStep);
      keep_if_cheaper({.plan = plan, .evaluation = exact.evaluation});
      report();
    }
  }

  void solve_in_one(FirstStage& first) {
    first.add_units(master_, stop_);
    const Linear objective =
        first.cost() + add_samples(master_, scaled_.instance, first, aids_.strong_cuts, stop_);
    const std::vector<double> values = solve_master(objective, first);
    if (!values.empty()) upper_ = std::min(upper_, scaled_.money * objective.at(values));
  }

  void cut_until_bounds_meet(FirstStage& first) {
    const DualObjective objective(master_, scaled_.instance, aids_, first);
    if (aids_.relaxed_phase) {
      RelaxedPhase(master_, objective, {gap_, cutoff()}, stop_).run([&](double bound) {
        count_iteration(bound);
        report();
      });
    }
    first.add_units(master_, stop_);
    while (!bounds_meet()) {
      const std::vector<double> values = solve_master(objective.estimate(), first);
      if (values.empty()) return;
      const Separation found = separate_exactly(objective, values);
      for (const Relation& cut : found.cuts) master_.require(cut);
      const double cost = scaled_.money * found.value;
      // The relaxation's answer is the plan that it thinks best, whatever that truly costs.
      if (relaxed_ && cost < upper_) best_ = priced(first.plan(values), stop_);
      upper_ = std::min(upper_, cost);
    }
  }

  Separation separate_exactly(const DualObjective& objective, std::span<const double> values) {
    return objective.separate(
        values, [&](int /*period*/, std::span<const Cell> cells, std::span<const double> counts) {
          std::vector<double> whole;
          for (const double count : counts) whole.push_back(std::round(count));
          return std::vector{solve_subproblem(scaled_.instance, cells, whole, aids_, stop_)};
        });
  }

  [[nodiscard]] bool bounds_meet() const {
    return best_.objective() == 0 || lower_ >= (1 - gap_) * upper_;
  }

  /// In the master's units: a bound that is just enough to prove the best plan.
  [[nodiscard]] double cutoff() const {
    return aids_.local_search ? (1 - 0.999 * gap_) * best_.objective() / scaled_.money : kInfinity;
  }

  /// Empty if nothing beats the cutoff.
  std::vector<double> solve_master(const Linear& objective, const FirstStage& first) {
    MipResult result = minimise(master_, objective, {aids_.engine, gap_ / 2, cutoff()}, stop_);
    count_iteration(result.bound);
    if (!relaxed_ && !result.values.empty()) offer(first.plan(result.values), result.finished);
    report();
    if (!result.finished) throw Stopped();
    return std::move(result.values);
  }

  void count_iteration(double bound) {
    ++iterations_;
    lower_ = std::max(lower_, scaled_.money * bound);
    if (!relaxed_) proven_ = std::max(proven_, lower_);
  }

  void report() {
    best_.lower_bound = std::min(proven_, best_.objective());
    if (!history_.empty() && history_.back().objective == best_.objective() &&
        history_.back().lower_bound == best_.lower_bound) {
      return;
    }
    history_.push_back({stop_.elapsed(), length(best_.plan.units), best_.objective(),
                        best_.lower_bound, best_.gap()});
    if (options_.on_progress) options_.on_progress(history_.back());
  }

  /// A search that was stopped gets a moment more to price its plan, which may not even be one.
  void offer(Plan plan, bool finished) {
    if (instance_.admits(plan)) {
      keep_if_cheaper(priced(std::move(plan), finished ? stop_ : Stop(0.3, nullptr)));
    } else if (finished) {
      throw std::runtime_error(engine_ + " gave an impossible plan; use --method exact");
    }
  }

  Solution priced(Plan plan, const Stop& stop) {
    const Evaluation evaluation = evaluator_.assess(plan, stop).evaluation;
    return {.plan = std::move(plan), .evaluation = evaluation};
  }

  void keep_if_cheaper(Solution solution) {
    if (solution.objective() < best_.objective()) best_ = std::move(solution);
    // As published, only the method's own estimate counts as an upper bound.
    if (aids_.local_search) upper_ = std::min(upper_, best_.objective());
    if (best_.objective() > 0 && best_.objective() < least_trusted_) {
      refuse(
          "the paper's method does not model costs so far apart: serving nobody costs over {} "
          "times as much as a good plan; lower costs.unmet, or use --method exact",
          grouped(kWidestRatio));
    }
  }

  /// The plan's price owes nothing to the programs above, so it tests them.
  Solution answer(Status status) {
    const double cost = best_.objective();
    const double slack = 10 * kTolerance * std::max(cost, least_trusted_);
    if (proven_ > cost + slack ||
        (status == Status::kOptimal && cost - proven_ > gap_ * cost + slack)) {
      throw std::runtime_error(
          fmt::format("{}'s bound of {} does not fit a plan that costs {}; use --method exact",
                      engine_, proven_, cost));
    }
    best_.status = cost == 0 ? Status::kOptimal : status;
    best_.lower_bound = std::min(proven_, cost);
    evaluator_.add_service(best_.plan, Stop(), best_.evaluation);
    best_.paper =
        PaperRun{iterations_, upper_ < kInfinity ? std::optional(upper_) : std::nullopt, engine_};
    best_.seconds = stop_.elapsed();
    best_.statistics.master_iterations = iterations_;
    best_.statistics.history = std::move(history_);
    return best_;
  }

  const Instance& instance_;
  const SolveOptions& options_;
  PaperOptions aids_;
  std::string engine_;
  const Stop& stop_;
  double gap_;
  bool relaxed_;
  Scaled scaled_;
  Evaluator evaluator_;
  Program master_;
  Solution best_;
  std::vector<Progress> history_;
  int iterations_ = 0;
  double lower_ = 0;  ///< The method's own bounds. With the relaxation they are on its optimum.
  double upper_ = kInfinity;
  double proven_ = 0;
  double least_trusted_ = 0;
};

}  // namespace

Solution solve_as_published(const Instance& instance, const SolveOptions& options,
                            const Stop& stop) {
  check_scope(instance);
  if (options.paper.value().mccormick && options.paper.value().local_search)
    refuse("local search prices plans exactly, and the McCormick relaxation does not; drop one");
  Solution solution;
  with_threads(options.threads, [&] { solution = Method(instance, options, stop).run(); });
  return solution;
}

}  // namespace waystop::paper
