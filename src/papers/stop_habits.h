// What a stop's regular visitors will notice, which can be more than the rules count as a move.
#pragma once

#include "diary/slots.h"

namespace waystop::papers {

struct Habits {
  Minutes stay_today = 0;  ///< Of its shortest visit.
  Minutes stay = 0;
  bool swaps_weeks = false;       ///< It keeps a weekday, but none of today's days.
  bool misses_old_hours = false;  ///< No visit shares a minute with one of today's.

  [[nodiscard]] bool is_shorter() const { return stay < stay_today; }
  [[nodiscard]] bool is_much_shorter() const {
    constexpr Minutes kMuch = 30;
    return is_shorter() && (stay_today - stay >= kMuch || 2 * stay <= stay_today);
  }
};

/// By site. Where either timetable has no stop, there are none to compare.
std::vector<Habits> habits_of(const Calendar& clock, const Plan& today, const Plan& plan,
                              int sites);

}  // namespace waystop::papers
