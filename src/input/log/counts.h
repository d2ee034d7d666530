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

  /// Whether the count runs on from row to row, whatever the place.
  [[nodiscard]] bool runs_down_the_rows() const;
  /// For such a count, in the order of the rows.
  double rise_to(double total);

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
  struct {
    double first = 0;
    double last = 0;
    double rows = 0;
    double rises = 0;
    bool fell = false;
    std::uint64_t first_place = 0;
    bool has_other_places = false;
  } run_;
  std::optional<double> reached_;
  Examples skipped_;
  Examples unknown_;
};

}  // namespace waystop
