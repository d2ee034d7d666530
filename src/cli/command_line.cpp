#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "cli/answers.h"
#include "waystop/error.h"
#include "waystop/version.h"

namespace waystop::cli {
namespace {

using Run = std::function<ExitCode(const Arguments&)>;

Run asking(Question* question) { return std::bind_front(run_question, question); }

CLI::Validator number_within(double least, double most, const std::string& wanted,
                             const std::string& word = "") {
  const auto check = [=](const std::string& text) -> std::string {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    const bool fits =
        !text.empty() && (text == word || (*end == 0 && value >= least && value <= most));
    return fits ? "" : fmt::format("\"{}\" will not do; use {}", text, wanted);
  };
  return {check, ""};
}

/// As a shell would need it typed.
std::string shell_word(const std::string& word) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::strchr("%+,-./:=_", letter) != nullptr;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) return word;
  std::string quoted = "'";
  for (const char letter : word) letter == '\'' ? quoted += "'\\''" : quoted += letter;
  return quoted + '\'';
}

class CommandLine {
 public:
  explicit CommandLine(Connect connect) {
    arguments_.connect = std::move(connect);
    app_.set_version_flag("--version", fmt::format("waystop {}", version()));
    app_.require_subcommand(0, 1);
    app_.footer("Run \"waystop COMMAND --help\" for a command's options.");
    add_init();
    add_plan();
    add_evaluate();
    add_compare();
    add_sweep();
    add_command("check", "Read the input and say what was understood", run_check)
        .add_flag("--json", arguments_.json, "Print the input as a problem file");
    add_roads();
    add_export();
    add_generate();
    add_study();
  }

  int run(const std::vector<std::string>& words) {
    try {
      app_.parse(std::vector(words.rbegin(), words.rend()));
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? kResult : kBadInput;
    }
    arguments_.as_typed = "waystop";
    for (const std::string& word : words) arguments_.as_typed += ' ' + shell_word(word);
    if (run_ != nullptr) return run_(arguments_);
    fmt::print(stderr, "{}", app_.help());
    return kBadInput;
  }

 private:
  CLI::App& add_command(
      const std::string& name, const std::string& job, const Run& run,
      const std::string& what = "PROBLEM",
      const std::string& meaning = "A problem file, a project folder, or its problem.toml") {
    CLI::App& command = *app_.add_subcommand(name, job);
    command.callback([this, run] { run_ = run; });
    if (!what.empty()) command.add_option(what, arguments_.problem, meaning)->required();
    return command;
  }

  void add_model_options(CLI::App& command) {
    command.add_option("--model", arguments_.model,
                       "saa, mad, wasserstein, or by default auto: what did best on the history");
    command
        .add_option("--radius", arguments_.radius,
                    "How far wasserstein may move demand, summed over the horizon (default: auto)")
        ->check(number_within(0, 1e300, "an amount of demand, 0 or more, or auto", "auto"));
    command
        .add_option("--cvar-weight", arguments_.cvar_weight,
                    "Weight on the worst outcomes, 0 to 1 (default: 0)")
        ->check(number_within(0, 1, "a number from 0 to 1"));
    command
        .add_option("--cvar-level", arguments_.cvar_level,
                    "Where the worst outcomes start (default: 0.95)")
        ->check(number_within(0, std::nextafter(1.0, 0.0), "a number from 0 up to, but not, 1"));
    command.add_option("--recent", arguments_.recent, "Use only the last so many horizons")
        ->check(number_within(1, 1e9, "a whole number, 1 or more"));
    command.add_option("--scale", arguments_.scale, "Multiply all demand by this")
        ->check(number_within(0, 1e6, "a factor such as 1.2"));
    command
        .add_option("--widen", arguments_.widen, "Lower each low and raise each high by this share")
        ->check(number_within(0, 1e6, "a share such as 0.25"));
  }

  void add_result_options(CLI::App& command, const std::string& usual_limit) {
    command
        .add_option("--time-limit", arguments_.time_limit,
                    "Seconds for the whole command (default: " + usual_limit + ")")
        ->check(number_within(0, HUGE_VAL, "a number of seconds, 0 or more"));
    command.add_option("--threads", arguments_.threads, "Most threads to use (default: all cores)")
        ->check(number_within(0, 1e6, "a whole number, or 0 for all cores"));
    add_seed_option(command);
    command.add_flag("--json", arguments_.json, "Print the result as JSON");
    command.add_option("--out", arguments_.out, "Write the result files in this folder");
    command.add_flag("--quiet", arguments_.quiet, "Show no progress");
  }

