// The keywords of the package's functions, as the requests of app/.
#pragma once

#include "app/analyse.h"
#include "app/experiments.h"
#include "app/plan.h"
#include "python/keywords.h"

namespace waystop::python {

/// The limits and the seed.
app::Control control_from(const Keywords& keywords);

app::QuestionRequest question_request(const Keywords& keywords);
app::PlanRequest plan_request(const Keywords& keywords);
app::EvaluateRequest evaluate_request(const Keywords& keywords);
app::CompareRequest compare_request(const Keywords& keywords);
app::SweepRequest sweep_request(const Keywords& keywords);
app::StudyRequest study_request(const Keywords& keywords);

}  // namespace waystop::python
