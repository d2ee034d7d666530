#pragma once

#include "input/place_matcher.h"
#include "input/table/table.h"

namespace waystop {

/// One of several columns of counts, and what its header says of them.
struct WideColumn {
  /// The time of this column's count in a row of the time `of_row`. None if there is no such day.
  [[nodiscard]] std::optional<WrittenTime> time_in(const Row& row, const WrittenTime& of_row) const;

  int column = kNoColumn;
  bool is_place = false;
  std::string heading;  ///< Only in a later block, which has its own.
  std::optional<WrittenTime> time;
  std::string month;  ///< Its name; the row has the year.
  int year_column = kNoColumn;
  std::optional<int> weekday;
  bool week_ends = false;  ///< On the row's date.
  std::optional<int> day_of_month;
  std::optional<Minutes> clock;
};

/// Whether dates stand across the top, or the names of months beside a column of years.
bool has_times_across(const Header& header);

// These look among the columns that are not in use yet.
std::vector<WideColumn> columns_of_places(const Table& table, PlaceMatcher& customers);
std::vector<WideColumn> columns_of_times(const Table& table);
/// The times across a row that heads a further block of such a table. Empty for any other row.
std::vector<WideColumn> columns_of_block(const Row& row, int width);
/// Weekdays, days of the month or hours, which divide the time that a row has under `time_header`.
std::vector<WideColumn> columns_within_a_time(const Table& table, std::string_view time_header);

/// Throws InputError, naming the setting `key`, if there is none.
int column_called(const Table& table, const std::string& header, std::string_view key);

}  // namespace waystop
