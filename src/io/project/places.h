#pragma once

#include "io/project/table.h"
#include "waystop/files.h"

namespace waystop {

/// Fills in the problem's customers and sites from a table of places.
void read_places(const TableFile& file, Input& input);

}  // namespace waystop
