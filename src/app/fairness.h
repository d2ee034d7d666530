// What fairness costs is known only by planning without it too.
#pragma once

#include "report/result_files.h"

namespace waystop::app {

struct PlanForMostPeople {
  std::string choice;  ///< As in `Solution`.
  MostPeople figures;
};

/// Takes a share of the time of `options`, and leaves them the rest, the model that it chose, and
/// its plan to start from. None if there is no fairness to weigh, or no plan was found in that
/// time.
std::optional<PlanForMostPeople> plan_for_most_people(const Input& input, SolveOptions& options);

}  // namespace waystop::app
