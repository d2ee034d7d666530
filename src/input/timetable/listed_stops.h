// A timetable as it is published, before any calendar is laid over it. docs/timetables.md lists
// the columns and words that it may have.
#pragma once

#include "input/remarks.h"
#include "input/table/rows.h"
#include "input/timetable/recurrence.h"

namespace waystop {

/// One row.
struct ListedStop {
  std::string where;  ///< "row 7".
  std::string unit;   ///< Empty if the table names none.
  std::string type;   ///< Of the unit, as written.
  int site = 0;
  Recurrence when;
  std::optional<Minutes> date;  ///< Of one visit, which shows the week where `when` does not.
  std::optional<Hours> hours;   ///< None for the whole day.
};

/// Throws InputError, naming the file and the row.
std::vector<ListedStop> list_stops(const TableFile& file, std::span<const Site> sites,
                                   Remarks& remarks);

}  // namespace waystop
