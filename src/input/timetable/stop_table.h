#pragma once

#include <deque>

#include "input/table/table.h"

namespace waystop {

/// The rows of a timetable, and which column says what. A header such as "start" may stand over
/// times or over dates, so the cells have a say.
class StopTable {
 public:
  /// Whether a header has times or weeks, as that of a schedule by periods has not.
  static bool is_timed(const Header& header);

  explicit StopTable(const TableFile& file);
  StopTable(const StopTable&) = delete;
  StopTable& operator=(const StopTable&) = delete;
  ~StopTable() = default;

  /// Of the filled cells in a column, those that `fit`, as a share. 0 if there are none.
  [[nodiscard]] double share_that(int column,
                                  const std::function<bool(const std::string&)>& fits) const;

  Table table;
  std::vector<Row> rows;
  int unit = kNoColumn;
  int day = kNoColumn;
  int weeks = kNoColumn;
  int frequency = kNoColumn;
  int date = kNoColumn;
  bool date_is_first = false;  ///< Of many visits, and not of the row's only one.
  int from = kNoColumn;        ///< It may hold both ends.
  int to = kNoColumn;
  int duration = kNoColumn;

 private:
  int use_if(const Column& column, const std::function<bool(const std::string&)>& fits);
  void find_unnamed_weeks();

  std::deque<std::vector<std::string>> cells_;
};

/// A time of day, as timetables write it. Of a range, the start.
std::optional<Minutes> parse_stop_time(std::string_view text);

}  // namespace waystop
