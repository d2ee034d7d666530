#include "cli/commands.h"

#include <iostream>

#include "cli/console.h"
#include "cli/progress_printer.h"
#include "io/export/formulation.h"
#include "io/file.h"
#include "io/schedule_csv.h"
#include "model/model_choice.h"
#include "model/plan_check.h"
#include "report/summary.h"
#include "support/stop.h"
#include "support/text.h"
#include "waystop/waystop.h"

namespace waystop::cli {
namespace {

/// The flags, over the project's own settings.
Model chosen_model(const Arguments& arguments, const Input& input) {
  Model model = input.model;
  if (arguments.model) {
    model.name = in_context("--model", [&] { return parse_model_name(*arguments.model); });
  }
  if (arguments.model && model.name != ModelName::kWasserstein) model.radius = 0;
  if (arguments.radius > 0 && !model.name) model.name = ModelName::kWasserstein;
  model.radius = arguments.radius.value_or(model.radius);
  model.cvar_weight = arguments.cvar_weight.value_or(model.cvar_weight);
  model.cvar_level = arguments.cvar_level.value_or(model.cvar_level);
  if (model.name == ModelName::kWasserstein && model.radius == 0 && !arguments.radius) {
    fmt::print(stderr, "warning: with no --radius, wasserstein is the same as saa\n");
  }
  return in_context(arguments.problem, [&] { return resolve(input.problem, model); });
}

Plan read_valid_plan(const std::string& path, const Problem& problem) {
  Plan plan = read_plan(path, problem);
  in_context(path, [&] { check_plan(problem, plan); });
  return plan;
}

void publish(const Arguments& arguments, const Problem& problem, const Plan& plan,
             const std::string& json, const std::string& summary) {
  if (arguments.out) {
    const std::filesystem::path folder = *arguments.out;
    replace_files({text_file(folder / "plan.json", json),
                   text_file(folder / "schedule.csv", schedule_csv(problem, plan))});
    if (!arguments.quiet) {
      fmt::print(stderr, "Wrote plan.json and schedule.csv in {}\n", *arguments.out);
    }
  }
  print(arguments.json ? json : summary);
}

}  // namespace

ExitCode run_plan(const Arguments& arguments) {
  const Stop clock;
  if (arguments.out) check_writable(*arguments.out);
  const Input input = read_and_warn(arguments);
  SolveOptions options;
  options.model = chosen_model(arguments, input);
  options.gap = arguments.gap;
  options.threads = arguments.threads;
  if (arguments.debug_plan) {
    options.debug_plan = read_valid_plan(*arguments.debug_plan, input.problem);
  }
  const double reading = clock.elapsed();
  options.time_limit = std::max(0.0, arguments.time_limit - reading);
  ProgressPrinter printer(reading);
  if (!arguments.quiet) {
    options.on_progress = [&](const Progress& progress) { printer.show(progress); };
  }

  options.interrupt = catch_interrupts();
  Solution solution = solve(input.problem, options);
  printer.finish();
  solution.seconds = clock.elapsed();
  publish(arguments, input.problem, solution.plan, to_json(input.problem, solution),
          describe(input.problem, solution));
  return solution.status == Status::kInterrupted ? kInterrupted : kResult;
}

ExitCode run_evaluate(const Arguments& arguments) {
  if (arguments.out) check_writable(*arguments.out);
  const Input input = read_and_warn(arguments);
  const Problem& problem = input.problem;
  const Plan plan = read_valid_plan(arguments.plan, problem);
  const Evaluation evaluation =
      evaluate(problem, plan, chosen_model(arguments, input), arguments.threads);
  catch_interrupts();
  publish(arguments, problem, plan, to_json(problem, plan, evaluation),
          describe(problem, plan, evaluation));
  return kResult;
}

ExitCode run_export(const Arguments& arguments) {
  const Input input = read_and_warn(arguments);
  const Model model = chosen_model(arguments, input);
  Milp milp = in_context(arguments.problem, [&] { return formulate(input.problem, model); });
  std::filesystem::path path = arguments.out.value_or("");
  const std::string ending = lower_case(path.extension().string());
  const std::string format = arguments.format.value_or(ending == ".lp" ? "lp" : "mps");
  const auto write = [&](std::ostream& stream) {
    (format == "lp" ? write_lp : write_mps)(std::move(milp), stream);
  };
  if (!arguments.out) {
    write(std::cout);
    if (!std::cout.flush()) throw std::runtime_error("standard output cannot be written to");
    return kResult;
  }
  if (ending != ".lp" && ending != ".mps") path /= "model." + format;
  catch_interrupts();
  replace_files({{path, write}});
  fmt::print(stderr, "Wrote {}\n", path.string());
  return kResult;
}

}  // namespace waystop::cli
