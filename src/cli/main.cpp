#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdlib>

#include "cli/commands.h"
#include "waystop/error.h"

namespace waystop::cli {
namespace {

using Run = ExitCode (*)(const Arguments&);

CLI::Validator number_within(double least, double most, const std::string& wanted) {
  const auto check = [=](const std::string& text) -> std::string {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    const bool fits = !text.empty() && *end == 0 && value >= least && value <= most;
    return fits ? "" : fmt::format("\"{}\" will not do; use {}", text, wanted);
  };
  return {check, ""};
}

class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", "waystop " WAYSTOP_VERSION);
    app_.require_subcommand(0, 1);
    app_.footer("Run \"waystop COMMAND --help\" for a command's options.");
    add_init();
    add_plan();
    add_evaluate();
    add_command("check", "Read the input and say what was understood", run_check)
        .add_flag("--json", arguments_.json, "Print the input as a problem file");
    add_roads();
    add_export();
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? kResult : kBadInput;
    }
    if (run_ != nullptr) return run_(arguments_);
    fmt::print(stderr, "{}", app_.help());
    return kBadInput;
  }

 private:
  CLI::App& add_command(
      const std::string& name, const std::string& job, Run run, const std::string& what = "PROBLEM",
      const std::string& meaning = "A problem file, a project folder, or its problem.toml") {
    CLI::App& command = *app_.add_subcommand(name, job);
    command.callback([this, run] { run_ = run; });
    command.add_option(what, arguments_.problem, meaning)->required();
    return command;
  }

  void add_model_options(CLI::App& command) {
    command.add_option("--model", arguments_.model,
                       "saa, mad or wasserstein (default: saa, or mad without samples)");
    command
        .add_option("--radius", arguments_.radius,
                    "How far wasserstein may move demand, summed over the horizon")
        ->check(number_within(0, 1e300, "an amount of demand, 0 or more"));
    command
        .add_option("--cvar-weight", arguments_.cvar_weight,
                    "Weight on the worst outcomes, 0 to 1 (default: 0)")
        ->check(number_within(0, 1, "a number from 0 to 1"));
    command
        .add_option("--cvar-level", arguments_.cvar_level,
                    "Where the worst outcomes start (default: 0.95)")
        ->check(number_within(0, std::nextafter(1.0, 0.0), "a number from 0 up to, but not, 1"));
  }

  void add_result_options(CLI::App& command) {
    command.add_option("--threads", arguments_.threads, "Most threads to use (default: all cores)")
        ->check(number_within(0, 1e6, "a whole number, or 0 for all cores"));
    command.add_flag("--json", arguments_.json, "Print the plan as JSON");
    command.add_option("--out", arguments_.out, "Write plan.json and schedule.csv in this folder");
    command.add_flag("--quiet", arguments_.quiet, "Show no progress");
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
    CLI::App& command = add_command("plan", "Choose the fleet and its routes", run_plan);
    add_model_options(command);
    command
        .add_option("--gap", arguments_.gap,
                    "Stop when proven within this share of the best (default: 1e-4)")
        ->check(number_within(0, 1, "a share from 0 to 1, such as 0.01 for 1%"));
    command
        .add_option("--time-limit", arguments_.time_limit,
                    "Seconds for the whole command (default: 60)")
        ->check(number_within(0, HUGE_VAL, "a number of seconds, 0 or more"));
    command.add_option("--method", "How to solve (default: exact)")
        ->check(CLI::IsMember({"exact"}));
    add_result_options(command);
    command.add_option("--debug-plan", arguments_.debug_plan,
                       "Fail at any step that wrongly excludes this plan file");
  }

  void add_evaluate() {
    CLI::App& command =
        add_command("evaluate", "Check a plan and price it under any model", run_evaluate);
    command.add_option("PLAN", arguments_.plan, "A plan file, from waystop or made by hand")
        ->required();
    add_model_options(command);
    add_result_options(command);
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

  CLI::App app_{"waystop plans fleets of mobile facilities when demand is uncertain.", "waystop"};
  Arguments arguments_;
  Run run_ = nullptr;
};

int fail(const char* message, ExitCode code) {
  std::fprintf(stderr, "waystop: %s\n", message);
  return code;
}

}  // namespace
}  // namespace waystop::cli

int main(int argc, char** argv) {
  using namespace waystop::cli;
  // Until a command has something to keep, Ctrl-C ends it at once.
  std::signal(SIGINT, [](int /*signal*/) { std::_Exit(kInterrupted); });
  // A full quota must be an error that cleans up, not a signal that leaves a draft behind.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return CommandLine().run(argc, argv);
  } catch (const waystop::InputError& error) {
    return fail(error.what(), kBadInput);
  } catch (const waystop::InfeasibleError& error) {
    return fail(error.what(), kNoPlanFits);
  } catch (const std::bad_alloc&) {
    return fail("out of memory; use fewer places, periods or samples", kFailure);
  } catch (const std::exception& error) {
    return fail(error.what(), kFailure);
  }
}
