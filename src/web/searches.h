// The long jobs that the page can start.
#pragma once

#include "web/draft.h"
#include "web/job_runner.h"

namespace waystop::web {

struct Replanning {
  std::optional<int> max_changes;  ///< Of the draft's stops.
};

/// The very search of `waystop plan`. With `around`, it keeps to the draft's pins and model.
app::PlanResult search_plan(const Draft& draft, const std::optional<Replanning>& around,
                            const std::optional<app::GivenPlan>& first, JobRunner& runner,
                            const app::Control& control);

/// What one more unit than the draft has buys, as a sweep's JSON.
OrderedJson ask_one_more(const Draft& draft, const app::Control& control);
/// With the budget in hand as its middle.
OrderedJson ask_frontier(const Draft& draft, std::optional<double> step,
                         const app::Control& control);

}  // namespace waystop::web
