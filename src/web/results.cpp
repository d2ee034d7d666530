#include "web/results.h"

#include "app/breakdown.h"
#include "app/editing.h"
#include "output/place_records.h"
#include "report/page.h"
#include "report/verdict_words.h"

namespace waystop::web {

OrderedJson picture_json(const Draft& draft) {
  const Input& input = draft.project().input;
  const app::GivenPlan given = draft.plan();
  const Evaluation evaluation = draft.pricer().price(given);
  Breakdown breakdown = app::break_down_by_place(input, given.plan, evaluation.model, 0);
  breakdown.most_people = draft.most_people(evaluation);
  const Equity equity = equity_of(input.problem, breakdown.places);
  OrderedJson picture = map_data(input, given.plan, breakdown.score);
  picture["places"] = as_json(input.problem, breakdown.places);
  picture["groups"] = to_records(groups_sheet(equity));
  picture["standard"] = standard_in_words(input, equity);
  picture["fairness"] = fairness_in_words(input, breakdown);
  for (const char* known :
       {"periods", "calendar", "depots", "sites", "customers", "routes", "patterns"})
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
  proven.breakdown.most_people = draft.most_people(result.priced.evaluation);
  use(app::render(input, proven, {}).files);
}

}  // namespace waystop::web
