// The honest promise. An objective is a plan's cost on the very demand that it was fitted to, so it
// runs low. The outlook prices the plan on a forecast's fresh draws instead.
#pragma once

#include "demand/forecast.h"
#include "support/numbers.h"

namespace waystop {

struct UnseenDemand : Scenarios {
  std::string basis;  ///< As `Outlook::basis`.
};

/// From the model's forecast, or else the safest one. Samples with no dates are the user's own
/// scenarios, and stand for themselves.
UnseenDemand unseen_demand(const Problem& problem, const Model& model);

/// The mean, and the middle nine tenths, so many times as far from it on a scale of ratios. There
/// must be at least one value.
Outlook::Range range_of(std::vector<double> values, double stretch = 1);

/// None if pricing takes more than `seconds`.
std::optional<Outlook> look_ahead(const Problem& problem, const Plan& plan, const Model& model,
                                  int threads, double seconds = kInfinity);

/// A generous guess at how long that takes.
double seconds_to_look_ahead(const Problem& problem);

/// A measure of the work in scoring one horizon. A long window has more sites in use than a period,
/// but is scored only once.
double cells_to_score(const Problem& problem);

}  // namespace waystop
