#pragma once

#include <filesystem>

#include "waystop/plan.h"

namespace waystop {

/// Reads a table with a row for each unit and period, as `schedule.csv` is after any editing. A
/// unit is not serving where its site is blank, or it has no row.
Plan read_schedule(const std::filesystem::path& path, const Problem& problem);

}  // namespace waystop
