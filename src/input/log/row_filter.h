#pragma once

#include "input/log/log_settings.h"
#include "input/table/row_tally.h"
#include "input/table/table.h"

namespace waystop {

/// Applies the setting `only`, and without it looks out for rows that were cancelled.
class RowFilter {
 public:
  /// Throws InputError if a column is missing.
  RowFilter(Table& table, const LogSettings& settings);

  bool passes(const Row& row, RowMark mark);
  /// Before another pass over the rows.
  void restart() { cancelled_ = {}; }
  void explain(Remarks& remarks) const;

 private:
  const Table& table_;
  std::vector<std::pair<int, const std::set<std::string>*>> wanted_;
  int status_ = kNoColumn;
  RowTally cancelled_;
};

}  // namespace waystop
