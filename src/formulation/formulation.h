#pragma once

#include "instance/instance.h"
#include "lp/program.h"

namespace waystop {

/// Throws InputError, naming the rule, if the instance has a feature that the programs here lack.
void require_formulable(const Instance& instance, std::string_view consumer);

/// The whole instance as one program with the same optimum, for `saa` and `mad` with any CVaR
/// weight. docs/export.md describes it. Throws InputError for `wasserstein` or if it is too large.
Program formulate(const Instance& instance);

}  // namespace waystop
