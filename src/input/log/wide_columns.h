#pragma once

#include "input/place_matcher.h"
#include "input/table/table.h"

namespace waystop {

/// One of several columns of counts, and what its header says of them.
struct WideColumn {
  /// The time of this column's count in a row of the time `of_row`. None if there is no such day.
  [[nodiscard]] std::optional<WrittenTime> time_in(const WrittenTime& of_row) const;

  int column = kNoColumn;
  bool is_place = false;
  std::optional<WrittenTime> time;
  std::optional<int> weekday;
  bool week_ends = false;  ///< On the row's date.
  std::optional<int> day_of_month;
  std::optional<Minutes> clock;
};

// These look among the columns that are not in use yet.
std::vector<WideColumn> columns_of_places(const Table& table, PlaceMatcher& customers);
std::vector<WideColumn> columns_of_times(const Table& table);
/// Weekdays, days of the month or hours, which divide the time that a row has under `time_header`.
std::vector<WideColumn> columns_within_a_time(const Table& table, std::string_view time_header);
/// Throws InputError if one is missing.
std::vector<WideColumn> columns_called(const Table& table, std::span<const std::string> headers);

}  // namespace waystop
