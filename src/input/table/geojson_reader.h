#pragma once

#include "input/table/rows.h"

namespace waystop {

/// Gives a header, as row 0, and then a row for each feature: its `lat` and `lon`, its `id` if it
/// has one, and its properties. An area stands at its centroid.
Dialect read_features(const TableFile& file, const RowVisitor& visit);

}  // namespace waystop
