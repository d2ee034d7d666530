#pragma once

#include "input/decode/place_matcher.h"
#include "input/sniff/sniffer.h"

namespace waystop {

/// Turns the recipes of a log's files into one for each sheet that belongs to it, with its columns.
/// Without `customers`, the log must have coordinates. Returns whether sheets were joined that the
/// settings did not list. Throws InputError.
bool sniff_log_columns(std::vector<TableRecipe>& parts, PlaceMatcher* customers);

/// Two sheets could each be the whole log.
[[noreturn]] void refuse_rival_sheets(const TableRecipe& one, const TableRecipe& other);

}  // namespace waystop
