#include "app/plan.h"

#include "analysis/alignment.h"
#include "analysis/outlook.h"
#include "analysis/search.h"
#include "analysis/unchecked.h"
#include "app/breakdown.h"
#include "output/icalendar.h"
#include "rules/compile.h"
#include "support/text.h"

namespace waystop::app {
namespace {

/// However long the breakdown may take, the search keeps the rest of its time.
constexpr double kMostShareForBreakdown = 0.25;
/// Of the time limit, for pricing the changes from a plan in use.
constexpr double kShareForChanges = 0.08;

std::optional<Plan> checked_if_given(const std::optional<GivenPlan>& given,
                                     const Project& project) {
  return given ? std::optional(checked_plan(*given, project)) : std::nullopt;
}

std::optional<Minutes> first_day_of(const Extras& extras, const Project& project,
                                    const Control& control) {
  if (!extras.start_date) return std::nullopt;
  const Timetable& timetable = project.input.timetable;
  const Minutes day =
      in_context("--start-date", [&] { return parse_start_date(timetable, *extras.start_date); });
  if (timetable.spans.empty())
    control.warn("a problem file has no clock, so each period is a whole day in the calendars");
  return day;
}

SolveOptions solve_options(const Project& project, const PlanRequest& request) {
  SolveOptions options{.model = requested_model(request.model, project.input.model, project),
                       .gap = request.gap,
                       .start = checked_if_given(request.start, project),
                       .paper = requested_method(request.method, project.input.paper),
                       .debug_plan = checked_if_given(request.debug_plan, project)};
  options.on_plan = request.on_plan;
  if (options.paper) {
    if (options.start)
      refuse("the paper's method takes no plan to start from; drop one of the two");
    in_context(project.source, [&] { check_method(project.input.problem, options); });
  }
  return options;
}

void run_as(const RunOptions& run, SolveOptions& options) {
  options.time_limit = run.time_limit;
  options.threads = run.threads;
  options.memory_limit = run.memory_limit;
  options.interrupt = run.interrupt;
  options.seed = run.seed;
  options.on_trial = run.on_step;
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
  const std::optional<Plan> current = current_plan(request.extras.current, project, control);
  if (problem.rules.max_changes && !options.start && !options.paper) options.start = current;
  PlanResult result{.first_day = first_day_of(request.extras, project, control)};
  RunOptions run = control.begin(options.time_limit);
  run_as(run, options);
  const double afterwards = std::min(seconds_to_break_down(problem, request.breakdown),
                                     run.time_limit * kMostShareForBreakdown);
  const Stop until_breakdown(run.time_limit - afterwards, nullptr);
  options.time_limit = until_breakdown.seconds_left() * (current ? 1 - kShareForChanges : 1);
  const double before = control.clock.elapsed();
  options.stop_when = [&](Progress progress) {
    progress.seconds += before;
    return request.on_progress && request.on_progress(progress);
  };
  result.solution = unchecked::solve(problem, options, [&](const Model& model) {
    result.current = price(problem, current, model, control.threads);
  });

  Solution& solution = result.solution;
  std::vector<Phase>& phases = solution.statistics.phases;
  for (Progress& progress : solution.statistics.history) progress.seconds += before;
  phases.insert(phases.begin(), {"reading", before});
  const Stop clock;
  if (current)
    solution.plan =
        aligned_with(with_distinct_ids(*current), solution.plan, compile_rules(problem));
  run.time_limit = until_breakdown.seconds_left();
  trace_changes(problem, result.current, solution.plan, run);
  const Model& model = solution.evaluation.model;
  result.breakdown =
      request.breakdown ? break_down(project.input, solution.plan, model, control.threads)
                        : break_down_by_place(project.input, solution.plan, model, control.threads);
  phases.push_back({"scoring for the report", clock.elapsed()});
  solution.seconds = control.clock.elapsed();
  return result;
}

EvaluateResult evaluate(const Project& project, const EvaluateRequest& request,
                        const Control& control) {
  const Problem& problem = project.input.problem;
  const Plan& given = checked_plan(request.plan, project);
  const std::optional<Plan> current = current_plan(request.extras.current, project, control);
  EvaluateResult result{.first_day = first_day_of(request.extras, project, control)};
  std::span<const Matrix<double>> horizons;
  if (const auto* history = std::get_if<History>(&request.score_on)) {
    for (const std::string& warning : history->warnings) control.warn(warning);
    horizons = history->horizons;
  }
  const Model model = model_for_evaluation(project, request, control);
  result.priced = {given, unchecked::evaluate(problem, given, model, control.threads)};
  result.priced.evaluation.outlook = look_ahead(problem, given, model, control.threads);
  result.current = price(problem, current, model, control.threads);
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
  return result;
}

Evaluation price(const Project& project, const GivenPlan& plan, const Control& control) {
  return unchecked::evaluate(project.input.problem, checked_plan(plan, project),
                             model_for_evaluation(project, {plan}, control), control.threads);
}

std::optional<Evaluation> price_in_use(const Project& project, const GivenPlan& plan,
                                       const Control& control) {
  const std::optional<PricedPlan> priced =
      price(project.input.problem, current_plan(plan, project, control),
            model_for_evaluation(project, {plan}, control), control.threads);
  return priced ? std::optional(priced->evaluation) : std::nullopt;
}

}  // namespace waystop::app
