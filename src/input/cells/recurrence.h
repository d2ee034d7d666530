// The words in which a timetable says on which days, and in which weeks, a stop is made.
#pragma once

#include <set>

#include "input/cells/scanner.h"

namespace waystop {

/// The longest round, in weeks.
inline constexpr int kMostWeeks = 52;
/// A month has no fixed number of weeks, so a monthly stop is taken to come round after four.
inline constexpr int kWeeksInAMonth = 4;

struct Recurrence {
  /// What a number means if it stands alone.
  enum class Numbers { kNothing, kWeeks, kInterval };

  /// Each of the days in each of the weeks. "1st Monday, 3rd Thursday" is two of these.
  struct Turn {
    Days days;
    std::set<int> weeks;  ///< Of the round, from 0.
  };

  /// Reads a cell such as "Tuesdays", "1st & 3rd", "week B", "every 4 weeks" or
  /// "FREQ=WEEKLY;INTERVAL=2". None if any word of it is not understood.
  static std::optional<Recurrence> parse(std::string_view text, Numbers numbers);

  /// Adds what another cell of the row says. Its days win. False if the weeks contradict.
  [[nodiscard]] bool add(const Recurrence& other);
  [[nodiscard]] Days days() const;
  [[nodiscard]] bool names_weeks() const;

  std::vector<Turn> turns = {{}};
  int interval = 0;  ///< Weeks in the round. 0 if nothing said so.
  bool monthly = false;
  bool twice = false;          ///< In a month, which leaves open in which weeks.
  bool follows_start = false;  ///< By RFC 5545, a rule with no BYDAY has the weekday of its start.
  bool lettered = false;       ///< The weeks are A, B and so on, which take turns.
  bool ends = false;           ///< A rule has a last date, or a number of visits.
};

}  // namespace waystop
