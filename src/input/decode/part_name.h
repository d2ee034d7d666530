// What the name of a sheet or a file says of all its rows.
#pragma once

#include "input/decode/place_matcher.h"
#include "input/decode/recipe.h"

namespace waystop {

/// The place in a name such as "Ash" or "visits_Ash_2024". Empty if there is none.
std::string place_in_name(const TableRecipe& part, PlaceMatcher customers);

/// The day, week, month or year at the end of a name such as "Visits Jan 2024".
std::optional<WrittenTime> time_in_name(const TableRecipe& part);

}  // namespace waystop
