#pragma once

#include "input/decode/table.h"

namespace waystop {

/// Reads when a row of a log happened: from one cell, from a date and a time of day, or from a
/// year, a month or week, and a day.
class RowTimes {
 public:
  explicit RowTimes(const TableRecipe& recipe);

  /// None if the cells are blank, or the row is a remark or a total. `text` is set to the day's
  /// cell. Throws InputError.
  [[nodiscard]] std::optional<WrittenTime> read(const Row& row, std::string_view& text) const;
  /// For a row that repeats the date of an `earlier` one, and may have a time of day of its own.
  [[nodiscard]] std::optional<WrittenTime> on_day_of(const WrittenTime& earlier,
                                                     const Row& row) const;
  /// Whether the row has something that should be a time.
  [[nodiscard]] bool is_filled(const Row& row) const { return !row.text(day_column()).empty(); }
  /// The header of the days.
  [[nodiscard]] std::string_view title() const;
  [[nodiscard]] int day_column() const { return date_ == kNoColumn ? time_ : date_; }

 private:
  [[nodiscard]] std::optional<WrittenTime> at_time_of(WrittenTime day, const Row& row) const;
  [[nodiscard]] std::optional<WrittenTime> from_parts(const Row& row) const;
  [[nodiscard]] std::optional<WrittenTime> week_or_month(const Row& row, int column,
                                                         bool is_week) const;

  const TableRecipe& recipe_;
  std::optional<WrittenTime> own_;  ///< Of the whole table, from its name.
  int time_;
  int date_;
  int year_;
  int month_;
  int week_;
  int day_;
  bool has_weekday_ = false;  ///< Beside a column of weeks.
};

/// The day `wanted` (0 for Monday) of the week that starts on `week`, or else ends on it.
WrittenTime on_weekday(WrittenTime week, int wanted, bool ends);
/// None if the month is shorter.
std::optional<WrittenTime> on_day_of_month(WrittenTime month, int wanted);

}  // namespace waystop
