#pragma once

#include "input/table/rows.h"
#include "input/text_reader.h"

namespace waystop {

/// The separator that divides the first lines of `text` most evenly.
char find_separator(std::string_view text);

/// Streams the rows of `start` and then of the rest of `reader`, in constant memory.
Dialect read_csv(std::string_view start, TextReader& reader, char separator,
                 const RowVisitor& visit);

}  // namespace waystop
