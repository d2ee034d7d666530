#include "web/results.h"

#include "app/breakdown.h"
#include "app/editing.h"
#include "output/place_records.h"
#include "report/page.h"

namespace waystop::web {

OrderedJson picture_json(const Draft& draft) {
  const Input& input = draft.project().input;
  const app::GivenPlan given = draft.plan();
  const Model model = app::price(draft.project(), given, {}).model;
  const Breakdown breakdown = app::break_down_by_place(input, given.plan, model, 0);
  OrderedJson picture = map_data(input, given.plan, breakdown.score);
  picture["places"] = as_json(input.problem, breakdown.places);
  for (const char* known : {"periods", "calendar", "sites", "customers", "routes"})
    picture.erase(known);
  return picture;
}

void with_result_files(const Draft& draft, const app::Extras& extras,
                       const std::function<void(const FileMakers&)>& use) {
  const Input& input = draft.project().input;
  const app::EvaluateResult result =
      app::evaluate(draft.project(), {.plan = draft.plan(), .extras = extras}, {});
  const std::optional<double> bound = draft.bound(result.priced.evaluation.model);
  const std::optional<Status> status = draft.ending(result.priced.evaluation);
  if (!bound || !status) return use(app::render(input, result, {}).files);
  app::PlanResult proven = app::as_found(result, *status, *bound);
  proven.solution.choice = draft.choice();
  use(app::render(input, proven, {}).files);
}

}  // namespace waystop::web
