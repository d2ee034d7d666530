#pragma once

#include "input/formats/rows.h"
#include "model/geography.h"

namespace waystop {

/// Gives a header, as row 0, and then a row for each feature: its `lat` and `lon`, its `id` if it
/// has one, and its properties. An area stands at its centroid. A plain list of records is read
/// alike.
Dialect read_features(const TableFile& file, const RowVisitor& visit);

/// Every ring of an area, and every line, in degrees. Points have none.
std::vector<std::vector<LatLon>> read_outlines(const TableFile& file);

}  // namespace waystop
