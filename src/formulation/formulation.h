#pragma once

#include "instance/instance.h"
#include "lp/program.h"

namespace waystop {

/// The whole instance as one program with the same optimum, for `saa` and `mad` with any CVaR
/// weight. docs/export.md describes it. Throws InputError for `wasserstein` or if it is too large.
Program formulate(const Instance& instance);

}  // namespace waystop
