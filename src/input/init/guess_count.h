#pragma once

#include "input/init/guess.h"
#include "input/init/preview.h"

namespace waystop {

/// Tells which column holds the counts, if any does, and whether it is a running total. Either of
/// the other two columns may be kNoColumn.
void guess_count(const Preview& log, int place, int time, Guesses& guesses);

}  // namespace waystop
