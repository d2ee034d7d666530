#pragma once

#include "input/log/log_entry.h"
#include "input/log/log_settings.h"
#include "input/table/number_format.h"

namespace waystop {

/// Reads the counts of one table, and deals with cells such as "-2", "<5" and "n/a".
class Counts {
 public:
  Counts(const Table& table, const LogSettings& settings) : settings_(settings), numbers_(table) {}

  NumberFormat& numbers() { return numbers_; }
  /// Every entry must be seen before any is read. Returns its count as far as that is known yet.
  double see(const LogEntry& entry);
  /// None for an entry to leave out. Negative only for a correction. Throws InputError.
  std::optional<double> read(const LogEntry& entry);

  [[nodiscard]] long long skipped() const { return skipped_.rows.rows; }
  void explain(Remarks& remarks) const;

 private:
  struct Examples {
    RowTally rows;
    std::string text;

    void add(const LogEntry& entry);
  };

  [[nodiscard]] std::optional<double> stand_in(const std::string& text) const;
  [[nodiscard]] std::string cure_for(const std::string& text) const;

  const LogSettings& settings_;
  NumberFormat numbers_;
  Examples skipped_;
  Examples unknown_;
};

}  // namespace waystop
