#pragma once

#include "input/place_matcher.h"
#include "input/project/coordinates.h"
#include "input/timetable/stop_table.h"

namespace waystop {

/// Finds the site of each row of a timetable. Many villages have a Village Hall, so where the name
/// does not tell, the row's other cells or its position do.
class StopSites {
 public:
  /// Throws InputError if no column names the stops.
  StopSites(StopTable& stops, std::span<const Site> sites);

  [[nodiscard]] bool is_empty(const Row& row) const {
    return row.text(name_).empty() && !position(row);
  }
  /// Throws InputError if no site fits.
  int of(const Row& row);
  void explain(Remarks& remarks) const;

 private:
  void choose_column(const StopTable& stops);
  [[nodiscard]] std::optional<LatLon> position(const Row& row) const;
  /// Within a short walk, among the sites whose ids begin so.
  [[nodiscard]] std::optional<int> nearest(const Row& row, std::string_view beginning) const;
  std::optional<int> with_another_cell(const Row& row);

  std::span<const Site> sites_;
  PlaceMatcher matcher_;
  std::optional<Coordinates> coordinates_;
  std::vector<int> others_;
  int name_ = kNoColumn;
  std::vector<std::string> by_position_;
};

}  // namespace waystop
