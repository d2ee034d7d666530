#pragma once

#include "input/log/log_settings.h"
#include "input/project/calendar.h"
#include "input/remarks.h"

namespace waystop {

/// What a log's dates show when they are seen together: which are slips of the pen, how long a time
/// each row covers, and on which weekdays nothing happens.
class LogDays {
 public:
  /// `header` stands above the dates. Settles the calendar's span. Throws InputError.
  LogDays(const TimeFormat& times, bool has_counts, std::string_view header,
          const LogSettings& settings, Calendar& calendar);

  [[nodiscard]] bool is_far_off(Minutes time) const {
    return !far_.empty() && far_.contains(start_of_day(time));
  }
  /// A day, unless the rows are to be spread over more.
  [[nodiscard]] const Coverage& spread() const { return spread_; }
  /// Whether rows that are spread leave out some of the time between the two.
  [[nodiscard]] bool has_gap(Minutes from, Minutes to) const;
  void explain(Remarks& remarks) const;

 private:
  void set_aside_far_days(std::vector<TimeFormat::Day>& days, const Calendar& calendar);
  [[nodiscard]] Calendar::Weekdays idle_weekdays() const;

  const LogSettings& settings_;
  bool waits_a_week_;
  std::vector<Minutes> days_;
  std::map<Minutes, TimeFormat::Day> far_;
  CoverageGuess guess_;
  Coverage spread_;
};

}  // namespace waystop
