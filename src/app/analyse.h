// The jobs of many plans: `compare` and `sweep`.
#pragma once

#include <variant>

#include "app/model_request.h"

namespace waystop::app {

struct CompareRequest {
  ModelRequest model;  ///< The project's own model is only one of those tested.
  std::optional<double> gap;
  std::optional<GivenPlan> current;
};

Comparison compare(const Project& project, const CompareRequest& request, const Control& control);

struct OneMoreUnit {
  std::optional<int> than;  ///< None for the size of the best fleet.
};

struct SmallestFleet {
  double share = 1;  ///< Of demand, to be served.
};

struct Frontier {
  int points = 10;
  std::optional<double> step;  ///< In the terms of a budget.
};

struct SweepRequest {
  using Question = std::variant<std::vector<Axis>, OneMoreUnit, SmallestFleet, Frontier>;

  Question question;
  ModelRequest model;
  double gap = SweepOptions().gap;
  std::optional<GivenPlan> current;  ///< For a limit on changes, or a frontier.
};

/// The one of these that was asked. Throws InputError unless there is just one.
SweepRequest::Question sole_question(std::vector<Axis> axes, std::optional<OneMoreUnit> one_more,
                                     std::optional<double> serve, std::optional<Frontier> frontier);

Sweep sweep(const Project& project, const SweepRequest& request, const Control& control);

}  // namespace waystop::app
