#include <iostream>

#include "cli/console.h"
#include "cli/model_flags.h"
#include "export/formulation.h"
#include "model/history.h"
#include "support/text.h"

namespace waystop::cli {

ExitCode run_export(const Arguments& arguments) {
  const Input input = read_and_warn(arguments);
  const Model model = fixed_model(arguments, input.problem, input.model);
  Milp milp = in_context(arguments.problem,
                         [&] { return formulate(*AdjustedProblem(input.problem, model), model); });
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
