#include "app/project.h"

#include "input/assemble/other_history.h"
#include "input/assemble/plan_file.h"
#include "input/audit/remarks.h"
#include "model/checks.h"
#include "model/stop_visitors.h"
#include "rules/compile.h"
#include "rules/doubts.h"
#include "support/text.h"

namespace waystop::app {
namespace {

History samples_of(Input input) {
  return {std::move(input.problem.demand.samples), std::move(input.warnings)};
}

}  // namespace

Project read_project(const std::filesystem::path& path) {
  return {read_input(path), path.string()};
}

Project make_project(Problem problem, std::string name) {
  validate(problem);
  Project project{{.problem = std::move(problem), .name = std::move(name)}};
  for (Fault& doubt : doubts_about(project.input.problem))
    add_warning(project.input, std::move(doubt));
  return project;
}

void ask(Project& project, const QuestionRequest& question) {
  const auto& [budget, goal, fairness, standard] = question;
  if (!budget && !goal && !fairness && !standard) return;
  Problem& problem = project.input.problem;
  if (goal == Goal::kCost && !project.input.money.has_prices)
    refuse(bad_value("goal"),
           "the goal cost needs a price on demand; give costs.unmet, or ask for a standard");
  if (standard && goal) refuse("a standard is a goal of its own; drop one of the two");
  if (standard || goal || budget) problem.standard = standard;
  if (standard) problem.rules.budget.reset();
  if (budget) problem.rules.budget = *budget / project.input.money.budget_factor();
  problem.goal = goal.value_or(problem.goal);
  problem.fairness = fairness.value_or(problem.fairness);
  validate(problem);
}

GivenPlan read_given_plan(const std::filesystem::path& path, const Project& project, bool as_is) {
  Input said;
  const PlanFile file = read_plan_file(path, project.input, as_is, said);
  std::erase_if(said.warnings, [&](const std::string& warning) {
    return std::ranges::count(project.input.warnings, warning) > 0;
  });
  return {file.plan,   read_chosen_model(path), path.string(), said.warnings,
          file.breaks, file.first_day};
}

std::optional<GivenPlan> plan_in_use(const std::optional<GivenPlan>& given,
                                     const Project& project) {
  return given || project.input.today.empty() ? given
                                              : read_given_plan(project.input.today, project, true);
}

std::vector<Fault> breaks_of(const GivenPlan& given, const Project& project) {
  return in_file(given.source,
                 [&] { return all_breaks(project.input.problem, given.plan, given.breaks); });
}

const Plan& checked_plan(const GivenPlan& given, const Project& project) {
  in_file(given.source, [&] { check_plan(project.input.problem, given.plan); });
  return given.plan;
}

void limit_changes(Project& project, const std::optional<GivenPlan>& current,
                   std::optional<int> max_changes) {
  Problem& problem = project.input.problem;
  Rules& rules = problem.rules;
  if (!max_changes && !rules.max_changes) return;
  if (max_changes) check_units(*max_changes, "max_changes");
  if (const std::optional<GivenPlan> in_use = plan_in_use(current, project)) {
    in_file(in_use->source, [&] { check_shape(problem, in_use->plan); });
    rules.current = stops_of(in_use->plan);
  } else if (rules.current.empty()) {
    refuse("a limit on changes needs the plan in use; give it as --current PLAN");
  }
  if (max_changes) rules.max_changes = max_changes;
  if (rules.current.empty()) rules.max_changes.reset();
}

void limit_moves(Project& project, const std::optional<GivenPlan>& current,
                 std::optional<int> max_moves) {
  Problem& problem = project.input.problem;
  std::optional<MoveLimits>& moves = problem.rules.moves;
  if (!max_moves && !(moves && current)) return;
  if (const std::optional<GivenPlan> in_use = plan_in_use(current, project)) {
    in_file(in_use->source, [&] { check_shape(problem, in_use->plan); });
    weigh_stops_of(in_use->plan, problem);
  } else if (problem.rules.current.empty()) {
    refuse("a limit on moves needs the plan in use; give it as --current PLAN");
  }
  moves = moves.value_or(MoveLimits());
  if (max_moves) check_units(moves->max_stops.emplace(*max_moves), "max_moves");
}

void warn_of_breaks(std::span<const Fault> breaks, const Control& control) {
  if (breaks.empty()) return;
  control.warn(fmt::format(
      "today's timetable is priced as it is, though it breaks a rule{}: {}",
      breaks.size() > 1 ? fmt::format(" in {} places, such as", grouped(length(breaks))) : "",
      breaks.front().text));
}

History read_other_history(const std::filesystem::path& path, const Project& project) {
  return samples_of(read_history(path, project.input.problem, project.source));
}

History history_of(const Project& other, const Project& project) {
  return samples_of(as_history_of(project.input.problem, {other.input.problem}, "history"));
}

}  // namespace waystop::app
