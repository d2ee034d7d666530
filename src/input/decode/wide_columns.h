#pragma once

#include "input/decode/place_matcher.h"
#include "input/decode/table.h"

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
  std::optional<WrittenClock> clock;
};

/// Among the recipe's free columns, those that `across` could mean: "places", "times", or as parts
/// of the row's own time, "weekdays", "hours" or "days".
std::vector<WideColumn> columns_across(const TableRecipe& recipe, std::string_view across,
                                       PlaceMatcher* customers = nullptr);

/// The times across a row that heads a further block of such a table. Empty for any other row.
std::vector<WideColumn> columns_of_block(const Row& row);

}  // namespace waystop
