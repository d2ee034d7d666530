#include "web/results.h"

#include "app/editing.h"
#include "report/page.h"

namespace waystop::web {

OrderedJson picture_json(const Draft& draft) {
  const app::EvaluateResult result = app::evaluate(draft.project(), {draft.plan()}, {});
  OrderedJson picture =
      map_data(draft.project().input.problem, result.priced.plan, result.breakdown.score);
  for (const char* known : {"periods", "sites", "customers", "routes"}) picture.erase(known);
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
