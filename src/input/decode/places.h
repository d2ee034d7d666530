#pragma once

#include "demand/estimate.h"
#include "input/calendar/time_grid.h"
#include "input/decode/table.h"
#include "map/matching.h"

namespace waystop {

struct PlaceTable {
  std::vector<Place> places;           ///< All, in the table's order.
  std::vector<map::Clues> clues;       ///< For each of those; empty where it has coordinates.
  std::vector<long long> rows;         ///< Likewise.
  std::vector<PlaceFigures> figures;   ///< By customer.
  std::vector<std::string> areas;      ///< By site: its village, if a column names it.
  std::vector<std::string> addresses;  ///< Likewise.
  std::vector<bool> has_building;      ///< By site.
  bool has_need = false;               ///< The priorities are then in the unit of that column.
  /// Beside a log the figures are seldom needed, so the first that cannot be read is only kept.
  std::optional<Fault> unread_figure;
};

struct PlaceNeeds {
  const TimeGrid* calendar = nullptr;  ///< Without it, no rule that speaks of time is read.
  bool coordinates = true;
  bool figures = false;
  std::optional<double> most_lost;
  bool is_timetable = false;  ///< Its other columns are then read as that.
  bool is_looked_up = false;  ///< A place with no coordinates will be found by its name.
};

bool is_never_open(const Site& site);

/// Fills in the problem's customers and sites, with their rules.
PlaceTable decode_places(const TableRecipe& recipe, const PlaceNeeds& needs, Input& input);

}  // namespace waystop
