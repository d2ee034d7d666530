// The honest promise. An objective is a plan's cost on the very demand that it was fitted to, so it
// runs low. The outlook prices the plan on a forecast's fresh draws instead.
#pragma once

#include "support/numbers.h"
#include "waystop/plan.h"

namespace waystop {

struct UnseenDemand {
  std::vector<Matrix<double>> horizons;
  std::string basis;  ///< As `Outlook::basis`.
};

/// From the model's forecast, or else the safest one. Samples with no dates are the user's own
/// scenarios, and stand for themselves.
UnseenDemand unseen_demand(const Problem& problem, const Model& model);

/// The mean, and the middle nine tenths. There must be at least one value.
Outlook::Range range_of(std::vector<double> values);

/// None if pricing takes more than `seconds`.
std::optional<Outlook> look_ahead(const Problem& problem, const Plan& plan, const Model& model,
                                  int threads, double seconds = kInfinity);

/// A generous guess at how long that takes.
double seconds_to_look_ahead(const Problem& problem);

}  // namespace waystop
