// Changing one stop of a plan by hand.
//
// The stop takes its new place in each of its days, and the stops beside it give way by as little
// as leaves time for the drives. A regular stop has one time, so one that gives way does so on all
// its days, and may push others there. The order of each day is fixed and a stop gives way in one
// direction only, so this ends. If something would leave its day, the next nearest time is tried.
#pragma once

#include "diary/slots.h"
#include "instance/instance.h"

namespace waystop {

struct StopEdit {
  int site = 0;
  std::optional<Visit> from;  ///< The visit that is meant. A regular stop's others go with it.
  std::optional<Visit> to;    ///< Where it is wanted, within one day. None drops it.
  int every = 0;              ///< In periods; 0 for just once.
};

/// The calendar has days. Throws InputError if the days have no room for it.
Plan with_edit(const Problem& problem, const Instance& instance, const Calendar& clock, Plan plan,
               const StopEdit& edit);

}  // namespace waystop
