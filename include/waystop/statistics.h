// What a search did. Only the times depend on the machine.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace waystop {

/// The best plan and bound at one moment.
struct Progress {
  double seconds = 0;
  int units = 0;
  double objective = 0;
  double lower_bound = 0;
  double gap = 0;
};

struct Phase {
  std::string name;  ///< Such as "Lagrangian dual".
  double seconds = 0;
};

struct Statistics {
  std::int64_t nodes = 0;              ///< Of the branch-and-price trees.
  std::int64_t pricing_nodes = 0;      ///< Of the periods' own trees.
  std::int64_t columns = 0;            ///< Added to the master programs.
  std::int64_t master_iterations = 0;  ///< Master programs solved.
  std::int64_t dual_iterations = 0;    ///< Steps on the Lagrangian dual.
  std::vector<Phase> phases;           ///< Time on the clock.
  std::vector<Progress> history;       ///< Whenever the plan or the bound improved.
  std::string found_by;                ///< The worker that found the plan, or "start".
  std::string proven_by;  ///< And the one that proved the bound. Empty for a bound of 0.
};

}  // namespace waystop
