// The temporary timetable, for holidays and for a unit that is off the road.
//
// On each day the units that are left take the routes with the most visitors, each at its usual
// times, so that those stops notice nothing. That is a matching of routes to units, and taking the
// routes in order of their visitors, each by an augmenting path, gives the best one. A route that
// is lost is then caught up whole, on the first day that some unit is free; or else its stops go
// singly into the gaps of later days, the busiest first. A stop whose next visit would come as soon
// is only cancelled. No stop that can run is ever moved to make room.
#pragma once

#include "diary/diary.h"

namespace waystop {

/// Changes the visits of `diary`, which are as usual. Throws InputError for an unknown unit.
void cover_lost_days(const Problem& problem, const Instance& instance, const Plan& plan,
                     const Particulars& particulars, Diary& diary);

}  // namespace waystop
