#include "web/searches.h"

#include "app/analyse.h"
#include "app/editing.h"
#include "output/problem_writer.h"
#include "output/result_json.h"
#include "rules/compile.h"

namespace waystop::web {
namespace {

app::Project under_its_model(const Draft& draft) {
  app::Project project = draft.project();
  project.input.model = draft.chosen().value_or(project.input.model);
  return project;
}

app::PlanResult search_in_view(const app::Project& project, app::PlanRequest request,
                               JobRunner& runner, const app::Control& control) {
  request.breakdown = false;
  request.on_progress = [&](const Progress& progress) {
    runner.record(progress);
    return false;
  };
  const Instance rules = compile_rules(project.input.problem);
  request.on_plan = [&](const Plan& plan) {
    runner.publish("money", rules.first_stage_cost(plan).money());
    runner.publish("units", plan_fields(project.input.problem, plan)["units"]);
  };
  return app::plan(project, request, control);
}

}  // namespace

app::PlanResult search_plan(const Draft& draft, const std::optional<Replanning>& around,
                            const std::optional<app::GivenPlan>& first, JobRunner& runner,
                            const app::Control& control) {
  if (!around) return search_in_view(draft.project(), {.start = first}, runner, control);
  app::Project project = under_its_model(draft);
  app::PlanRequest request;
  app::plan_around(project, request, draft.plan(), draft.pinned_stops(), around->max_changes);
  if (first) request.start = first;
  return search_in_view(project, request, runner, control);
}

OrderedJson ask_frontier(const Draft& draft, std::optional<double> step,
                         const app::Control& control) {
  const app::Project project = under_its_model(draft);
  return as_json(project.input.problem,
                 app::sweep(project, {app::Frontier{.step = step}}, control));
}

OrderedJson ask_one_more(const Draft& draft, const app::Control& control) {
  const app::Project project = under_its_model(draft);
  const app::OneMoreUnit question{length(draft.plan().plan.units)};
  return as_json(project.input.problem, app::sweep(project, {question}, control));
}

}  // namespace waystop::web
