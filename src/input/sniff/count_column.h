#pragma once

#include "input/sniff/sniffer.h"

namespace waystop {

/// Gives a log's recipe `count`, or `across` for columns that divide a row's time. Its place and
/// its time are settled.
void sniff_count(Sniffer& log);

}  // namespace waystop
