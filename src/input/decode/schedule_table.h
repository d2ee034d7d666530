#pragma once

#include "input/decode/table.h"

namespace waystop {

/// Reads a table with a row for each unit and period, as `schedule.csv` is after any editing. A
/// unit is not serving where its site is blank, or it has no row.
Plan decode_schedule(const TableRecipe& recipe, const Problem& problem);

}  // namespace waystop