  void add_seed_option(CLI::App& command) {
    command.add_option("--seed", arguments_.seed, "For whatever is drawn at random (default: 1)")
        ->check(number_within(0, 1e19, "a whole number, 0 or more"));
  }

  void add_gap_option(CLI::App& command, const std::string& usual) {
    command
        .add_option("--gap", arguments_.gap,
                    "Stop when proven within this share of the best (default: " + usual + ")")
        ->check(number_within(0, 1, "a share from 0 to 1, such as 0.01 for 1%"));
  }

  void add_report_options(CLI::App& command) {
    command.add_option("--current", arguments_.current, "A plan in use, to say what changes");
    command
        .add_option("--start-date", arguments_.start_date,
                    "Write each unit a calendar from this day, such as 2027-01-04")
        ->needs("--out");
  }

  void add_method_options(CLI::App& command) {
    PaperOptions& paper = arguments_.paper;
    command.add_option("--method", arguments_.method,
                       "exact (default), or paper: as published, on CBC");
    const auto add_switch = [&](const std::string& name, bool& value, const std::string& meaning) {
      command.add_flag(fmt::format("--{0},!--no-{0}", name), value, meaning)
          ->group("With --method paper");
    };
    add_switch("period-cuts", paper.period_cuts, "One cut for each period (default)");
    add_switch("lower-bounds", paper.lower_bounds, "Bound each period's cost from below (default)");
    add_switch("order-units", paper.order_units, "Use units in order (default)");
    add_switch("order-sites", paper.order_sites, "Order units by their first site (default)");
    add_switch("mccormick", paper.mccormick, "Relax the subproblem, for an upper estimate only");
  }

  void add_scheduler_option(CLI::App& command) {
    command.add_option("--scheduler", arguments_.scheduler,
                       "Solve on the Dask cluster at this address");
  }

  void add_init() {
    CLI::App& command =
        add_command("init", "Start a project from your own files", run_init, "FOLDER",
                    "A folder with a table of places and a log of demand");
    command.add_option("--places", arguments_.places, "The table of places, if it is in doubt");
    command.add_option("--demand", arguments_.demand, "The log of demand, if it is in doubt");
  }

  void add_roads() {
    CLI::App& command =
        add_command("roads", "Write requests for road times, for an OSRM or Valhalla server",
                    run_roads, "PLACES", "A project folder, or a table of places");
    command.add_option("--server", arguments_.server, "The kind of server (default: osrm)")
        ->check(CLI::IsMember({"osrm", "valhalla"}));
    command.add_option("--most-places", arguments_.most_places, "In one request (default: 100)")
        ->check(number_within(10, 1e4, "a whole number from 10 to 10000"));
    command.add_option("--out", arguments_.out,
                       "The folder to write (default: roads, beside PLACES)");
  }

  void add_plan() {
    CLI::App& command = add_command("plan", "Choose the fleet and its routes", asking(answer_plan));
    add_model_options(command);
    add_gap_option(command, "1e-4");
    add_method_options(command);
    add_result_options(command, "60");
    add_report_options(command);
    command.add_option("--debug-plan", arguments_.debug_plan,
                       "Fail at any step that wrongly excludes this plan file");
  }

  void add_evaluate() {
    CLI::App& command = add_command("evaluate", "Check a plan and price it under any model",
                                    asking(answer_evaluate));
    command
        .add_option("PLAN", arguments_.plan,
                    "A plan file or a schedule.csv, from waystop or made by hand")
        ->required();
    add_model_options(command);
    CLI::Option* const history = command.add_option(
        "--history", arguments_.history, "Score it on this other log, project or problem file");
    CLI::Option* const simulate =
        command
            .add_option("--simulate", arguments_.simulate,
                        "Score it on lognormal, uniform or correlated demand")
            ->excludes(history);
    command.add_option("--draws", arguments_.draws, "Horizons to simulate (default: 10000)")
        ->needs(simulate);
    command.add_option("--stretch", arguments_.stretch, "Simulate in a box wider by this share")
        ->needs(simulate);
    command
        .add_option("--correlation", arguments_.correlation,
                    "Between places and periods (default: 0, or 0.6 if correlated)")
        ->needs(simulate);
    add_result_options(command, "none");
    add_report_options(command);
  }

  void add_compare() {
    CLI::App& command = add_command(
        "compare", "Test each model, and plain baselines, on the history", asking(answer_compare));
    command.add_option("--current", arguments_.current, "A plan in use, to compare as well");
    add_model_options(command);
    add_gap_option(command, "no long proof");
    add_result_options(command, "600");
    add_scheduler_option(command);
  }

