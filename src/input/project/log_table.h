#pragma once

#include "input/place_matcher.h"
#include "input/table/number_format.h"
#include "input/table/table.h"
#include "model/geography.h"

namespace waystop {

Column place_column();
Column time_column();
Column date_column();
Column count_column();

/// A demand log of any shape, as a stream of amounts at places and times.
class LogTable {
 public:
  enum class Shape { kRowPerPlace, kRowPerPoint, kColumnPerPlace, kColumnPerTime };

  struct Entry {
    const Row& row;
    WrittenTime time;
    std::string_view time_text;
    const std::string* place = nullptr;  ///< Null where there is a point instead.
    LatLon point;
    int count_column = kNoColumn;  ///< Without one, the entry is one visit.
  };
  using Visit = std::function<void(const Entry&)>;
  /// Takes a row that has no entry, and why, such as "with no time".
  using Skip = std::function<void(const Row&, std::string_view)>;

  /// Without `customers`, the log must have coordinates.
  LogTable(const TableFile& file, PlaceMatcher* customers);
  /// The keys of the columns that `header` needs to head a log.
  static std::vector<std::string> lacks(const Header& header, PlaceMatcher* customers);

  [[nodiscard]] const Table& table() const { return table_; }
  [[nodiscard]] Shape shape() const { return shape_; }
  [[nodiscard]] bool is_wide() const { return !wide_.empty(); }
  [[nodiscard]] bool has_counts() const { return is_wide() || count_ != kNoColumn; }

  /// With `numbers`, shows it every number on the way.
  void for_each_entry(const Visit& visit, const Skip& skip, NumberFormat* numbers = nullptr);
  void explain(Remarks& remarks) const;

 private:
  void use_wide_columns();
  [[nodiscard]] std::optional<WrittenTime> time_of(const Row& row, std::string_view& text) const;
  [[nodiscard]] std::string_view take(const Row& row, const Visit& visit) const;

  PlaceMatcher* customers_;
  Table table_;
  Shape shape_;
  int place_ = kNoColumn;
  int lat_ = kNoColumn;
  int lon_ = kNoColumn;
  int time_ = kNoColumn;
  int date_ = kNoColumn;
  int count_ = kNoColumn;
  std::vector<int> wide_;  ///< The columns that each stand for a place or a time.
  std::vector<WrittenTime> wide_times_;
};

}  // namespace waystop
