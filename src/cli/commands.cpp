#include "cli/commands.h"

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <iostream>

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

std::atomic<bool> interrupt_requested = false;
std::atomic<std::time_t> first_interrupt = 0;

// Wrappers often pass one Ctrl-C on twice, so only a later one means that the user will not wait.
void on_interrupt(int /*signal*/) {
  if (!interrupt_requested.exchange(true)) first_interrupt = std::time(nullptr);
  if (first_interrupt > 0 && std::time(nullptr) > first_interrupt + 2) std::_Exit(kInterrupted);
}

/// From here on, Ctrl-C asks the search to stop. Before, it simply ends the program.
void catch_interrupts() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
}

void print(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::runtime_error("standard output cannot be written to");
  }
}

Input read_and_warn(const Arguments& arguments) {
  Input input = read_input(arguments.problem);
  for (const std::string& warning : input.warnings) fmt::print(stderr, "warning: {}\n", warning);
  return input;
}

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
  options.interrupt = &interrupt_requested;
  if (arguments.debug_plan) {
    options.debug_plan = read_valid_plan(*arguments.debug_plan, input.problem);
  }
  const double reading = clock.elapsed();
  options.time_limit = std::max(0.0, arguments.time_limit - reading);
  ProgressPrinter printer(reading);
  if (!arguments.quiet) {
    options.on_progress = [&](const Progress& progress) { printer.show(progress); };
  }

  catch_interrupts();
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

ExitCode run_check(const Arguments& arguments) {
  const Input input = read_and_warn(arguments);
  print(arguments.json ? to_json(input.problem) : describe(input));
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
