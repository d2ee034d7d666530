// Each stop has a few ways to be laid on whole periods. A shortest path through a unit's stops
// finds the ways with the fewest misfits, and of those, the ones that move the stops least in all.
#pragma once

#include "input/assemble/stops.h"
#include "instance/travel.h"

namespace waystop {

using UnitVisits = std::vector<TimedStop>;

/// One way to lay a stop on the periods, as a node of the shortest path.
struct Placing {
  int first = 0;
  int last = 0;
  Minutes moved = 0;  ///< Its start or its end, whichever moves more.
  double cost = 0;    ///< Of the best path that ends here.
  int previous = -1;
};

class Placer {
 public:
  enum Aim {
    kDrivable,  ///< Round the times so that every drive fits.
    kFaithful,  ///< Keep each stop's length, and only keep the stops apart.
  };

  Placer(const Calendar& clock, const Travel& travel);

  [[nodiscard]] Minutes period_length() const { return ends_[0] - begins_[0]; }
  [[nodiscard]] bool is_within_calendar(const TimedStop& stop) const;
  /// Each stop must be within the calendar.
  [[nodiscard]] std::vector<Placing> place(const UnitVisits& route, Aim aim) const;
  [[nodiscard]] bool can_follow(const TimedStop& left, const Placing& before, const TimedStop& stop,
                                const Placing& placing, Aim aim) const;

 private:
  /// The first and the last of the periods that a stop touches.
  [[nodiscard]] std::pair<int, int> touched_by(const TimedStop& stop) const;
  [[nodiscard]] std::vector<Placing> ways_of(const TimedStop& stop, Aim aim) const;

  const Travel& travel_;
  std::vector<Minutes> begins_;
  std::vector<Minutes> ends_;
};

}  // namespace waystop
