#pragma once

#include "input/init/guess.h"
#include "input/init/preview.h"

namespace waystop {

/// What `[estimate]` must say for a table of places to give demand with no log.
Guesses guess_estimate(const Preview& places);

}  // namespace waystop
