#include "app/analyse.h"
#include "app/words.h"
#include "cli/flags.h"

namespace waystop::cli {
namespace {

class CompareCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    add_problem(flags, problem_);
    rules_.declare(flags, "A plan in use, to compare as well");
    add_model(flags, request_.model);
    add_gap(flags, request_.gap, "no long proof");
    add_running(flags, console, "600");
    add_memory_limit(flags, console);
    add_scheduler(flags, console);
  }

  ExitCode run(Console& console) override {
    app::Project project = console.open(problem_);
    request_.current = rules_.apply(project);
    return console.deliver(project, app::compare(project, request_, console.control("Comparing")));
  }

 private:
  app::CompareRequest request_;
  std::string problem_;
  RuleFlags rules_;
};

class SweepCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    add_problem(flags, problem_);
    CLI::Option* const vary =
        flags
            .add_option("--vary", vary_,
                        "Such as units=3:8 or unmet=10,20,50; also budget, fairness, capacity, "
                        "unit_cost, access, "
                        "moving, per_km, per_shift, radius, cvar_weight, weeks, days, max_moves, "
                        "max_changes, and for one type "
                        "units.TYPE. Give it twice for a grid")
            ->allow_extra_args(false);
    CLI::Option* const one_more =
        flags.add_flag("--one-more", one_more_, "Say what one more unit buys")->excludes(vary);
    rules_.declare(flags, "A plan in use, for a limit on changes, or for --one-more than it has");
    add_parsed(flags, "--serve", serve_, app::parse_share,
               "Find the smallest fleet that serves this share, such as 95%")
        ->excludes(vary, one_more);
    CLI::Option* const frontier =
        flags
            .add_flag("--frontier", asks_frontier_,
                      "Show service against money, and what more money buys")
            ->excludes(vary, one_more);
    flags.add_option("--points", frontier_.points, "Budgets on the frontier (default: 10)")
        ->needs(frontier);
    flags
        .add_option("--step", frontier_.step,
                    "Between them, such as 20000 (default: a tenth of the budget)")
        ->needs(frontier);
    add_model(flags, request_.model);
    add_gap(flags, request_.gap, "1e-4");
    add_running(flags, console, "10 for each plan");
    add_memory_limit(flags, console);
    add_scheduler(flags, console);
  }

  ExitCode run(Console& console) override {
    app::Project project = console.open(problem_);
    std::vector<Axis> axes;
    for (const std::string& text : vary_) axes.push_back(app::parse_axis(text));
    std::optional<app::OneMoreUnit> one_more;
    if (one_more_) one_more.emplace();
    request_.current = rules_.apply(project);
    if (request_.current && one_more_) one_more = {length(request_.current->plan.units)};
    request_.question = app::sole_question(
        axes, one_more, serve_, asks_frontier_ ? std::optional(frontier_) : std::nullopt);
    return console.deliver(project, app::sweep(project, request_, console.control("Planning")));
  }

 private:
  app::SweepRequest request_;
  std::string problem_;
  std::vector<std::string> vary_;
  bool one_more_ = false;
  bool asks_frontier_ = false;
  app::Frontier frontier_;
  RuleFlags rules_;
  std::optional<double> serve_;
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<CompareCommand>(); }
std::unique_ptr<Command> sweep_command() { return std::make_unique<SweepCommand>(); }

}  // namespace waystop::cli
