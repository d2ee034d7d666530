// The words in which a timetable says on which days, and in which weeks, a stop is made.
#pragma once

#include <set>

#include "input/project/hours_words.h"

namespace waystop {

/// The longest round, in weeks.
inline constexpr int kMostWeeks = 52;
/// A month has no fixed number of weeks, so a monthly stop is taken to come round after four.
inline constexpr int kWeeksInAMonth = 4;

struct Recurrence {
  /// What a number means if it stands alone.
  enum class Numbers { kNothing, kWeeks, kInterval };

  /// Adds what a cell says, such as "Tuesdays", "1st & 3rd", "week B", "every 4 weeks" or
  /// "FREQ=WEEKLY;INTERVAL=2". False if any word of it is not understood.
  [[nodiscard]] bool take(std::string_view text, Numbers numbers);

  Days days;
  std::set<int> weeks;  ///< Of the round, from 0.
  int interval = 0;     ///< Weeks in the round. 0 if nothing said so.
  bool monthly = false;
  bool follows_start = false;  ///< By RFC 5545, a rule with no BYDAY has the weekday of its start.
  bool lettered = false;       ///< The weeks are A, B and so on, which take turns.
};

}  // namespace waystop
