#pragma once

#include "input/project/calendar.h"
#include "input/table/table.h"

namespace waystop {

/// The opening hours in a table of places: in one column, in a column for each day, or as a time of
/// opening and one of closing.
class SiteHours {
 public:
  /// Without a calendar, no hours are read.
  SiteHours(Table& table, const Calendar* calendar);

  /// A flag for each period. Empty if the row says nothing. Throws InputError.
  [[nodiscard]] std::vector<bool> read(const Row& row) const;
  void explain(Remarks& remarks) const;

 private:
  void find_day_columns(Table& table);
  [[nodiscard]] std::string text_of(const Row& row) const;

  const Table& table_;
  const Calendar* calendar_;
  int open_;
  int closes_ = kNoColumn;
  int days_ = kNoColumn;
  std::vector<int> by_day_;
};

}  // namespace waystop
