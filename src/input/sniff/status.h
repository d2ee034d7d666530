#pragma once

#include "input/sniff/sniffer.h"

namespace waystop {

/// Gives the recipe `except`, and `only`, for rows that are cancelled. Reads the whole table.
void sniff_status(Sniffer& sheet);

}  // namespace waystop
