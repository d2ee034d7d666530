// Who is left out: how a plan serves each place.
#pragma once

#include "waystop/files.h"
#include "waystop/score.h"

namespace waystop {

/// A unit or a building is within reach of a place at `Reach::within`, or else `Cover::within`.
/// With neither, it is as far as the travel limit allows, and as serving from there costs no more
/// than not serving.
struct PlaceService {
  int customer = 0;
  Service service;
  std::optional<double> distance;      ///< The mean for those served; none if nobody is.
  std::optional<double> nearest_stop;  ///< None if no stop has a route from here.
  int visits = 0;                      ///< Unbroken times with a unit within reach.
  /// The most periods on end with no unit within reach, as the plan repeats. None with no visit.
  std::optional<int> longest_wait;
  std::optional<double> longest_wait_days;  ///< The same by the clock, if there is one.
};

/// The worst first: by share served, and then by demand unserved, by wait, and by distance.
/// `score` must be of `plan`. Throws InputError if they do not fit the problem.
WAYSTOP_API std::vector<PlaceService> service_by_place(const Input& input, const Plan& plan,
                                                       const Score& score);

/// Some of the demand, over a horizon.
struct GroupService {
  std::string name;
  Service service;
  double reached = 0;  ///< The share that has any visit within reach.
};

/// How evenly a plan serves.
struct Equity {
  GroupService everyone;
  GroupService worst_tenth;  ///< Of the demand, at the places with the lowest shares served.
  std::vector<GroupService> groups;  ///< For each `Customer::group`, the worst served first.
};

/// `places` are as `service_by_place` gives them.
WAYSTOP_API Equity equity_of(const Problem& problem, std::span<const PlaceService> places);

}  // namespace waystop
