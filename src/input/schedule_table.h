#pragma once

#include <filesystem>

#include "waystop/files.h"

namespace waystop {

/// Reads a table with a row for each unit and period, as `schedule.csv` is after any editing. A
/// unit is not serving where its site is blank, or it has no row.
Plan read_schedule(const std::filesystem::path& path, const Problem& problem);

/// The same, or a timetable of days and times, whichever the table is.
Plan read_schedule_or_timetable(const std::filesystem::path& path, const Input& input,
                                std::vector<std::string>& warnings);

}  // namespace waystop
