#pragma once

#include "search/worker.h"

namespace waystop {

/// The search under the goal service. With the time that is left it then looks for a plan that
/// serves as well for less. None if no plan obeys the rules. It leaves `instance` as it was.
std::optional<Solution> most_service(Instance& instance, const SolveOptions& options,
                                     const Stop& stop);

}  // namespace waystop
