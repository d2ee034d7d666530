#pragma once

#include "input/assemble/locator.h"

namespace waystop {

/// Says how the places were found, and asks about each that only the user can settle. If all
/// `must_be_placed`, those questions are an InputError.
void check_locations(std::span<const Location> locations, const TableRecipe& places,
                     bool must_be_placed, Remarks& remarks);

/// Puts each open place at its first candidate, or else at another place.
void place_provisionally(std::span<Location> locations);

}  // namespace waystop
