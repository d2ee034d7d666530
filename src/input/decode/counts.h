#pragma once

#include "input/decode/log_table.h"

namespace waystop {

/// Reads the counts of one table, and deals with cells such as "-2", "<5" and "n/a".
class CountCells {
 public:
  explicit CountCells(const TableRecipe& recipe);

  /// What is known before the decimal mark is. 0 for a cell that is no number.
  [[nodiscard]] double roughly(const LogEntry& entry) const;
  /// None for an entry to leave out, of which it tells the auditor. Negative only for a correction.
  /// Throws InputError.
  std::optional<double> read(const LogEntry& entry, bool is_wide, Auditor& auditor);
  [[nodiscard]] long long skipped() const { return skipped_.rows.rows; }
  void explain(Remarks& remarks) const;

 private:
  struct Examples {
    RowTally rows;
    std::string text;
  };

  [[nodiscard]] std::optional<double> stand_in(const std::string& text) const;

  const TableRecipe& recipe_;
  std::map<std::string, double> read_as_;  ///< By the cell's text, in lower case.
  Examples skipped_;
  Examples unknown_;
};

}  // namespace waystop
