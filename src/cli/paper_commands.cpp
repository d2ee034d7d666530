#include "app/experiments.h"
#include "app/words.h"
#include "cli/flags.h"

namespace waystop::cli {
namespace {

class GenerateCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    Recipe& recipe = request_.recipe;
    flags.add_option("--instance", request_.instance,
                     "One of the paper's sizes, 1 to 10 (default: 1)");
    flags.add_option("--places", request_.places, "Any other number of places");
    flags.add_option("--periods", request_.periods, "Any other number of periods");
    add_parsed(flags, "--kind", recipe.kind, app::kind_called,
               "random (default), lehigh1, lehigh2 or swap");
    flags.add_option("--range", request_.range, "Of demand, such as 50-100 (default: 20-60)")
        ->delimiter('-');
    flags.add_option("--samples", recipe.samples, "Horizons of demand (default: 10)");
    flags.add_option("--capacity", recipe.capacity, "Of a unit (default: 100)");
    flags.add_option("--unit-cost", recipe.unit_cost, "Of a unit (default: 1000 to 1500)");
    flags.add_option("--unmet", recipe.unmet, "Cost of unserved demand (default: 10 to 15)");
    flags.add_option("--speed", recipe.speed, "Distance driven in a period (default: 25)");
    flags.add_option("--free", recipe.free, "A move this short loses no period (default: 25)");
    add_seed(flags, recipe.seed);
    flags.add_option("--out", console.out, "A .json file, or a folder (default: standard output)");
  }

  ExitCode run(Console& console) override {
    const std::string text = to_json(app::generate(request_).input.problem);
    std::optional<std::filesystem::path> path = console.out;
    if (path && path->extension() != ".json") *path /= "problem.json";
    write_to(path, [&](std::ostream& stream) { stream << text; });
    return kResult;
  }

 private:
  app::GenerateRequest request_;
};

class StudyCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    StudyOptions& options = request_.options;
    flags.add_option("EXPERIMENT", options.experiments,
                     "solve_time, aids, fleet_size, radius, out_of_sample, disappointment, "
                     "sensitivity, risk_aversion, relaxation, or by default all");
    add_parsed(flags, "--size", options.size, app::size_called, "quick (default), or paper");
    flags.add_option("--replications", options.replications,
                     "In place of each experiment's own number");
    flags.add_option("--solve-limit", options.solve_limit,
                     "Seconds for one solve (default: 10, or at the paper's size 3600)");
    add_parsed(flags, "--engine", options.engine, app::engine_called,
               "For the paper's method: highs, cbc, or auto (default)");
    add_running(flags, console, "none");
    flags.get_option("--time-limit")->description("Seconds after which no more solves start");
    flags.get_option("--out")->description(
        "Keep the results here, and resume from it (default: study)");
    add_scheduler(flags, console);
  }

  ExitCode run(Console& console) override {
    if (console.out) request_.folder = *console.out;
    console.out = request_.folder;
    return console.show(app::render(app::study(request_, console.control("Trials"))));
  }

 private:
  app::StudyRequest request_;
};

}  // namespace

std::unique_ptr<Command> generate_command() { return std::make_unique<GenerateCommand>(); }
std::unique_ptr<Command> study_command() { return std::make_unique<StudyCommand>(); }

}  // namespace waystop::cli
