#include "app/words.h"
#include "cli/flags.h"
#include "report/progress_printer.h"
#include "support/text.h"

namespace waystop::cli {
namespace {

void add_extras(CLI::App& flags, RuleFlags& rules, app::Extras& extras,
                std::vector<std::string>& beside) {
  rules.declare(flags, "A plan in use, to say what changes (default: the project's timetable)");
  flags
      .add_option("--start-date", extras.start_date,
                  "Write each unit a calendar from this day, such as 2027-01-04")
      ->needs("--out");
  flags
      .add_option("--until", extras.until,
                  "Write the dates, repeating calendars and the papers, up to this day")
      ->needs("--start-date");
  flags.add_option("--beside", beside, "A plan file to show the board as another option")
      ->allow_extra_args(false)
      ->needs("--until");
}

void read_extras(const RuleFlags& rules, std::span<const std::string> beside, app::Project& project,
                 app::Extras& extras) {
  extras.current = rules.apply(project);
  for (const std::string& path : beside)
    extras.beside.push_back(read_if_named(path, project, true).value());
}

void add_method(CLI::App& flags, app::MethodRequest& method) {
  const std::string group = "With --method paper";
  add_parsed(flags, "--method", method.paper, app::is_paper_method,
             "exact (default), or paper: as published");
  for (std::size_t at = 0; at < kPaperSwitches.size(); ++at) {
    std::string name = kPaperSwitches.at(at).key;
    std::ranges::replace(name, '_', '-');
    flags
        .add_flag_function(
            fmt::format("--{0},!--no-{0}", name),
            [&method, at](std::int64_t count) { method.switches.at(at) = count > 0; },
            kPaperSwitches.at(at).meaning)
        ->take_last()
        ->group(group);
  }
  add_parsed(flags, "--engine", method.engine, app::engine_called,
             "highs, cbc, or auto (default): HiGHS if it is installed")
      ->group(group);
}

class PlanCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    add_problem(flags, problem_);
    add_model(flags, request_.model);
    add_gap(flags, request_.gap, "1e-4");
    add_method(flags, request_.method);
    flags.add_option("--first-plan", start_, "Start the search from this plan");
    add_running(flags, console, "60");
    add_memory_limit(flags, console);
    flags
        .add_flag("--verbose", verbose_,
                  "Show every improvement, the work done, and the time by phase")
        ->excludes("--quiet");
    add_extras(flags, rules_, request_.extras, beside_);
    rules_.declare_standard(flags);
    flags.add_option("--worker", request_.worker, "Run this one method alone, such as annealing");
    flags.add_option("--debug-plan", debug_plan_,
                     "Fail at any step that wrongly excludes this plan file");
  }

  ExitCode run(Console& console) override {
    app::Project project = console.open(problem_);
    request_.start = read_if_named(start_, project);
    read_extras(rules_, beside_, project, request_.extras);
    request_.debug_plan = read_if_named(debug_plan_, project);
    request_.breakdown = console.out.has_value();
    ProgressPrinter printer(!verbose_);
    request_.on_progress = [&](const Progress& progress) {
      if (!console.quiet) printer.show(progress);
      return false;
    };
    app::Control control = console.control("Trying models");
    if (control.on_step) control.on_step = printer.before(control.on_step);
    const app::PlanResult result = app::plan(project, request_, control);
    printer.finish();
    if (verbose_) fmt::print(stderr, "{}", describe(result.solution.statistics));
    console.presentation.timed = verbose_;
    return console.deliver(project, result);
  }

 private:
  app::PlanRequest request_;
  std::string problem_;
  std::optional<std::string> start_;
  RuleFlags rules_;
  std::vector<std::string> beside_;
  std::optional<std::string> debug_plan_;
  bool verbose_ = false;
};

class EvaluateCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    add_problem(flags, problem_);
    flags.add_option("PLAN", plan_,
                     "A plan file, a schedule.csv, or a timetable (default: the project's own)");
    flags.add_flag("--as-is", request_.as_is, "Price it whatever rules it breaks, and list them");
    add_given_model(flags, request_.model);
    CLI::Option* const history = flags.add_option(
        "--history", history_, "Score it on this other log, project or problem file");
    CLI::Option* const simulate =
        flags
            .add_option("--simulate", shape_, "Score it on lognormal, uniform or correlated demand")
            ->excludes(history);
    flags.add_option("--draws", simulation_.draws, "Horizons to simulate (default: 10000)")
        ->needs(simulate);
    flags.add_option("--stretch", simulation_.stretch, "Simulate in a box wider by this share")
        ->needs(simulate);
    flags
        .add_option("--correlation", correlation_,
                    "Between places and periods (default: 0, or 0.6 if correlated)")
        ->needs(simulate);
    add_running(flags, console, "none");
    add_extras(flags, rules_, request_.extras, beside_);
  }

  ExitCode run(Console& console) override {
    app::Project project = console.open(problem_);
    if (plan_.empty()) plan_ = project.input.today;
    if (plan_.empty()) refuse("PLAN is required, unless the project names its timetable");
    request_.plan = read_if_named(plan_, project, request_.as_is).value();
    read_extras(rules_, beside_, project, request_.extras);
    if (history_) request_.score_on = app::read_other_history(*history_, project);
    if (shape_) request_.score_on = app::simulation_called(*shape_, simulation_, correlation_);
    return console.deliver(project, app::evaluate(project, request_, console.control("Scoring")));
  }

 private:
  app::EvaluateRequest request_;
  std::string problem_;
  std::string plan_;
  RuleFlags rules_;
  std::vector<std::string> beside_;
  std::optional<std::string> history_;
  std::optional<std::string> shape_;
  std::optional<double> correlation_;
  Simulation simulation_;
};

}  // namespace

std::unique_ptr<Command> plan_command() { return std::make_unique<PlanCommand>(); }
std::unique_ptr<Command> evaluate_command() { return std::make_unique<EvaluateCommand>(); }

}  // namespace waystop::cli
