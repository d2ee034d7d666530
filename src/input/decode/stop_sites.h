#pragma once

#include "input/decode/coordinates.h"
#include "input/decode/place_matcher.h"

namespace waystop {

/// Finds the site of each row of a timetable. Many villages have a Village Hall, so where the name
/// does not tell, the row's village or its position does.
class StopSites {
 public:
  StopSites(const TableRecipe& recipe, std::span<const Site> sites)
      : recipe_(recipe), sites_(sites) {}

  [[nodiscard]] bool is_empty(const Row& row) const {
    return row.text(name_).empty() && row.text(area_).empty() && !position(row);
  }
  /// Whether the table has coordinates, but not in this row.
  [[nodiscard]] bool lacks_position(const Row& row) const {
    return coordinates_.found() && !position(row);
  }
  std::optional<int> find(const Row& row);
  [[noreturn]] void refuse_row(const Row& row) const;
  void explain(Remarks& remarks) const;

 private:
  [[nodiscard]] std::optional<LatLon> position(const Row& row) const;
  /// Within a short walk, among the sites whose ids begin so.
  [[nodiscard]] std::optional<int> nearest(LatLon at, std::string_view beginning) const;

  const TableRecipe& recipe_;
  std::span<const Site> sites_;
  PlaceMatcher matcher_{sites_, true};
  Coordinates coordinates_{recipe_};
  int name_ = recipe_.column("stop");
  int area_ = recipe_.column("area");
  std::vector<std::string> by_position_;
};

}  // namespace waystop
