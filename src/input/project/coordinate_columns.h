// Which columns of a table say where its rows are.
#pragma once

#include "input/table/table.h"

namespace waystop {

Column latitude_column();
Column longitude_column();
/// Both coordinates in one cell.
Column point_column();

struct ColumnPair {
  int north = kNoColumn;
  int east = kNoColumn;
};

/// Headers such as "Stop lat" and "Stop lon", X and Y, or Easting and Northing, which differ only
/// in the axis. Those that speak of degrees come first.
std::vector<ColumnPair> axis_pairs(const Header& header);

bool has_lat_and_lon(const Header& header);
/// In any form that the headers alone can show.
bool has_coordinates(const Header& header);

/// Enough rows to tell what the columns hold. None is wider than the header.
std::vector<std::vector<std::string>> top_rows(const Table& table);
/// The first column whose cells are mostly points, whatever its header.
std::optional<int> column_of_points(std::span<const std::vector<std::string>> rows);

}  // namespace waystop
