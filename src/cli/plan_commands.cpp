#include "cli/answers.h"
#include "cli/console.h"
#include "cli/model_flags.h"
#include "cli/paper_flags.h"
#include "cli/progress_printer.h"
#include "input/plan_file.h"
#include "model/history.h"
#include "paper/scope.h"
#include "report/summary.h"
#include "support/text.h"

namespace waystop::cli {
namespace {

Simulation simulation_from_flags(const Arguments& arguments) {
  constexpr double kUsualCorrelation = 0.6;
  const std::string& shape = arguments.simulate.value();
  if (shape != "lognormal" && shape != "uniform" && shape != "correlated") {
    refuse("{} cannot be simulated; use lognormal, uniform or correlated", quote(shape));
  }
  return {shape == "uniform" ? Simulation::Shape::kUniform : Simulation::Shape::kLognormal,
          arguments.draws, arguments.stretch,
          arguments.correlation.value_or(shape == "correlated" ? kUsualCorrelation : 0)};
}

/// A plan for which waystop chose the model is priced under that one, unless another is named.
Model model_for_evaluation(const Arguments& arguments, const Input& input) {
  const bool named =
      arguments.model || arguments.radius || (input.model.name && !input.model.choose_radius);
  return fixed_model(arguments, input.problem,
                     named ? input.model : read_chosen_model(arguments.plan).value_or(input.model));
}

std::string against_current(const Problem& problem, const Evaluation& evaluation,
                            const ReportOptions& report) {
  if (!report.current) return "";
  const Evaluation current = evaluate(problem, *report.current, evaluation.model);
  return fmt::format("The current plan has {}, costs {} and serves {}.\n",
                     counted(std::ssize(report.current->units), "unit"),
                     amount(current.objective()), percent_at_least(current.service.share()));
}

}  // namespace

Answer answer_plan(const Arguments& arguments, const Input& input, const Stop& clock) {
  const Problem& problem = input.problem;
  SolveOptions options{.model = model_from_flags(arguments, problem, input.model),
                       .gap = arguments.gap.value_or(SolveOptions().gap),
                       .paper = method_from_flags(arguments)};
  if (options.paper) in_context(arguments.problem, [&] { paper::check_scope(problem); });
  const ReportOptions report = report_options(arguments, input);
  if (arguments.debug_plan) options.debug_plan = read_valid_plan(*arguments.debug_plan, problem);
  const RunOptions run = run_options(arguments, clock, options.time_limit, "Trying models");
  options.time_limit = run.time_limit;
  options.threads = run.threads;
  options.interrupt = run.interrupt;
  options.seed = run.seed;
  options.on_trial = run.on_step;
  ProgressPrinter printer(clock.elapsed());
  if (!arguments.quiet)
    options.on_progress = [&](const Progress& progress) { printer.show(progress); };
  Solution solution = solve(problem, options);
  printer.finish();
  solution.seconds = clock.elapsed();
  return {solution.status, to_json(problem, solution),
          describe(problem, solution) + against_current(problem, solution.evaluation, report),
          [=, &input] { return result_files(input, solution, report); }};
}

Answer answer_evaluate(const Arguments& arguments, const Input& input, const Stop& clock) {
  const Problem& problem = input.problem;
  const Plan plan = read_valid_plan(arguments.plan, problem);
  const ReportOptions report = report_options(arguments, input);
  Input other;
  if (arguments.history) other = read_history(*arguments.history, problem, arguments.problem);
  warn(other.warnings);
  const Evaluation evaluation =
      evaluate(problem, plan, model_for_evaluation(arguments, input), arguments.threads);
  const RunOptions run = run_options(arguments, clock, RunOptions().time_limit, "Scoring");
  const AdjustedProblem adjusted(problem, evaluation.model);
  const Score scored = arguments.simulate
                           ? score(*adjusted, plan, simulation_from_flags(arguments), run)
                           : score(*adjusted, plan, other.problem.demand.samples, run);
  return {scored.status, to_json(problem, plan, evaluation, &scored),
          describe(problem, plan, evaluation) + against_current(problem, evaluation, report) +
              describe(problem, plan, scored),
          [=, &input] { return result_files(input, plan, evaluation, scored, report); }};
}

}  // namespace waystop::cli
