// The public calls that compute. Their problems come straight from a caller, so each validates.
#include "analysis/appraiser.h"
#include "analysis/outlook.h"
#include "analysis/unchecked.h"
#include "app/breakdown.h"
#include "app/dating.h"
#include "app/render.h"
#include "output/icalendar.h"
#include "rules/compile.h"
#include "support/text.h"

namespace waystop {
namespace {

const Problem& validated(const Problem& problem) {
  validate(problem);
  return problem;
}

std::optional<Minutes> first_day_in(const Input& input, const ReportOptions& options) {
  if (options.start_date.empty() || !options.until.empty()) return std::nullopt;
  return parse_start_date(input.timetable, options.start_date);
}

std::optional<PricedPlan> current_in(const ReportOptions& options, const Problem& problem,
                                     const Plan& plan, const Model& model) {
  if (!options.current) return std::nullopt;
  std::optional current = app::price_as_is(
      problem, *options.current, breaks_of(problem, compile_rules(problem), *options.current),
      model, options.threads);
  app::trace_changes(problem, current, plan, {.threads = options.threads});
  return current;
}

template <typename Result>
void date_if_asked(const Input& input, const PricedPlan& priced, const ReportOptions& options,
                   Result& result) {
  if (options.until.empty()) return;
  std::vector<app::GivenPlan> beside;
  for (const auto& [name, plan] : options.beside) beside.push_back({.plan = plan, .source = name});
  const DateRange range =
      app::range_asked(options.start_date, options.until,
                       input.today.empty() ? std::nullopt : input.timetable.first_day);
  app::add_dates(input, priced, result.current, beside, range, options.threads, result.breakdown);
}

template <typename Result>
ResultFiles all_files(const Input& input, const Result& result, const ReportOptions& options) {
  return make_all(app::render(input, result, {options.command}).files);
}

/// Callers count on "plan.json" being what `to_json` gives, which has no places or changes.
ResultFiles with_plan_json(ResultFiles files, std::string json) {
  files["plan.json"] = std::move(json);
  return files;
}

}  // namespace

Solution solve(const Problem& problem, const SolveOptions& options) {
  return unchecked::solve(validated(problem), options);
}

Evaluation evaluate(const Problem& problem, const Plan& plan, const Model& model, int threads) {
  Evaluation evaluation = unchecked::evaluate(validated(problem), plan, model, threads);
  evaluation.outlook = look_ahead(problem, plan, model, threads);
  return evaluation;
}

Evaluation evaluate_as_is(const Problem& problem, const Plan& plan, const Model& model,
                          int threads) {
  check_priceable(validated(problem), plan);
  Evaluation evaluation = Appraiser(problem, model, threads).price(plan);
  evaluation.outlook = look_ahead(problem, plan, model, threads);
  return evaluation;
}

Score score(const Problem& problem, const Plan& plan, std::span<const Matrix<double>> horizons,
            const RunOptions& run) {
  check_plan(validated(problem), plan);
  return unchecked::score(problem, plan, horizons, run);
}

Score score(const Problem& problem, const Plan& plan, const Simulation& simulation,
            const RunOptions& run) {
  check_plan(validated(problem), plan);
  return unchecked::simulate(problem, plan, simulation, run);
}

std::vector<PlaceService> service_by_place(const Input& input, const Plan& plan,
                                           const Score& score) {
  const Problem& problem = validated(input.problem);
  check_shape(problem, plan);
  const auto is_foreign = [&](const Assignment& one) { return one.site >= problem.site_count(); };
  if (score.demand.columns() != problem.customer_count() ||
      std::ranges::any_of(score.assignments, is_foreign))
    refuse("the score is of another problem; score the plan on this one");
  return unchecked::service_by_place(input, plan, score);
}

std::vector<Change> changes(const Problem& problem, const Plan& current, const Plan& plan,
                            const Model& model, const RunOptions& run) {
  check_priceable(validated(problem), current);
  check_priceable(problem, plan);
  if (!can_be_driven(problem, plan)) check_plan(problem, plan);
  return unchecked::changes(problem, current, plan, model, run);
}

std::vector<StopChange> stop_changes(const Problem& problem, const Plan& current,
                                     const Plan& plan) {
  check_shape(validated(problem), current);
  check_shape(problem, plan);
  return unchecked::stop_changes(problem, current, plan);
}

Comparison compare(const Problem& problem, const CompareOptions& options) {
  return unchecked::compare(validated(problem), options);
}

Sweep sweep(const Problem& problem, const std::vector<Axis>& axes, const SweepOptions& options) {
  validate(problem);
  if (options.current) check_shape(problem, *options.current);
  return unchecked::sweep(problem, axes, options);
}

Sweep one_more_unit(const Problem& problem, std::optional<int> units, const SweepOptions& options) {
  return unchecked::one_more_unit(validated(problem), units, options);
}

Sweep frontier(const Problem& problem, int points, std::optional<double> step,
               const SweepOptions& options) {
  validate(problem);
  if (options.current) check_priceable(problem, *options.current);
  return unchecked::frontier(problem, points, step, options);
}

Sweep smallest_fleet(const Problem& problem, double share, const SweepOptions& options) {
  return unchecked::smallest_fleet(validated(problem), share, options);
}

ResultFiles result_files(const Input& input, const Solution& solution,
                         const ReportOptions& options) {
  const Problem& problem = validated(input.problem);
  const Model& model = solution.evaluation.model;
  app::PlanResult result{solution, app::break_down(input, solution.plan, model, options.threads),
                         current_in(options, problem, solution.plan, model),
                         first_day_in(input, options)};
  date_if_asked(input, {solution.plan, solution.evaluation}, options, result);
  return with_plan_json(all_files(input, result, options), to_json(problem, solution));
}

ResultFiles result_files(const Input& input, const Plan& plan, const Evaluation& evaluation,
                         const Score& score, const ReportOptions& options) {
  const Problem& problem = validated(input.problem);
  const auto given = [&](const Problem& /*adjusted*/) { return score; };
  app::EvaluateResult result{{plan, evaluation},
                             app::break_down(input, plan, evaluation.model, options.threads, given),
                             current_in(options, problem, plan, evaluation.model),
                             first_day_in(input, options)};
  date_if_asked(input, result.priced, options, result);
  return with_plan_json(all_files(input, result, options),
                        to_json(problem, plan, evaluation, &score));
}

ResultFiles result_files(const Input& input, const Comparison& comparison,
                         const ReportOptions& options) {
  return all_files(input, comparison, options);
}

ResultFiles result_files(const Input& input, const Sweep& sweep, const ReportOptions& options) {
  return all_files(input, sweep, options);
}

}  // namespace waystop
