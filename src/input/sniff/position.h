// Which columns say where a table's rows are, and in what units.
#pragma once

#include "input/sniff/sniffer.h"

namespace waystop {

bool has_lat_and_lon(const Sniffer& sheet);

/// One column of points, two of coordinates, or none.
std::vector<int> columns_of_position(const Sniffer& sheet);

/// Gives the recipe its columns, and any `crs`, `east_first` or `swapped`. Unless they are
/// `needed`, columns that may not be coordinates at all are left alone. Throws InputError for an
/// unknown grid.
void sniff_position(Sniffer& sheet, bool needed);

}  // namespace waystop
