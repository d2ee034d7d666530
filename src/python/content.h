// Dictionaries with the keys of a problem file or a plan file, read as those files are but from
// memory. Only plain values may be in them, and NumPy arrays where a file has a matrix.
#pragma once

#include "app/project.h"
#include "python/bridge.h"

namespace waystop::python {

/// Not yet validated.
Problem problem_in(nb::handle content);
app::GivenPlan plan_in(nb::handle content, const Problem& problem, const std::string& source);

}  // namespace waystop::python
