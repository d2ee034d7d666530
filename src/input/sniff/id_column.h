#pragma once

#include "input/sniff/sniffer.h"

namespace waystop {

/// Gives the recipe of a table of places `id`, `repeats`, and where rows repeat, `area` and
/// `names`. Its coordinates are settled.
void sniff_ids(Sniffer& sheet, bool is_timetable);

}  // namespace waystop
