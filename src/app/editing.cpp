#include "app/editing.h"

#include "input/assemble/project.h"
#include "model/demand_summary.h"
#include "model/trend.h"

namespace waystop::app {

void check_settings(const std::string& text, const std::filesystem::path& path) {
  waystop::read_project(Settings::from(Document::parse_toml(text), path));
}

DemandProfile profile_demand(const Project& project) {
  const Demand& demand = project.input.problem.demand;
  const Matrix<double> mean = summarise(demand).mean;
  DemandProfile profile{.by_customer = std::vector<double>(mean.columns()),
                        .by_sample = sample_totals(demand)};
  for (int window = 0; window < mean.rows(); ++window) {
    profile.by_window.push_back(sum(mean[window]));
    for (int i = 0; i < mean.columns(); ++i) profile.by_customer[i] += mean[window][i];
  }
  return profile;
}

void plan_around(Project& project, PlanRequest& request, const GivenPlan& plan,
                 const std::vector<Promise>& pinned, std::optional<int> max_changes) {
  std::ranges::copy(pinned, std::back_inserter(project.input.problem.rules.promised));
  limit_changes(project, plan, max_changes);
  try {
    checked_plan(plan, project);
    request.start = plan;
  } catch (const InputError&) {
    request.start.reset();
  }
}

PlanResult as_found(const EvaluateResult& result, Status status, double lower_bound) {
  const Plan& plan = result.priced.plan;
  const Evaluation& evaluation = result.priced.evaluation;
  return {.solution = {status, plan, evaluation, std::min(lower_bound, evaluation.objective())},
          .breakdown = result.breakdown,
          .current = result.current,
          .first_day = result.first_day};
}

}  // namespace waystop::app
