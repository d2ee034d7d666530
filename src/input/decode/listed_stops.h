// A timetable as it is published, before any calendar is laid over it. docs/timetables.md lists
// the columns and words that it may have.
#pragma once

#include <set>

#include "input/cells/hours.h"
#include "input/decode/table.h"

namespace waystop {

/// A row, or each part of one such as "1st Monday, 3rd Thursday".
struct ListedStop {
  long long row = 0;
  std::string unit;  ///< Empty if the table names none.
  std::string type;  ///< Of the unit, as written.
  int site = 0;      ///< `kNotServing` in the row that names a unit with no stops.
  Days days;
  std::set<int> weeks;  ///< Of the round, from 0.
  int interval = 0;     ///< Weeks in the round. 0 if nothing said so.
  bool monthly = false;
  std::optional<Minutes> date;       ///< Of one visit, which shows the week where `weeks` does not.
  std::optional<Hours> hours;        ///< None for the whole day.
  const Reason* left_out = nullptr;  ///< It is then listed only for its minutes to be audited.
};

/// Whether the table is a `planned_stops.csv`, which lists one unit after another, and may be
/// empty.
bool is_own_stop_list(const TableRecipe& recipe);

/// Tells the auditor of each row, and of no minutes. Throws InputError, naming the file and the
/// row.
std::vector<ListedStop> decode_timetable(const TableRecipe& recipe, std::span<const Site> sites,
                                         Auditor& auditor, Remarks& remarks);

}  // namespace waystop
