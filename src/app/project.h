// What jobs work on. Whichever way it comes in, it is checked here, once.
#pragma once

#include <span>

#include "app/control.h"
#include "support/clock.h"
#include "waystop/files.h"

namespace waystop::app {

/// A valid problem, with its settings and what was noticed in reading it.
struct Project {
  Input input;
  std::string source = "the problem";  ///< Its path, if it has one. Messages name it.
};

/// The job `check`. `path` is a problem file, a project folder, or that folder's `problem.toml`.
Project read_project(const std::filesystem::path& path);
/// For a problem that was built in memory. Throws InputError unless it is valid.
Project make_project(Problem problem, std::string name);

/// Changes to the question that a project asks. What is not given stays as the project has it.
struct QuestionRequest {
  std::optional<double> budget;  ///< In the project's own terms: see `Money::is_yearly`.
  std::optional<Goal> goal;
  std::optional<double> fairness;
  std::optional<Standard> standard;  ///< It sets the project's budget aside.
};

/// Throws InputError if the project is then not valid.
void ask(Project& project, const QuestionRequest& question);

/// A plan from outside, which may yet break a rule.
struct GivenPlan {
  Plan plan;
  std::optional<Model> chosen;        ///< The model, if waystop chose it or it has a forecast.
  std::string source;                 ///< What to call it in messages.
  std::vector<std::string> warnings;  ///< What had to be assumed in reading it.
  std::vector<Fault> breaks;          ///< Those that only its file shows.
  std::optional<Minutes> first_day;   ///< On which its round begins, if it has dates.
};

/// From a plan file, a schedule table or a published timetable. Unless it is taken `as_is`, a
/// timetable that cannot be driven is refused.
GivenPlan read_given_plan(const std::filesystem::path& path, const Project& project, bool as_is);
/// The one that is given, or else the project's own timetable, if it names one.
std::optional<GivenPlan> plan_in_use(const std::optional<GivenPlan>& given, const Project& project);
/// Throws InputError, naming its source, only if it has no price.
std::vector<Fault> breaks_of(const GivenPlan& given, const Project& project);
/// Throws InputError, naming its source, if it breaks a rule.
const Plan& checked_plan(const GivenPlan& given, const Project& project);

/// Makes it a rule of the project that at most `max_changes` stops of `current` are given up. Of
/// the two, one that is not given stays as the problem has it.
void limit_changes(Project& project, const std::optional<GivenPlan>& current,
                   std::optional<int> max_changes);
/// The same for `Rules::moves`, whose stops are then those of `current`.
void limit_moves(Project& project, const std::optional<GivenPlan>& current,
                 std::optional<int> max_moves);
/// Warns that the plan in use is priced in spite of these, if there are any.
void warn_of_breaks(std::span<const Fault> breaks, const Control& control);

/// Other horizons of demand for the project's own customers and periods.
struct History {
  std::vector<Matrix<double>> horizons;
  std::vector<std::string> warnings;
};

/// From a log, a project or a problem file.
History read_other_history(const std::filesystem::path& path, const Project& project);
History history_of(const Project& other, const Project& project);

}  // namespace waystop::app
