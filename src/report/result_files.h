#pragma once

#include "output/sheet.h"
#include "waystop/report.h"

namespace waystop {

inline constexpr std::string_view kCalendarFolder = "calendars";

/// Each as a CSV file of its name.
void add_tables(ResultFiles& files, const std::vector<Sheet>& sheets);

}  // namespace waystop
