#pragma once

#include "input/decode/recipe.h"

namespace waystop {

/// Gives the recipe its separator and its header, and returns the first rows below that. Throws
/// InputError if the table is empty, or has no header.
std::vector<std::vector<std::string>> sniff_header(TableRecipe& recipe);

}  // namespace waystop
