#pragma once

#include <utility>

#include "support/text.h"

namespace waystop {

/// A row of a table that may lie in several sheets or files.
struct RowMark {
  long long number = 0;
  std::string_view part;  ///< Empty if there is only one.

  bool operator==(const RowMark&) const = default;
  /// Such as `row 7`, or `row 7 of "May.csv"`.
  [[nodiscard]] std::string name() const {
    return fmt::format("row {}{}{}", number, part.empty() ? "" : " of ", part);
  }
};

/// Rows that have something in common, for a message.
struct RowTally {
  long long rows = 0;
  RowMark first;
  RowMark last;

  void add(RowMark row) {
    if (rows == 0) first = row;
    if (std::exchange(last, row) != row) ++rows;
  }
  /// "3 rows <why>, the first in row 7".
  [[nodiscard]] std::string describe(std::string_view why) const {
    return fmt::format("{} {}, the first in {}", counted(rows, "row"), why, first.name());
  }
};

}  // namespace waystop
