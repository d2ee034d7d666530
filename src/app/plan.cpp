#include "app/plan.h"

#include "analysis/alignment.h"
#include "analysis/appraiser.h"
#include "analysis/outlook.h"
#include "analysis/search.h"
#include "analysis/unchecked.h"
#include "app/breakdown.h"
#include "app/dating.h"
#include "app/fairness.h"
#include "app/tidying.h"
#include "model/patterns.h"
#include "model/visits.h"
#include "output/icalendar.h"
#include "rules/compile.h"
#include "support/text.h"

namespace waystop::app {
namespace {

/// However long the breakdown may take, the search keeps the rest of its time.
constexpr double kMostShareForBreakdown = 0.25;
/// Of the time limit, for pricing the changes from a plan in use.
constexpr double kShareForChanges = 0.08;
constexpr double kMostSecondsToTidy = 3;

std::optional<Plan> checked_if_given(const std::optional<GivenPlan>& given,
                                     const Project& project) {
  return given ? std::optional(checked_plan(*given, project)) : std::nullopt;
}

std::optional<Minutes> first_day_of(const Extras& extras, const std::optional<Minutes>& of_round,
                                    const Project& project, const Control& control) {
  if (!extras.start_date || extras.until) return std::nullopt;
  const Calendar& timetable = project.input.timetable;
  const Minutes day =
      at_key("--start-date", [&] { return parse_start_date(timetable, *extras.start_date); });
  if (timetable.spans.empty())
    control.warn("a problem file has no clock, so each period is a whole day in the calendars");
  if (const Minutes late =
          of_round ? ((day - *of_round) % timetable.length + timetable.length) % timetable.length
                   : 0;
      late > 0) {
    control.warn(
        fmt::format("{} is in week {} of the timetable's round, so to begin week 1 then moves "
                    "every stop to another week; to keep their dates, start on {} or {}",
                    *extras.start_date, late / kWeek + 1, format_date(day - late),
                    format_date(day - late + timetable.length)));
  }
  return day;
}

std::optional<DateRange> range_of(const Extras& extras, const std::optional<Minutes>& of_round,
                                  const Project& project) {
  if (!extras.until && !extras.beside.empty())
    refuse(
        "options are shown in the board's paper, which needs a start date and a last day; give "
        "both");
  if (!extras.until) return std::nullopt;
  if (!extras.start_date) refuse("a last day needs a start date; give both");
  return range_asked(*extras.start_date, *extras.until, of_round, project.source);
}

/// A search may have taken long, so its plan is kept even if it cannot be dated.
void date_if_possible(const Project& project, const Extras& extras, const DateRange& range,
                      const Control& control, PlanResult& result) {
  try {
    add_dates(project.input, {result.solution.plan, result.solution.evaluation}, result.current,
              extras.beside, range, control.threads, result.breakdown);
  } catch (const InputError& error) {
    control.warn(fmt::format("there are no dates or papers, since {}", error.what()));
  }
}

std::vector<Fault> warned_breaks(const std::optional<GivenPlan>& current, const Project& project,
                                 const Control& control) {
  std::vector<Fault> breaks = current ? breaks_of(*current, project) : std::vector<Fault>();
  warn_of_breaks(breaks, control);
  return breaks;
}

SolveOptions solve_options(const Project& project, const PlanRequest& request) {
  SolveOptions options{.model = requested_model(request.model, project.input.model, project),
                       .gap = request.gap,
                       .start = checked_if_given(request.start, project),
                       .paper = requested_method(request.method, project.input.paper),
                       .debug_plan = checked_if_given(request.debug_plan, project),
                       .worker = request.worker};
  options.on_plan = request.on_plan;
  if (options.paper) {
    if (options.start)
      refuse("the paper's method takes no plan to start from; drop one of the two");
    in_file(project.source, [&] { check_method(project.input.problem, options); });
  }
  return options;
}

bool should_start_from(const Plan& current, const Problem& problem, const SolveOptions& options) {
  return !options.start && !options.paper &&
         (problem.rules.moves || is_regular(problem) ||
          (problem.rules.max_changes && can_be_driven(problem, current)));
}

double seconds_to_search(const Problem& problem, bool has_current, double left) {
  return has_current ? std::max(left * (1 - kShareForChanges), left - seconds_to_trace(problem))
                     : left;
}

double seconds_to_tidy(const Input& input, double limit) {
  return can_be_tidied(input) ? std::min(kMostSecondsToTidy, kShareForChanges * limit) : 0;
}

void run_as(const RunOptions& run, SolveOptions& options) {
  options.time_limit = run.time_limit;
  options.threads = run.threads;
  options.memory_limit = run.memory_limit;
  options.interrupt = run.interrupt;
  options.seed = run.seed;
  options.on_trial = run.on_step;
}

/// The input was read by the time `reading`, and the search began at `start`.
void count_earlier_time(double reading, double start, Statistics& statistics) {
  for (Progress& progress : statistics.history) progress.seconds += start;
  std::vector<Phase>& phases = statistics.phases;
  if (start > reading)
    phases.insert(phases.begin(), {"planning for the most people", start - reading});
  phases.insert(phases.begin(), {"reading", reading});
}

/// A plan for which waystop chose the model is priced under that one, unless another is named.
Model model_for_evaluation(const Project& project, const EvaluateRequest& request,
                           const Control& control) {
  const Model& own = project.input.model;
  const bool has_forecast = request.plan.chosen && request.plan.chosen->forecast;
  const bool named = request.model.name || request.model.radius ||
                     (own.name && !own.choose_radius && !has_forecast);
  return fixed_model(request.model, named ? own : request.plan.chosen.value_or(own), project,
                     control);
}

}  // namespace

PlanResult plan(const Project& project, const PlanRequest& request, const Control& control) {
  const Problem& problem = project.input.problem;
  SolveOptions options = solve_options(project, request);
  const std::optional<GivenPlan> current = plan_in_use(request.extras.current, project);
  const std::vector<Fault> breaks = warned_breaks(current, project, control);
  if (current && should_start_from(current->plan, problem, options)) options.start = current->plan;
  const std::optional<Minutes> of_round = current ? current->first_day : std::nullopt;
  const std::optional<DateRange> range = range_of(request.extras, of_round, project);
  PlanResult result{.first_day = first_day_of(request.extras, of_round, project, control)};
  RunOptions run = control.begin(options.time_limit);
  run_as(run, options);
  const double afterwards = std::min(seconds_to_break_down(problem, request.breakdown),
                                     run.time_limit * kMostShareForBreakdown);
  const Stop until_breakdown(run.time_limit - afterwards, nullptr);
  const double for_tidying = seconds_to_tidy(project.input, run.time_limit);
  options.time_limit = seconds_to_search(
      problem, current.has_value(), std::max(0.0, until_breakdown.seconds_left() - for_tidying));
  const double reading = control.clock.elapsed();
  const std::optional<PlanForMostPeople> most = plan_for_most_people(project.input, options);
  const double before = most ? control.clock.elapsed() : reading;
  options.stop_when = [&](Progress progress) {
    progress.seconds += before;
    return request.on_progress && request.on_progress(progress);
  };
  result.solution = unchecked::solve(problem, options, [&](const Model& model) {
    if (current)
      result.current = price_as_is(problem, current->plan, breaks, model, control.threads);
  });

  Solution& solution = result.solution;
  if (most) solution.choice = most->choice;
  count_earlier_time(reading, before, solution.statistics);
  const Stop clock;
  tidy(project.input, current ? current->plan : Plan(), control.threads,
       {for_tidying, control.interrupt}, solution);
  if (current)
    solution.plan =
        aligned_with(with_distinct_ids(current->plan), solution.plan, compile_rules(problem));
  run.time_limit = until_breakdown.seconds_left();
  trace_changes(problem, result.current, solution.plan, run);
  const Model& model = solution.evaluation.model;
  result.breakdown =
      request.breakdown ? break_down(project.input, solution.plan, model, control.threads)
                        : break_down_by_place(project.input, solution.plan, model, control.threads);
  if (most) result.breakdown.most_people = most->figures;
  if (range) date_if_possible(project, request.extras, *range, control, result);
  solution.statistics.phases.push_back({"scoring for the report", clock.elapsed()});
  solution.seconds = control.clock.elapsed();
  return result;
}

EvaluateResult evaluate(const Project& project, const EvaluateRequest& request,
                        const Control& control) {
  const Problem& problem = project.input.problem;
  const Plan& given = request.as_is ? request.plan.plan : checked_plan(request.plan, project);
  std::optional<std::vector<Fault>> own_breaks;
  if (request.as_is) own_breaks = breaks_of(request.plan, project);
  std::error_code ignored;
  const bool is_today =
      !request.extras.current &&
      std::filesystem::equivalent(request.plan.source, project.input.today, ignored);
  const std::optional<GivenPlan> current =
      is_today ? std::nullopt : plan_in_use(request.extras.current, project);
  const std::vector<Fault> breaks = warned_breaks(current, project, control);
  const std::optional<Minutes> of_round = (current ? *current : request.plan).first_day;
  const std::optional<DateRange> range = range_of(request.extras, of_round, project);
  EvaluateResult result{.first_day = first_day_of(request.extras, of_round, project, control)};
  std::span<const Matrix<double>> horizons;
  if (const auto* history = std::get_if<History>(&request.score_on)) {
    for (const std::string& warning : history->warnings) control.warn(warning);
    horizons = history->horizons;
  }
  const Model model = model_for_evaluation(project, request, control);
  result.priced = {given, Appraiser(problem, model, control.threads).price(given), {}, own_breaks};
  result.priced.evaluation.outlook = look_ahead(problem, given, model, control.threads);
  if (current) result.current = price_as_is(problem, current->plan, breaks, model, control.threads);
  result.breakdown =
      break_down(project.input, given, model, control.threads, [&](const Problem& adjusted) {
        const auto* simulation = std::get_if<Simulation>(&request.score_on);
        return simulation != nullptr
                   ? unchecked::simulate(adjusted, given, *simulation, control.begin())
                   : unchecked::score(adjusted, given, horizons, control.begin());
      });
  trace_changes(problem, result.current, given,
                {.time_limit = control.time_limit.value_or(kInfinity) - control.clock.elapsed(),
                 .threads = control.threads,
                 .interrupt = control.interrupt});
  if (range)
    add_dates(project.input, result.priced, result.current, request.extras.beside, *range,
              control.threads, result.breakdown);
  return result;
}

Appraiser& Pricer::appraiser_for(const GivenPlan& plan) {
  const Control control;
  const Model model = model_for_evaluation(project_, {plan}, control);
  if (!appraiser_ || model != model_)
    appraiser_.emplace(project_.input.problem, model_ = model, control.threads);
  return *appraiser_;
}

Evaluation Pricer::price(const GivenPlan& plan) {
  const std::scoped_lock lock(mutex_);
  Appraiser& appraiser = appraiser_for(plan);
  in_file(plan.source,
          [&] { check_plan(project_.input.problem, appraiser.instance(), plan.plan); });
  return appraiser.price(plan.plan);
}

Evaluation Pricer::price_in_use(const GivenPlan& plan) {
  check_priceable(project_.input.problem, plan.plan);
  const std::scoped_lock lock(mutex_);
  return appraiser_for(plan).price(plan.plan);
}

}  // namespace waystop::app
