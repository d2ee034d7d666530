// The public calls that compute. Their problems come straight from a caller, so each validates.
#include "analysis/outlook.h"
#include "analysis/unchecked.h"
#include "app/breakdown.h"
#include "app/render.h"
#include "output/icalendar.h"

namespace waystop {
namespace {

const Problem& validated(const Problem& problem) {
  validate(problem);
  return problem;
}

std::optional<Minutes> first_day_in(const Input& input, const ReportOptions& options) {
  if (options.start_date.empty()) return std::nullopt;
  return parse_start_date(input.timetable, options.start_date);
}

template <typename Result>
ResultFiles all_files(const Input& input, const Result& result, const ReportOptions& options) {
  return make_all(app::render(input, result, {options.command}).files);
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

Score score(const Problem& problem, const Plan& plan, std::span<const Matrix<double>> horizons,
            const RunOptions& run) {
  return unchecked::score(validated(problem), plan, horizons, run);
}

Score score(const Problem& problem, const Plan& plan, const Simulation& simulation,
            const RunOptions& run) {
  return unchecked::simulate(validated(problem), plan, simulation, run);
}

Comparison compare(const Problem& problem, const CompareOptions& options) {
  return unchecked::compare(validated(problem), options);
}

Sweep sweep(const Problem& problem, const std::vector<Axis>& axes, const SweepOptions& options) {
  return unchecked::sweep(validated(problem), axes, options);
}

Sweep one_more_unit(const Problem& problem, std::optional<int> units, const SweepOptions& options) {
  return unchecked::one_more_unit(validated(problem), units, options);
}

Sweep smallest_fleet(const Problem& problem, double share, const SweepOptions& options) {
  return unchecked::smallest_fleet(validated(problem), share, options);
}

ResultFiles result_files(const Input& input, const Solution& solution,
                         const ReportOptions& options) {
  const Problem& problem = validated(input.problem);
  const Model& model = solution.evaluation.model;
  const app::PlanResult result{
      solution, app::break_down(problem, solution.plan, model, options.threads),
      app::price(problem, options.current, model, options.threads), first_day_in(input, options)};
  return all_files(input, result, options);
}

ResultFiles result_files(const Input& input, const Plan& plan, const Evaluation& evaluation,
                         const Score& score, const ReportOptions& options) {
  const Problem& problem = validated(input.problem);
  const auto given = [&](const Problem& /*adjusted*/) { return score; };
  const app::EvaluateResult result{
      {plan, evaluation},
      app::break_down(problem, plan, evaluation.model, options.threads, given),
      app::price(problem, options.current, evaluation.model, options.threads),
      first_day_in(input, options)};
  return all_files(input, result, options);
}

ResultFiles result_files(const Input& input, const Comparison& comparison,
                         const ReportOptions& options) {
  return all_files(input, comparison, options);
}

ResultFiles result_files(const Input& input, const Sweep& sweep, const ReportOptions& options) {
  return all_files(input, sweep, options);
}

}  // namespace waystop
