#pragma once

#include "plans/annealing/ruin.h"

namespace waystop::rounds {

/// A repeat, and periods of the first copy's in which a new stop would earn the same.
struct Opening {
  int repeat;
  Span room;
  Span starts{0, kAnyNumber};
  bool is_on_time = false;
  int least = 1;  ///< Periods, beside the site's own least.
};

/// Appends some of the openings for a candidate at one repeat: today's times first.
void list_openings(const Instance& instance, Candidate candidate, int repeat, Random& random,
                   std::vector<Opening>& openings);

}  // namespace waystop::rounds
