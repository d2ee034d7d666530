// Demand at places where none was ever observed.
//
// Demand is taken to grow as a power of the population, fitted to the places that are known. A
// place then departs from that rule as its nearest known neighbours do, but only about half as far.
#pragma once

#include "waystop/problem.h"

namespace waystop {

struct PlaceFacts {
  std::optional<double> demand;  ///< None where it is unknown.
  std::optional<double> population;
};

/// What each customer's demand would be guessed at from the others. A place with no population is
/// taken to have the middle one.
std::vector<double> guess_demand(std::span<const Customer> customers,
                                 std::span<const PlaceFacts> facts);

}  // namespace waystop
