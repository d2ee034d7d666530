#pragma once

#include "input/project/coordinate_columns.h"
#include "input/project/stray_places.h"
#include "input/projection.h"
#include "input/table/number_format.h"

namespace waystop {

/// Where a table's rows are: from two columns or one, in degrees or in a projected grid.
class Coordinates {
 public:
  /// Finds the columns, and notes that they are in use. Throws InputError for an unknown grid.
  /// Unless they are `needed`, columns that may not be coordinates at all are left alone.
  explicit Coordinates(Table& table, bool needed = true);

  [[nodiscard]] bool found() const {
    return point_ != kNoColumn || (pair_.north != kNoColumn && pair_.east != kNoColumn);
  }
  [[nodiscard]] bool is_empty(const Row& row) const;
  /// None if the cells are blank. Throws InputError.
  [[nodiscard]] std::optional<LatLon> read(const Row& row) const;
  /// Says what the row's cells should hold.
  [[noreturn]] void refuse_row(const Row& row) const;
  /// Degrees show which decimal mark the table uses.
  void see(const Row& row, NumberFormat& numbers) const;
  void explain(Remarks& remarks) const;

 private:
  using Sample = std::vector<std::vector<std::string>>;

  bool find_columns(Table& table, const Sample& rows);
  void forget();
  void settle(const Sample& rows, bool as_usual, bool needed);
  int guess_grid(std::span<const LatLon> points);
  void settle_order(LatLon middle);
  void compare_with_points(const Sample& rows, LatLon middle);
  /// North and east, in the table's own units.
  [[nodiscard]] std::optional<LatLon> as_written(const Row& row) const;
  [[nodiscard]] std::vector<LatLon> written_in(const Sample& rows) const;
  [[nodiscard]] std::string title() const;

  const Table& table_;
  ColumnPair pair_;
  int point_ = kNoColumn;
  int rival_ = kNoColumn;
  bool east_first_ = false;  ///< In a cell whose notation does not say.
  bool swapped_ = false;
  std::optional<Projection> projection_;
  std::string doubt_;
};

/// From two columns of degrees. None if both cells are blank. Throws InputError.
std::optional<LatLon> read_coordinates(const Row& row, int lat_column, int lon_column);

}  // namespace waystop
