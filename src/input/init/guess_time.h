#pragma once

#include "input/init/guess.h"
#include "input/init/preview.h"

namespace waystop {

/// A bare number could be a date, but is more often a code or a count.
bool looks_like_date(const std::string& text);
std::vector<int> columns_of_dates(const Preview& sheet);

/// The column that says when the demand was, or kNoColumn. Names it, if a reader would miss it.
int guess_time(const Preview& log, Guesses& guesses);

}  // namespace waystop
