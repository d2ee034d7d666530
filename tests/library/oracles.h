// Slow, plain ways to the answers, from docs/model.md alone. They share no code with waystop: they
// take only its plain types.
#pragma once

#include <optional>
#include <span>

#include "waystop/plan.h"

namespace waystop::testing {

/// The second stage, by Bellman and Ford's shortest paths. `capacity` is by site.
double serve_plainly(const Problem& problem, std::span<const double> capacity,
                     std::span<const double> demand);

/// The same demand costs, with no reach and no fairness: each tier is a customer, and each distance
/// is what serving there costs.
Problem with_plain_costs(const Problem& problem);

struct Optimum {
  Plan plan;
  double objective;
  double money = 0;
};

/// By pricing every fleet of every route. None if no plan obeys the rules. The problem must have a
/// `fleet.max_units`, and give its `low` and `high`. Of equally good plans it is the cheapest.
std::optional<Optimum> best_by_enumeration(const Problem& problem, const Model& model);

}  // namespace waystop::testing
