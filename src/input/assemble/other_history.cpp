#include "input/assemble/other_history.h"

#include "input/assemble/problem_keys.h"
#include "input/assemble/project.h"
#include "support/numbers.h"

namespace waystop {
namespace {

Input read_other_log(const std::filesystem::path& log, const std::filesystem::path& source) {
  const std::optional<std::filesystem::path> project = project_file(source);
  if (!project) {
    refuse("{}: a log needs a project's calendar; name a project or a problem file here instead",
           log.string());
  }
  Settings settings = Settings::read(*project);
  settings.recipes.log = {TableRecipe(TableKind::kLog, log, settings.document.root())};
  settings.recipes.log.front().forget("sheet");
  if (!is_delimited(log)) settings.recipes.log.front().forget("separator");
  settings.placeholders = false;
  settings.calendar.forget_span();
  return read_project(std::move(settings));
}

}  // namespace

Input read_history(const std::filesystem::path& path, const Problem& problem,
                   const std::filesystem::path& source) {
  const bool whole = project_file(path) || lower_case(path.extension().string()) == ".json";
  return as_history_of(problem, whole ? read_input(path) : read_other_log(path, source), path);
}

Input as_history_of(const Problem& problem, Input input, const std::filesystem::path& path) {
  const Problem other = std::exchange(input.problem, problem);
  if (other.sample_count() == 0)
    refuse("{}: there are no demand.samples to score on; add some", path.string());
  if (other.periods != problem.periods) {
    refuse("{}: its periods are {}, not {}; use the same calendar", path.string(),
           printable(first_few(other.periods)), printable(first_few(problem.periods)));
  }
  if (other.demand.window != problem.demand.window) {
    refuse("{}: its demand.window is {}, not {}; use the same", path.string(), other.demand.window,
           problem.demand.window);
  }
  Demand demand{.dates = other.demand.dates, .window = problem.demand.window};
  demand.samples.assign(other.demand.samples.size(),
                        Matrix<double>(problem.window_count(), problem.customer_count()));
  const NameIndex customers = NameIndex::of_places(problem.customers, "customer");
  for (int from = 0; from < other.customer_count(); ++from) {
    const std::string& id = other.customers[from].id;
    const std::optional<int> to = customers.find(id);
    if (!to) {
      refuse("{}: {} is no customer of the plan's problem; did you mean {}?", path.string(),
             quote(id), quote(customers.nearest_to(id)));
    }
    for (int s = 0; s < other.sample_count(); ++s) {
      for (int t = 0; t < other.window_count(); ++t)
        demand.samples[s][t][*to] = other.demand.samples[s][t][from];
    }
  }
  if (const int absent = problem.customer_count() - other.customer_count(); absent > 0) {
    Remarks(input, path).warn("it lacks {}, taken to have no demand", counted(absent, "customer"));
  }
  input.problem.demand = std::move(demand);
  return input;
}

}  // namespace waystop
