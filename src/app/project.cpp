#include "app/project.h"

#include "analysis/appraiser.h"
#include "input/other_history.h"
#include "input/plan_file.h"
#include "model/checks.h"
#include "rules/compile.h"
#include "rules/doubts.h"
#include "support/text.h"

namespace waystop::app {
namespace {

History samples_of(Input input) {
  return {std::move(input.problem.demand.samples), std::move(input.warnings)};
}

/// Standards of service are set to improve on the plan in use, which is not at fault for them.
Problem without_standards(Problem problem) {
  problem.rules.min_stay = 1;
  problem.rules.cover.reset();
  for (Customer& customer : problem.customers) customer.cover_periods.reset();
  for (Site& site : problem.sites) {
    site.min_periods = 0;
    site.max_periods.reset();
  }
  return problem;
}

}  // namespace

Project read_project(const std::filesystem::path& path) {
  return {read_input(path), path.string()};
}

Project make_project(Problem problem, std::string name) {
  validate(problem);
  std::vector<std::string> doubts = doubts_about(problem);
  return {{.problem = std::move(problem), .warnings = std::move(doubts), .name = std::move(name)}};
}

GivenPlan read_given_plan(const std::filesystem::path& path, const Project& project) {
  GivenPlan given{.source = path.string()};
  given.plan = read_plan(path, project.input, given.warnings);
  given.chosen = read_chosen_model(path);
  return given;
}

const Plan& checked_plan(const GivenPlan& given, const Project& project) {
  in_context(given.source, [&] { check_plan(project.input.problem, given.plan); });
  return given.plan;
}

void limit_changes(Project& project, const std::optional<GivenPlan>& current,
                   std::optional<int> max_changes) {
  Problem& problem = project.input.problem;
  Rules& rules = problem.rules;
  if (!max_changes && !rules.max_changes) return;
  if (max_changes) check_units(*max_changes, "max_changes");
  if (current) {
    in_context(current->source, [&] { check_shape(problem, current->plan); });
    rules.current = stops_of(current->plan);
  } else if (rules.current.empty()) {
    refuse("a limit on changes needs the plan in use; give it as --current PLAN");
  }
  if (max_changes) rules.max_changes = max_changes;
  if (rules.current.empty()) rules.max_changes.reset();
}

std::optional<Plan> current_plan(const std::optional<GivenPlan>& current, const Project& project,
                                 const Control& control) {
  if (!current) return std::nullopt;
  const Problem& problem = project.input.problem;
  try {
    return checked_plan(*current, project);
  } catch (const InputError& error) {
    in_context(current->source, [&] {
      if (!problem.rules.max_changes) check_plan(without_standards(problem), current->plan);
    });
    const bool has_a_price = can_be_driven(problem, current->plan);
    control.warn(fmt::format(
        "the current plan {} breaks a rule: {}",
        has_a_price ? "is priced as it is, though it" : "is not priced, since it", error.what()));
    return has_a_price ? std::optional(current->plan) : std::nullopt;
  }
}

History read_other_history(const std::filesystem::path& path, const Project& project) {
  return samples_of(read_history(path, project.input.problem, project.source));
}

History history_of(const Project& other, const Project& project) {
  return samples_of(as_history_of(project.input.problem, {other.input.problem}, "history"));
}

}  // namespace waystop::app
