#pragma once

#include <map>

#include "input/audit/remarks.h"
#include "input/calendar/time_grid.h"
#include "input/cells/coverage.h"
#include "input/decode/log_table.h"
#include "input/sniff/date_survey.h"

namespace waystop {

/// What a log's dates show when they are seen together: which are slips of the pen, how long a time
/// each row covers, and on which weekdays nothing happens.
class LogDays {
 public:
  /// Settles the calendar's span, and for a new project, `covers`. Throws InputError.
  LogDays(const DateSurvey& times, const LogTable& log, TableRecipe& recipe, TimeGrid& calendar);

  [[nodiscard]] bool is_far_off(Minutes time) const {
    return !far_.empty() && far_.contains(start_of_day(time));
  }
  /// A day, unless the rows are to be spread over more.
  [[nodiscard]] const Coverage& spread() const { return spread_; }
  /// Whether rows that are spread leave out some of the time between the two.
  [[nodiscard]] bool has_gap(Minutes from, Minutes to) const;
  void explain(Remarks& remarks) const;

 private:
  void set_aside_far_days(std::vector<DateSurvey::Day>& days, const TimeGrid& calendar);
  [[nodiscard]] TimeGrid::Weekdays idle_weekdays() const;

  const TableRecipe& recipe_;
  bool waits_a_week_;
  std::vector<Minutes> days_;
  std::map<Minutes, DateSurvey::Day> far_;
  CoverageGuess guess_;
  Coverage spread_;
};

}  // namespace waystop