  void add_sweep() {
    CLI::App& command =
        add_command("sweep", "Plan over a range of one or two settings", asking(answer_sweep));
    CLI::Option* const vary =
        command
            .add_option("--vary", arguments_.vary,
                        "Such as units=3:8 or unmet=10,20,50; also capacity, unit_cost, access, "
                        "moving, per_km, radius and cvar_weight. Give it twice for a grid")
            ->allow_extra_args(false);
    CLI::Option* const one_more =
        command.add_flag("--one-more", arguments_.one_more, "Say what one more unit buys")
            ->excludes(vary);
    command
        .add_option("--current", arguments_.current,
                    "One more than this plan has (default: than the best)")
        ->needs(one_more);
    command
        .add_option("--serve", arguments_.serve,
                    "Find the smallest fleet that serves this share, such as 95%")
        ->excludes(vary, one_more);
    add_model_options(command);
    add_gap_option(command, "1e-4");
    add_result_options(command, "10 for each plan");
    add_scheduler_option(command);
  }

  void add_export() {
    CLI::App& command =
        add_command("export", "Write the model as MPS or LP for another solver", run_export);
    add_model_options(command);
    command
        .add_option("--format", arguments_.format,
                    "The file format (default: by the name of --out, or mps)")
        ->check(CLI::IsMember({"mps", "lp"}));
    command.add_option("--out", arguments_.out,
                       "A .mps or .lp file, or a folder (default: standard output)");
  }

  void add_generate() {
    CLI::App& command = add_command("generate", "Write a random problem after the paper's recipe",
                                    run_generate, "");
    Recipe& recipe = arguments_.recipe;
    command.add_option("--instance", arguments_.instance,
                       "One of the paper's sizes, 1 to 10 (default: 1)");
    command.add_option("--places", arguments_.place_count, "Any other number of places");
    command.add_option("--periods", arguments_.period_count, "Any other number of periods");
    command.add_option("--kind", arguments_.kind, "random (default), lehigh1, lehigh2 or swap");
    command.add_option("--range", arguments_.range, "Of demand, such as 50-100 (default: 20-60)")
        ->delimiter('-');
    command.add_option("--samples", recipe.samples, "Horizons of demand (default: 10)");
    command.add_option("--capacity", recipe.capacity, "Of a unit (default: 100)");
    command.add_option("--unit-cost", recipe.unit_cost, "Of a unit (default: 1000 to 1500)");
    command.add_option("--unmet", recipe.unmet, "Cost of unserved demand (default: 10 to 15)");
    command.add_option("--speed", recipe.speed, "Distance driven in a period (default: 25)");
    command.add_option("--free", recipe.free, "A move this short loses no period (default: 25)");
    add_seed_option(command);
    command.add_option("--out", arguments_.out,
                       "A .json file, or a folder (default: standard output)");
  }

  void add_study() {
    CLI::App& command = add_command("study", "Run the paper's experiments", run_study, "");
    command.add_option("EXPERIMENT", arguments_.experiments,
                       "solve_time, aids, fleet_size, radius, out_of_sample, disappointment, "
                       "sensitivity, risk_aversion, relaxation, or by default all");
    command.add_option("--size", arguments_.size, "quick (default), or paper");
    command.add_option("--replications", arguments_.replications,
                       "In place of each experiment's own number");
    command.add_option("--solve-limit", arguments_.solve_limit,
                       "Seconds for one solve (default: 10, or at the paper's size 3600)");
    add_result_options(command, "none");
    command.get_option("--time-limit")->description("Seconds after which no more solves start");
    command.get_option("--out")->description(
        "Keep the results here, and resume from it (default: study)");
    add_scheduler_option(command);
  }

  CLI::App app_{"waystop plans fleets of mobile facilities when demand is uncertain.", "waystop"};
  Arguments arguments_;
  Run run_ = nullptr;
};

int fail(const char* message, ExitCode code) {
  std::fprintf(stderr, "waystop: %s\n", message);
  return code;
}

}  // namespace

int run_command(const std::vector<std::string>& words, Connect connect) {
  // Until a command has something to keep, Ctrl-C ends it at once.
  std::signal(SIGINT, [](int /*signal*/) { std::_Exit(kInterrupted); });
  // A full quota must be an error that cleans up, not a signal that leaves a draft behind.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return CommandLine(std::move(connect)).run(words);
  } catch (const InputError& error) {
    return fail(error.what(), kBadInput);
  } catch (const InfeasibleError& error) {
    return fail(error.what(), kNoPlanFits);
  } catch (const std::bad_alloc&) {
    return fail("out of memory; use fewer places, periods or samples", kFailure);
  } catch (const std::exception& error) {
    return fail(error.what(), kFailure);
  }
}

}  // namespace waystop::cli
