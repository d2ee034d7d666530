// The small jobs of a front end in which a person changes settings and plans by hand.
#pragma once

#include "app/plan.h"

namespace waystop::app {

/// Throws InputError unless the project would be read, were this the text of the file at `path`.
void check_settings(const std::string& text, const std::filesystem::path& path);

/// Demand, added up three ways.
struct DemandProfile {
  std::vector<double> by_customer;  ///< In a mean horizon.
  std::vector<double> by_window;    ///< Likewise.
  std::vector<double> by_sample;
};

DemandProfile profile_demand(const Project& project);

/// Sets up a search that starts from `plan`, keeps the stops `pinned`, and gives up at most
/// `max_changes` of the others. The plan may break a rule, which the search then mends.
void plan_around(Project& project, PlanRequest& request, const GivenPlan& plan,
                 const std::vector<Promise>& pinned, std::optional<int> max_changes);

/// The plan as the result of the earlier search that found it, and proved `lower_bound`.
PlanResult as_found(const EvaluateResult& result, Status status, double lower_bound);

}  // namespace waystop::app
