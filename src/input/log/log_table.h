#pragma once

#include "input/log/log_entry.h"
#include "input/log/log_settings.h"
#include "input/log/part_name.h"
#include "input/log/row_filter.h"
#include "input/log/row_times.h"
#include "input/log/wide_columns.h"
#include "input/project/coordinates.h"

namespace waystop {

/// One sheet or file of a demand log, of any shape, as a stream of amounts at places and times.
class LogTable {
 public:
  enum class Shape { kRowPerPlace, kRowPerPoint, kColumnPerPlace, kColumnPerTime, kOnePlace };
  using Visit = std::function<void(const LogEntry&)>;

  /// What a header must have to head such a table.
  static Table::Lacks needs(const PlaceMatcher* customers, const PartName& own);

  /// Without `customers`, the log must have coordinates. It needs no column for what is its `own`.
  LogTable(const TableFile& file, const LogSettings& settings, PlaceMatcher* customers,
           PartName own);
  LogTable(const LogTable&) = delete;
  LogTable& operator=(const LogTable&) = delete;
  ~LogTable() = default;

  [[nodiscard]] const Table& table() const { return table_; }
  [[nodiscard]] Shape shape() const { return shape_; }
  [[nodiscard]] bool is_wide() const { return !wide_.empty(); }
  [[nodiscard]] bool has_counts() const { return !count_columns_.empty(); }
  [[nodiscard]] const std::vector<int>& count_columns() const { return count_columns_; }
  [[nodiscard]] std::string_view time_header() const { return times_.title(); }
  /// What messages call it among the other parts of its log.
  [[nodiscard]] const std::string& name() const { return name_; }
  void set_name(std::string name) { name_ = std::move(name); }

  /// With `numbers`, shows it the coordinates on the way.
  void for_each_entry(const Visit& visit, NumberFormat* numbers = nullptr);
  void explain(Remarks& remarks) const;

 private:
  void find_counts();
  [[nodiscard]] bool describes_columns(const Row& row) const;
  [[nodiscard]] bool has_a_label(const Row& row) const;
  bool begins_block(const Row& row);
  [[nodiscard]] std::string_view find_place(LogEntry& entry);
  [[nodiscard]] std::string_view find_time(LogEntry& entry);
  [[nodiscard]] std::string_view take(const Row& row, const Visit& visit);
  void take_across(LogEntry entry, const Visit& visit) const;
  void explain_other_columns(Remarks& remarks) const;

  const LogSettings& settings_;
  PlaceMatcher* customers_;
  PartName own_;
  Table table_;
  Shape shape_;
  RowTimes times_{table_, own_.time};
  std::optional<Coordinates> coordinates_;
  int place_ = kNoColumn;
  std::vector<int> count_columns_;
  std::vector<WideColumn> wide_;
  std::optional<RowFilter> filter_;
  std::string name_;

  bool at_top_ = true;
  std::vector<WideColumn> block_;  ///< Takes the place of `wide_` below a further row of dates.
  std::string place_above_;
  std::optional<WrittenTime> time_above_;
  std::map<std::string_view, RowTally> left_out_;  ///< By the reason.
};

}  // namespace waystop
