#pragma once

#include <functional>
#include <span>
#include <string>

#include "io/text_reader.h"

namespace waystop {

/// Takes a row's number, counted from 1 as a spreadsheet does, and its trimmed cells.
using RowVisitor = std::function<void(long long, std::span<const std::string>)>;

/// The separator that divides the first lines of `text` most evenly.
char find_separator(std::string_view text);

/// Streams the rows of `start` and then of the rest of `reader`, in constant memory.
void read_csv(std::string_view start, TextReader& reader, char separator, const RowVisitor& visit);

}  // namespace waystop
