#pragma once

#include "input/formats/rows.h"
#include "input/formats/text_reader.h"

namespace waystop {

/// Streams the rows, in constant memory.
Dialect read_csv(TextReader& reader, char separator, const RowVisitor& visit);

}  // namespace waystop
