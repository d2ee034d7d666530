// Solves a mixed-integer program, on CBC or on HiGHS. Only mip_cbc.cpp and mip_highs.cpp know them.
#pragma once

#include "lp/program.h"
#include "support/stop.h"
#include "waystop/engine.h"

namespace waystop {

struct MipSettings {
  Engine engine = Engine::kCbc;
  double gap = 0;             ///< Relative.
  double cutoff = kInfinity;  ///< Only solutions that cost less are wanted.
};

struct MipResult {
  bool finished = false;       ///< Within the gap, or at the cutoff. Otherwise it was stopped.
  std::vector<double> values;  ///< Of the best solution; empty if none was found.
  double bound = -kInfinity;   ///< Proven, to the engine's tolerances, even if it was stopped.
};

/// Minimises the columns' costs plus `objective`, on one thread. The program must be feasible and
/// bounded.
MipResult minimise(const Program& program, const Linear& objective, const MipSettings& settings,
                   const Stop& stop);

/// CBC or HiGHS. Throws InputError if HiGHS is asked for and cannot be loaded.
Engine engine_for(Engine wanted);

/// Such as "HiGHS 1.15.1".
std::string name_and_version(Engine engine);

}  // namespace waystop
