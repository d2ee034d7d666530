// Where the model is left open, a plan comes first, the backtest second, and the long search last.
// So there is soon something to show, and to keep if the user will not wait.
#include "analysis/choice.h"
#include "analysis/job.h"
#include "analysis/outlook.h"
#include "analysis/search.h"
#include "analysis/soft_deadline.h"
#include "analysis/unchecked.h"
#include "demand/adjusted.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// The first look is thrown away unless it finishes, so it gets little: this share of the time
/// limit, and at most so many seconds.
constexpr double kShareForFirstLook = 0.05;
constexpr double kMostSecondsForFirstLook = 2;
/// The outlook gets at most this share of the time limit, but never less than so many seconds.
constexpr double kMostShareForOutlook = 0.1;
constexpr double kLeastSecondsForOutlook = 0.5;

double seconds_to_plan(const Problem& problem, double limit) {
  return std::max(limit - seconds_to_look_ahead(problem),
                  std::min(limit, limit * (1 - kMostShareForOutlook)));
}

/// The paper's method is too slow for dozens of scenarios that nobody asked for.
Model model_asked(const SolveOptions& options) {
  Model model = options.model;
  if (options.paper && !model.forecast) model.forecast = Forecast::kNone;
  return model;
}

Progress progress_of(const Solution& solution, double seconds) {
  return {seconds, length(solution.plan.units), solution.objective(), solution.lower_bound,
          solution.gap()};
}

class Planner {
 public:
  Planner(const Problem& problem, const SolveOptions& options,
          std::function<void(const Model&)> on_model)
      : problem_(problem),
        options_(options),
        on_model_(std::move(on_model)),
        job_({.time_limit = seconds_to_plan(problem, options.time_limit),
              .threads = options.threads,
              .seed = options.seed,
              .interrupt = options.interrupt,
              .on_step = options.on_trial,
              .memory_limit = options.memory_limit}),
        chooser_(problem, model_asked(options), options.seed) {}

  Solution run() {
    if (chooser_.needs_backtest() && !options_.paper) look_first();
    const Choice choice = choose();
    if (on_model_) on_model_(choice.model);
    Solution solution = settled_ ? in_hand_.value() : search_fully(choice);
    solution.choice = choice.reason;
    const double left = options_.time_limit - job_.stop().elapsed();
    solution.evaluation.outlook =
        look_ahead(problem_, solution.plan, choice.model, options_.threads,
                   job_.stop().interrupted() ? kLeastSecondsForOutlook
                                             : std::max(left, kLeastSecondsForOutlook));
    solution.seconds = job_.stop().elapsed();
    std::vector<Phase>& phases = solution.statistics.phases;
    phases.insert(settled_ ? phases.end() : phases.begin(), phases_.begin(), phases_.end());
    solution.statistics.history = std::move(history_);
    return solution;
  }

 private:
  /// Under the plain default, which is also the model most often chosen.
  void look_first() {
    Stop stop = job_.stop();
    SolveOptions options = options_;
    options.model = chooser_.by_default("").model;
    SoftDeadline deadline(
        stop, std::min(kShareForFirstLook * options_.time_limit, kMostSecondsForFirstLook));
    options.on_progress = [&](const Progress& progress) {
      deadline(progress);
      report(progress, stop);
    };
    const Solution& first =
        in_hand_.emplace(search(*AdjustedProblem(problem_, options.model), options, stop));
    stopped_ = stop.interrupted();
    settled_ = first.status != Status::kTimeLimit || job_.stop().due();
  }

  Choice choose() {
    const Stop clock;
    RunOptions run = job_.options();
    run.time_limit = stopped_ ? 0 : kShareForChoosing * job_.stop().seconds_left();
    Choice choice = chooser_.choose(run);
    if (in_hand_ && !carry_over(*in_hand_, choice.model)) {
      in_hand_->status = stopped_ ? Status::kInterrupted : job_.cut_short();
      settled_ = true;
      choice = chooser_.by_default("it was stopped before the others were tested");
    }
    if (chooser_.needs_backtest()) phases_.push_back({"choosing a model", clock.elapsed()});
    return choice;
  }

  /// Under another model the plan has another cost, and the bound no longer holds. False if the job
  /// was stopped first.
  bool carry_over(Solution& solution, const Model& model) {
    if (stopped_ || job_.stop().interrupted()) return false;
    const Model& was = solution.evaluation.model;
    if (was.name == model.name && was.radius == model.radius && was.forecast == model.forecast)
      return true;
    try {
      solution.evaluation =
          unchecked::evaluate(problem_, solution.plan, model, options_.threads, job_.stop());
    } catch (const Stopped&) {
      return false;
    }
    solution.lower_bound = 0;
    settled_ = false;
    history_.clear();
    return true;
  }

  Solution search_fully(const Choice& choice) {
    Stop stop = job_.stop();
    SolveOptions options = options_;
    options.model = choice.model;
    options.on_progress = [&](const Progress& progress) { report(progress, stop); };
    // With time to spare, the plan is the very one that naming the chosen model would give.
    if (!options.start && choice.hurried) options.start = in_hand_ ? in_hand_->plan : choice.start;
    const AdjustedProblem adjusted(problem_, choice.model);
    if (!in_hand_) return search(*adjusted, options, stop);
    phases_.insert(phases_.begin(), {"first look", in_hand_->seconds});
    report(progress_of(*in_hand_, stop.elapsed()), stop);
    Solution solution = search(*adjusted, options, stop);
    if (solution.status == Status::kOptimal) return solution;
    if (in_hand_->objective() < solution.objective()) {
      solution.plan = in_hand_->plan;
      solution.evaluation = in_hand_->evaluation;
      solution.statistics.found_by = in_hand_->statistics.found_by;
    }
    if (in_hand_->lower_bound > solution.lower_bound)
      solution.statistics.proven_by = in_hand_->statistics.proven_by;
    solution.lower_bound =
        std::min(solution.objective(), std::max(solution.lower_bound, in_hand_->lower_bound));
    return solution;
  }

  /// Passes on only what improves on the best plan and bound of either search.
  void report(Progress progress, Stop& stop) {
    if (!history_.empty()) {
      const Progress& last = history_.back();
      if (progress.objective >= last.objective && progress.lower_bound <= last.lower_bound) return;
      if (progress.objective > last.objective) progress.units = last.units;
      progress.objective = std::min(progress.objective, last.objective);
      progress.lower_bound =
          std::min(progress.objective, std::max(progress.lower_bound, last.lower_bound));
      progress.gap = progress.objective > 0 ? 1 - progress.lower_bound / progress.objective : 0;
    }
    history_.push_back(progress);
    if (options_.on_progress) options_.on_progress(progress);
    if (options_.stop_when && options_.stop_when(progress)) stop.interrupt();
  }

  const Problem& problem_;
  const SolveOptions& options_;
  std::function<void(const Model&)> on_model_;
  Job job_;
  Chooser chooser_;
  std::optional<Solution> in_hand_;  ///< From the first look.
  bool settled_ = false;             ///< No further search could or should improve on it.
  bool stopped_ = false;
  std::vector<Phase> phases_;
  std::vector<Progress> history_;
};

}  // namespace

Solution unchecked::solve(const Problem& problem, const SolveOptions& options,
                          const std::function<void(const Model&)>& on_model) {
  check_gap(options.gap);
  check_method(problem, options);
  return Planner(problem, options, on_model).run();
}

}  // namespace waystop
