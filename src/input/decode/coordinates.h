#pragma once

#include "input/decode/table.h"
#include "model/projection.h"

namespace waystop {

/// Where a table's rows are: from two columns or one, in degrees or in a projected grid.
class Coordinates {
 public:
  /// Throws InputError for an unknown grid.
  explicit Coordinates(const TableRecipe& recipe);

  [[nodiscard]] bool found() const {
    return point_ != kNoColumn || (north_ != kNoColumn && east_ != kNoColumn);
  }
  [[nodiscard]] bool is_empty(const Row& row) const;
  /// North and east in the table's own units, if the cells have them.
  [[nodiscard]] std::optional<LatLon> as_written(const Row& row) const;
  /// None if the cells are blank, or 0 and 0 in a grid. Throws InputError.
  [[nodiscard]] std::optional<LatLon> read(const Row& row) const;
  /// Says what the row's cells should hold.
  [[noreturn]] void refuse_row(const Row& row) const;

 private:
  const TableRecipe* recipe_;
  int point_;
  int north_;
  int east_;
  bool east_first_;  ///< In a cell whose notation does not say.
  bool swapped_;
  std::optional<Projection> projection_;
};

inline bool is_on_earth(LatLon at) { return std::abs(at.lat) <= 90 && std::abs(at.lon) <= 180; }

}  // namespace waystop
