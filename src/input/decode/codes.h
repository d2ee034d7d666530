#pragma once

#include <map>
#include <set>

#include "input/decode/coordinates.h"

namespace waystop {

/// The positions that a table gives to the `wanted` codes, as `map::code_key` spells them. The
/// table may be a whole country's. Throws InputError.
std::map<std::string, std::vector<LatLon>> decode_codes(const TableRecipe& recipe,
                                                        const std::set<std::string>& wanted);

}  // namespace waystop
