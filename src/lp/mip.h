// Solves a mixed-integer program. Its source file is the only one that knows CBC.
#pragma once

#include "lp/program.h"
#include "support/stop.h"

namespace waystop {

struct MipResult {
  bool finished = false;       ///< Within the gap asked for. Otherwise it was stopped.
  std::vector<double> values;  ///< Of the best solution; empty if none was found.
  double bound = -kInfinity;   ///< Proven, to CBC's tolerances, even if it was stopped.
};

/// Minimises the columns' costs plus `objective`, to a relative `gap`. The program must be feasible
/// and bounded.
MipResult minimise(const Program& program, const Linear& objective, double gap, const Stop& stop);

}  // namespace waystop
