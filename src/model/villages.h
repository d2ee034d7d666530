#pragma once

#include <span>

#include "waystop/problem.h"

namespace waystop {

/// The sites in the same village as `first`, in order. `names` has each site's village. Sites that
/// share its name, but lie far from all the rest of it, are in a namesake.
std::vector<int> village_of(int first, std::span<const std::string> names,
                            const std::vector<Site>& sites);

/// By site: the nearest other village, if its own has a namesake, and otherwise nothing.
std::vector<std::string> neighbours_of_namesakes(std::span<const std::string> names,
                                                 const std::vector<Site>& sites);

}  // namespace waystop
