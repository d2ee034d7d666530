#pragma once

#include "input/sniff/sniffer.h"

namespace waystop {

/// Completes the recipe of a timetable. Throws InputError.
void sniff_timetable(TableRecipe& recipe, std::span<const Site> sites);

/// Whether a plan's table has a row for each unit and period, and is no timetable. If so, completes
/// the recipe. Without a calendar, it can be nothing else.
bool sniff_schedule(TableRecipe& recipe, const Problem& problem, bool has_calendar);

}  // namespace waystop
