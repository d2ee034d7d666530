#pragma once

#include "input/sniff/sniffer.h"

namespace waystop {

/// Gives a log's recipe the columns that say when its demand was. With `by_cells`, those count too,
/// and not only the headers. Throws InputError if there are none.
void sniff_time_columns(Sniffer& log, bool by_cells);

/// Whether a header is usual for a time.
bool names_a_time(const Sniffer& sheet);

}  // namespace waystop
