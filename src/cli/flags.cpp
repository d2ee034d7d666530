#include "cli/flags.h"

#include <fmt/core.h>

#include "app/words.h"

namespace waystop::cli {
namespace {

app::OrAuto<double> parse_radius(const std::string& text) {
  return text == "auto" ? std::nullopt : std::optional(std::strtod(text.c_str(), nullptr));
}

}  // namespace

CLI::Validator number_within(double least, double most, const std::string& wanted,
                             const std::string& word) {
  const auto check = [=](const std::string& text) -> std::string {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    const bool fits =
        !text.empty() && (text == word || (*end == 0 && value >= least && value <= most));
    return fits ? "" : fmt::format("\"{}\" will not do; use {}", text, wanted);
  };
  return {check, ""};
}

void RuleFlags::declare(CLI::App& flags, const std::string& meaning) {
  flags.add_option("--current", path_, meaning);
  flags
      .add_option("--budget", question_.budget,
                  "The most money: for a year if the project has [money], else for a horizon")
      ->check(number_within(0, 1e12, "an amount such as 180000"));
  add_parsed(flags, "--goal", question_.goal, app::goal_called,
             "service: serve the most within the budget; or cost: the least money plus prices");
  add_parsed(flags, "--fairness", question_.fairness, app::fairness_called,
             "most-people, balanced, most-even, or a number from 0 to 1");
  flags
      .add_option("--max-changes", max_changes_,
                  "Give up at most so many of its stops, each a unit and a period")
      ->check(number_within(0, 1e9, "a whole number, 0 or more"));
  flags.add_option("--max-moves", max_moves_, "Move or drop at most so many of its stops")
      ->check(number_within(0, 1e9, "a whole number, 0 or more"));
}

void RuleFlags::declare_standard(CLI::App& flags) {
  const auto served = [](const std::string& text) { return Standard{app::parse_share(text)}; };
  const auto reached = [](const std::string& text) {
    const double share = app::parse_share(text);
    if (!text.ends_with('%') && std::stod(text) > 1)  // It may be meant as minutes.
      refuse(
          "--reach {} will not do; give a share of people, such as 90%, and the distance as "
          "reach.within",
          text);
    return Standard{{}, share};
  };
  CLI::Option* const serve = add_parsed(flags, "--serve", question_.standard, served,
                                        "Find the least money that serves this share, such as 95%");
  add_parsed(flags, "--reach", question_.standard, reached,
             "Find the least money that comes within reach of this share of people")
      ->excludes(serve);
}

std::optional<app::GivenPlan> RuleFlags::apply(app::Project& project) const {
  app::ask(project, question_);
  std::optional<app::GivenPlan> current = read_if_named(path_, project, true);
  app::limit_changes(project, current, max_changes_);
  app::limit_moves(project, current, max_moves_);
  return current;
}

void add_problem(CLI::App& flags, std::string& path) {
  flags
      .add_option("PROBLEM", path,
                  "A problem file, or a project: its folder, its problem.toml or its zip file")
      ->required();
}

void add_model(CLI::App& flags, app::ModelRequest& model) {
  add_parsed(flags, "--model", model.name, app::model_called,
             "saa, mad, wasserstein, or by default auto: what did best on the history");
  add_parsed(flags, "--forecast", model.forecast, app::forecast_called,
             "pooled, trend, none, or auto (default: auto for a log, but none with --model)");
  add_parsed(flags, "--radius", model.radius, parse_radius,
             "How far wasserstein may move demand, summed over the horizon (default: auto)")
      ->check(number_within(0, 1e300, "an amount of demand, 0 or more, or auto", "auto"));
  flags
      .add_option("--cvar-weight", model.cvar_weight,
                  "Weight on the worst outcomes, 0 to 1 (default: 0)")
      ->check(number_within(0, 1, "a number from 0 to 1"));
  flags
      .add_option("--cvar-level", model.cvar_level,
                  "Where the worst outcomes start (default: 0.95)")
      ->check(number_within(0, std::nextafter(1.0, 0.0), "a number from 0 up to, but not, 1"));
  flags.add_option("--skip", model.skip, "Leave out the horizons that hold these days")
      ->delimiter(',')
      ->allow_extra_args(false);
  flags.add_option("--recent", model.recent, "Use only the last so many horizons")
      ->check(number_within(1, 1e9, "a whole number, 1 or more"));
  flags.add_option("--scale", model.scale, "Multiply all demand by this")
      ->check(number_within(0, 1e6, "a factor such as 1.2"));
  flags.add_option("--widen", model.widen, "Lower each low and raise each high by this share")
      ->check(number_within(0, 1e6, "a share such as 0.25"));
}

void add_given_model(CLI::App& flags, app::ModelRequest& model) {
  add_model(flags, model);
  flags.get_option("--model")->description(
      "saa, mad or wasserstein (default: saa, or mad without samples)");
  flags.get_option("--forecast")->description("pooled, trend or none (default: none)");
  flags.get_option("--radius")
      ->description("How far wasserstein may move demand, summed over the horizon (default: 0)");
}

void add_seed(CLI::App& flags, std::uint64_t& seed) {
  flags.add_option("--seed", seed, "For whatever is drawn at random (default: 1)")
      ->check(number_within(0, 1e19, "a whole number, 0 or more"));
}

void add_running(CLI::App& flags, Console& console, const std::string& usual_limit) {
  flags
      .add_option("--time-limit", console.flags.time_limit,
                  "Seconds for the whole command (default: " + usual_limit + ")")
      ->check(number_within(0, HUGE_VAL, "a number of seconds, 0 or more"));
  flags.add_option("--threads", console.flags.threads, "Most threads to use (default: all cores)")
      ->check(number_within(0, 1e6, "a whole number, or 0 for all cores"));
  add_seed(flags, console.flags.seed);
  flags.add_flag("--json", console.json, "Print the result as JSON");
  flags.add_option("--out", console.out, "Write the result files in this folder");
  flags.add_flag("--quiet", console.quiet, "Show no progress");
}

void add_memory_limit(CLI::App& flags, Console& console) {
  add_parsed(flags, "--memory-limit", console.flags.memory_limit, app::parse_memory,
             "Most memory for the search, in MiB or such as 2GiB (default: none)");
}

void add_scheduler(CLI::App& flags, Console& console) {
  flags.add_option("--scheduler", console.scheduler, "Solve on the Dask cluster at this address");
}

}  // namespace waystop::cli
