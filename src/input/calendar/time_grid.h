#pragma once

#include <bitset>
#include <set>
#include <vector>

#include "input/calendar/holidays.h"
#include "input/calendar/working_time.h"
#include "input/formats/document.h"
#include "support/time_zone.h"
#include "waystop/files.h"

namespace waystop {

/// The `[calendar]` of a project: how the log's time is cut into horizons, periods and windows.
class TimeGrid {
 public:
  struct Slot {
    long long horizon;
    int window;  ///< -1 outside the days and hours.
  };

  using Weekdays = std::bitset<7>;  ///< From Monday.

  /// The files of its holidays are in `folder`.
  explicit TimeGrid(const Node& node, const std::filesystem::path& folder = {});

  /// Takes whichever of the first and last day were not given from the log's own. A week is whole
  /// if the log lacks only its `idle` days.
  void settle(Minutes first, Minutes last, Weekdays idle);
  /// Before that: horizons are to begin in step with this day, unless the log then has fewer.
  void keep_in_step_with(Minutes day) { step_day_ = day; }
  /// Before that: whether a first or last day was given that takes in `day`, seen from `middle`.
  [[nodiscard]] bool reaches(Minutes day, Minutes middle) const {
    return day < middle ? start_ && *start_ <= day : end_ && day <= *end_;
  }
  /// Whether a first or last day was given that leaves out this time.
  [[nodiscard]] bool rules_out(Minutes time) const {
    return (has_own_start_ && time < start_) || (has_own_end_ && start_of_day(time) > end_);
  }
  /// For another log. Weeks still start on the same day.
  void forget_span() { start_ = end_ = std::nullopt; }

  [[nodiscard]] int period_count() const { return static_cast<int>(starts_.size()); }
  [[nodiscard]] Minutes horizon_length() const { return horizon_; }
  /// The horizon is then four weeks that stand for a month.
  [[nodiscard]] bool is_monthly() const { return is_monthly_; }
  [[nodiscard]] const Holidays& holidays() const { return holidays_; }
  [[nodiscard]] bool makes_up_holidays() const { return makes_up_; }
  [[nodiscard]] Minutes period_length() const { return period_; }
  [[nodiscard]] std::vector<std::string> period_names() const;
  /// As in `Problem::closed_after`.
  [[nodiscard]] std::vector<double> closed_after() const;
  [[nodiscard]] Calendar calendar() const;
  /// From the start of the first period.
  [[nodiscard]] Minutes period_start(int period) const { return starts_[period]; }
  /// How many periods a duration such as "1d" holds. Throws InputError unless it is a whole number.
  [[nodiscard]] int periods_in(const Node& duration) const;
  /// The same, or none. Days are working days, and a week has just those.
  [[nodiscard]] std::optional<int> periods_in(Minutes time) const;

  /// As in `Demand::window`. Unless one is set, each period is a window.
  [[nodiscard]] int periods_in_window() const { return periods_in_window_; }
  [[nodiscard]] int window_count() const { return period_count() / periods_in_window_; }
  [[nodiscard]] Minutes window_length() const { return window_.value_or(period_); }
  [[nodiscard]] Minutes window_start(int window) const {
    return period_start(window * periods_in_window_);
  }
  /// Whether a date alone is enough to find the window.
  [[nodiscard]] bool by_whole_days() const { return window_length() % kDay == 0; }
  /// Whether demand on this day falls in a window.
  [[nodiscard]] bool takes_demand_on(Minutes day) const {
    return work_.days[weekday(day)] || window_length() > kDay;
  }

  [[nodiscard]] const WorkingTime& working_time() const { return work_; }
  [[nodiscard]] Minutes opens() const { return work_.opens; }
  /// Whether a period falls on the same day of the week in every horizon.
  [[nodiscard]] bool has_weekdays() const { return horizon_ % kWeek == 0; }
  /// Whether the periods' names are just their days of the week, or their hours.
  [[nodiscard]] bool is_in_week_terms() const {
    if (is_overnight()) return false;
    return (horizon_ == kWeek && period_ <= kDay) || (horizon_ == kDay && period_ < kDay);
  }
  /// When a period is, from the start of a Monday.
  [[nodiscard]] Hours in_week(int period) const;
  /// Null if times are to be used as written.
  [[nodiscard]] const TimeZone* zone() const { return zone_ ? &*zone_ : nullptr; }

  [[nodiscard]] long long whole_horizons() const;
  [[nodiscard]] Minutes horizon_start(long long horizon) const;
  /// The horizon that holds a time, and how far into it that is. A fifth weekday is beyond its end.
  [[nodiscard]] std::pair<long long, Minutes> split(Minutes time) const;
  /// When it starts, as ISO writes it.
  [[nodiscard]] std::string horizon_name(long long horizon) const;
  [[nodiscard]] std::set<long long> skipped_horizons() const;
  [[nodiscard]] Minutes last_day() const { return end_.value(); }
  /// None outside the whole horizons.
  [[nodiscard]] std::optional<Slot> locate(const Timestamp& stamp) const;

 private:
  void check_lengths(const Node& node) const;
  void check_month(const Node& node) const;
  void lay_out_periods();
  void read_window(const Node& node);
  [[nodiscard]] bool splits_hours() const { return !work_.is_all_day() && period_ < kDay; }
  [[nodiscard]] bool is_overnight() const { return work_.opens + work_.extent() > kDay; }
  [[nodiscard]] Minutes periods_in_a_day() const;
  /// The closed time that a period of whole days ends with.
  [[nodiscard]] Minutes last_night() const { return period_ < kDay ? 0 : kDay - work_.extent(); }
  /// The number of periods that start before this time.
  [[nodiscard]] int periods_before(Minutes offset) const;
  [[nodiscard]] int period_at(Minutes since_opening) const;

  Minutes horizon_;
  Minutes period_;
  WorkingTime work_;
  std::vector<Minutes> starts_;
  std::optional<Minutes> window_;
  int periods_in_window_ = 1;
  std::optional<Minutes> start_;
  std::optional<Minutes> end_;
  std::optional<Minutes> step_day_;
  bool has_own_start_ = false;
  bool has_own_end_ = false;
  int first_weekday_ = 0;
  std::vector<Minutes> skipped_days_;
  bool is_monthly_ = false;
  Holidays holidays_;
  bool makes_up_ = false;
  std::optional<TimeZone> zone_;
};

}  // namespace waystop
