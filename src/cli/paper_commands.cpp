#include "cli/console.h"
#include "cli/paper_flags.h"
#include "support/numbers.h"

namespace waystop::cli {

ExitCode run_generate(const Arguments& arguments) {
  const std::string text = to_json(generate(recipe_from_flags(arguments)));
  if (!arguments.out) {
    print(text);
    return kResult;
  }
  std::filesystem::path path = *arguments.out;
  if (path.extension() != ".json") path /= "problem.json";
  catch_interrupts();
  replace_files({text_file(path, text)});
  fmt::print(stderr, "Wrote {}\n", path.string());
  return kResult;
}

ExitCode run_study(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.out.value_or("study");
  const Study result = study(
      folder, study_from_flags(arguments, run_options(arguments, Stop(), kInfinity, "Trials")));
  print(arguments.json ? result.files.at("study.json") : result.summary);
  if (!arguments.quiet) name_report(folder);
  return exit_code(result.status);
}

}  // namespace waystop::cli
