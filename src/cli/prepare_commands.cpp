
#include <iostream>

#include "app/prepare.h"
#include "cli/flags.h"
#include "report/summary.h"
#include "support/text.h"

namespace waystop::cli {
namespace {

/// Where nobody is there to answer, it is the one that needs prices.
FirstQuestion ask_which_question() {
  if (!has_terminal()) return FirstQuestion::kPrices;
  fmt::print(
      stderr,
      "Which question is it?\n"
      "  1  budget    What is the most that we can do with this money?\n"
      "  2  standard  What is the least money that meets this standard?\n"
      "  3  prices    What is cheapest, at our own prices on journeys and on people turned away?\n"
      "Type 1, 2 or 3 [1]: ");
  std::string answer;
  std::getline(std::cin, answer);
  return trimmed(answer).empty() ? FirstQuestion::kBudget : app::question_called(trimmed(answer));
}

class InitCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& /*console*/) override {
    FileHints& hints = request_.hints;
    flags
        .add_option("FOLDER", request_.folder,
                    "A folder with a timetable, a table of places, a log of demand, or all three")
        ->required();
    add_parsed(flags, "--question", question_, app::question_called,
               "budget, standard or prices (default: asked, or in a script, prices)");
    flags.add_option("--places", hints.places, "The table of places, if it is in doubt");
    CLI::Option* const demand =
        flags.add_option("--demand", hints.demand, "The log of demand, if it is in doubt");
    flags.add_option("--timetable", hints.timetable, "Today's timetable, if it is in doubt");
    flags.add_option("--roads", hints.roads, "The table of road times, if it is in doubt");
    flags.add_option("--map", hints.map,
                     "An OpenStreetMap extract, if it is in doubt or elsewhere");
    flags.add_option("--codes", hints.codes, "A table of postcodes and positions, likewise");
    flags.add_flag("--no-log", hints.no_log, "There is no log, so demand is to be estimated")
        ->excludes(demand);
  }

  ExitCode run(Console& /*console*/) override {
    request_.question = question_ ? *question_ : ask_which_question();
    const NewProject made = app::init(request_);
    fmt::print(stderr, "Wrote {}\n", made.written.string());
    for (const std::string& note : made.notes) fmt::print(stderr, "{}\n", note);
    for (const Fault& doubt : made.doubts) {
      if (doubt.code != "guess") warn(doubt.message());
    }
    const Input input = read_and_warn(request_.folder).input;
    for (const Fault& doubt : made.doubts) {
      const auto is_raised = [&](const Fault& other) { return other.text == doubt.text; };
      if (doubt.code == "guess" && std::ranges::none_of(input.doubts, is_raised))
        warn(doubt.message());
    }
    print(fmt::format("{}\nNext, open {} and replace the figures marked YOURS.\n", describe(input),
                      made.written.string()));
    return kResult;
  }

 private:
  app::InitRequest request_;
  std::optional<FirstQuestion> question_;
};

class CheckCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    add_problem(flags, problem_);
    flags.add_flag("--json", console.json, "Print the input as a problem file");
  }

  ExitCode run(Console& console) override {
    const app::Project project = read_and_warn(problem_);
    print(console.json ? to_json(project.input.problem) : describe(project.input));
    return kResult;
  }

 private:
  std::string problem_;
};

class ExportCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    add_problem(flags, problem_);
    add_given_model(flags, request_.model);
    rules_.declare(flags, "A plan in use, for --max-changes");
    flags
        .add_option("--format", format_, "The file format (default: by the name of --out, or mps)")
        ->check(CLI::IsMember({"mps", "lp"}));
    flags.add_option("--out", console.out,
                     "A .mps or .lp file, or a folder (default: standard output)");
  }

  ExitCode run(Console& console) override {
    std::optional<std::filesystem::path> path = console.out;
    const std::string ending = path ? lower_case(path->extension().string()) : "";
    const std::string format = format_.value_or(ending == ".lp" ? "lp" : "mps");
    if (format == "lp") request_.format = app::ExportRequest::Format::kLp;
    if (path && ending != ".lp" && ending != ".mps") *path /= "model." + format;
    app::Project project = read_and_warn(problem_);
    rules_.apply(project);
    write_to(path, app::export_model(project, request_, console.control()).write);
    return kResult;
  }

 private:
  app::ExportRequest request_;
  RuleFlags rules_;
  std::string problem_;
  std::optional<std::string> format_;
};

}  // namespace

std::unique_ptr<Command> init_command() { return std::make_unique<InitCommand>(); }
std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }
std::unique_ptr<Command> export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace waystop::cli
