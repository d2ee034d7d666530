#pragma once

#include <bitset>
#include <set>
#include <vector>

#include "input/document.h"
#include "input/table/time_format.h"
#include "waystop/files.h"

namespace waystop {

/// The `[calendar]` of a project: how the log's time is cut into horizons and periods.
class Calendar {
 public:
  struct Slot {
    long long horizon;
    int period;  ///< -1 outside the hours.
  };

  using Weekdays = std::bitset<7>;  ///< From Monday.

  explicit Calendar(const Node& node);

  /// Takes whichever of the first and last day were not given from the log's own. A week is whole
  /// if the log lacks only its `idle` days.
  void settle(Minutes first, Minutes last, Weekdays idle);
  /// Before that: whether a first or last day was given that takes in `day`, seen from `middle`.
  [[nodiscard]] bool reaches(Minutes day, Minutes middle) const {
    return day < middle ? start_ && *start_ <= day : end_ && day <= *end_;
  }
  /// For another log. Weeks still start on the same day.
  void forget_span() { start_ = end_ = std::nullopt; }

  [[nodiscard]] int period_count() const;
  [[nodiscard]] Minutes horizon_length() const { return horizon_; }
  [[nodiscard]] Minutes period_length() const { return period_; }
  /// Whether a date alone is enough to find the period.
  [[nodiscard]] bool by_whole_days() const { return period_ % kDay == 0; }
  [[nodiscard]] std::vector<std::string> period_names() const;
  /// As in `Problem::closed_after`.
  [[nodiscard]] std::vector<double> closed_after() const;
  [[nodiscard]] Timetable timetable() const;
  /// From the start of the first period.
  [[nodiscard]] Minutes period_start(int period) const;
  /// How many periods a duration such as "1d" holds. Throws InputError unless it is a whole number.
  [[nodiscard]] int periods_in(const Node& duration) const;

  [[nodiscard]] Minutes opens() const { return opens_; }
  /// Whether a period falls on the same day of the week in every horizon.
  [[nodiscard]] bool has_weekdays() const { return horizon_ % kWeek == 0; }
  /// Whether the periods' names are just their days of the week, or their hours.
  [[nodiscard]] bool is_in_week_terms() const {
    if (opens_ + open_for_ > kDay) return false;
    return (horizon_ == kWeek && period_ <= kDay) || (horizon_ == kDay && period_ < kDay);
  }
  /// When a period is, from the start of a Monday.
  [[nodiscard]] Hours in_week(int period) const;
  /// Null if times are to be used as written.
  [[nodiscard]] const TimeZone* zone() const { return zone_ ? &*zone_ : nullptr; }

  [[nodiscard]] long long whole_horizons() const;
  [[nodiscard]] Minutes horizon_start(long long horizon) const {
    return start_.value() + horizon * horizon_;
  }
  /// When it starts, as ISO writes it.
  [[nodiscard]] std::string horizon_name(long long horizon) const;
  [[nodiscard]] std::set<long long> skipped_horizons() const;
  [[nodiscard]] Minutes last_day() const { return end_.value(); }
  /// None outside the whole horizons.
  [[nodiscard]] std::optional<Slot> locate(const Timestamp& stamp) const;

 private:
  void read_hours(const Node& node);
  [[nodiscard]] bool splits_hours() const { return open_for_ < kDay && period_ < kDay; }
  [[nodiscard]] std::string day_name(Minutes offset) const;

  Minutes horizon_;
  Minutes period_;
  Minutes opens_ = 0;
  Minutes open_for_ = kDay;
  std::optional<Minutes> start_;
  std::optional<Minutes> end_;
  int first_weekday_ = 0;
  std::vector<Minutes> skipped_days_;
  std::optional<TimeZone> zone_;
};

}  // namespace waystop
