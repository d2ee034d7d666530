#include "app/publishing.h"
#include "cli/flags.h"
#include "support/text.h"

namespace waystop::cli {
namespace {

class PublishCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& /*console*/) override {
    flags.add_option("PROJECT", project_, "The project's folder, in which it is kept")->required();
    flags.add_option("RESULTS", results_, "A folder that --out wrote, with --until")->required();
  }

  ExitCode run(Console& /*console*/) override {
    if (!std::filesystem::is_directory(project_))
      refuse("{}: this is no folder; name the project's, and unzip a saved project first",
             project_);
    const std::filesystem::path folder =
        publish(app::read_results(results_), std::filesystem::path(project_) / kPublishedFolder);
    print(fmt::format("Published as {}\n", folder.string()));
    return kResult;
  }

 private:
  std::string project_;
  std::string results_;
};

class ReviewCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    flags.add_option("PUBLISHED", published_, "A published timetable, or its project")->required();
    flags.add_option("LOG", log_, "The visits since: a place and a date in each row")->required();
    flags.add_flag("--json", console.json, "Print the result as JSON");
    flags.add_option("--out", console.out, "Write review.html, and its figures, in this folder");
  }

  ExitCode run(Console& console) override {
    const Review found = review(published_, log_);
    for (const std::string& warning : found.warnings) warn(warning);
    const app::Rendering rendering = app::render(found);
    if (console.out) save(make_all(rendering.files), *console.out);
    print(console.json ? rendering.json() : rendering.summary());
    return kResult;
  }

 private:
  std::string published_;
  std::string log_;
};

}  // namespace

std::unique_ptr<Command> publish_command() { return std::make_unique<PublishCommand>(); }
std::unique_ptr<Command> review_command() { return std::make_unique<ReviewCommand>(); }

}  // namespace waystop::cli
