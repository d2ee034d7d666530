#pragma once

#include "input/project/calendar.h"
#include "input/project/place_figures.h"
#include "input/project/place_ids.h"
#include "input/table/table.h"

namespace waystop {

/// The keys of every column that a table of places may have.
std::vector<std::string> place_column_keys();

/// Fills in the problem's customers and sites, with their rules, and returns all places in the
/// table's order. Without a calendar, sites' hours are not read.
std::vector<Place> read_places(const TableFile& file, const Calendar* calendar,
                               bool needs_coordinates, Input& input,
                               PlaceFigures* figures = nullptr);

}  // namespace waystop
