#pragma once

#include <cstdint>

#include "input/table/row_tally.h"
#include "input/table/table.h"
#include "model/geography.h"

namespace waystop {

/// An amount at a place and a time. A row of a log has one, or one for each column of counts.
struct LogEntry {
  const Row& row;
  RowMark mark;
  WrittenTime time;
  std::string_view time_text;
  const std::string* place = nullptr;  ///< Null where there is a point instead.
  LatLon point;
  int count_column = kNoColumn;  ///< Without one, the entry is one visit.
  bool starts_row = true;

  /// Hashes, which are equal for equal places, and for equal times.
  [[nodiscard]] std::uint64_t where() const {
    if (place != nullptr) return std::hash<std::string>()(*place);
    return std::hash<double>()(point.lat + 1024 * point.lon);
  }
  [[nodiscard]] std::uint64_t when() const {
    const Minutes day = time.day[0].value_or(time.day[1].value_or(time.day[2].value_or(0)));
    return day + time.clock.value_or(0);
  }
};

}  // namespace waystop
