#pragma once

#include "input/assemble/settings.h"
#include "input/assemble/stops.h"

namespace waystop {

/// Reads `[rules]`, and what `[fleet]` says of sites and times. `areas` are the sites' own, or
/// empty. Throws InputError.
void read_project_rules(const Settings& settings, const std::optional<Round>& round,
                        std::span<const std::string> areas, Problem& problem);

}  // namespace waystop
