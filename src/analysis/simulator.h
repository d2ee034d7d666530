#pragma once

#include "model/demand_summary.h"
#include "support/random.h"
#include "waystop/score.h"

namespace waystop {

/// Throws InputError if it makes no sense.
void check_simulation(const Simulation& simulation);

/// One period's simulated demand, draw after draw. Periods that share a seed are of the same draws.
class Simulator {
 public:
  /// `summary` must outlive this.
  Simulator(const DemandSummary& summary, const Simulation& simulation, std::uint64_t seed,
            int period);

  /// Valid until the next call.
  std::span<const double> next();

 private:
  const DemandSummary& summary_;
  Simulation simulation_;
  int period_;
  Random common_;
  Random own_;
  std::vector<double> demand_;
};

}  // namespace waystop
