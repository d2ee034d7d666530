#pragma once

#include "input/decode/place_matcher.h"
#include "input/sniff/sniffer.h"

namespace waystop {

/// Completes the recipe of a table of road times or distances. Throws InputError.
void sniff_roads(TableRecipe& recipe, PlaceMatcher places);

}  // namespace waystop
