#include "analysis/simulator.h"

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {

void check_simulation(const Simulation& simulation) {
  constexpr int kMostDraws = 10'000'000;
  if (simulation.draws < 1 || simulation.draws > kMostDraws) {
    refuse("draws is {}; use 1 to {}", simulation.draws, grouped(kMostDraws));
  }
  if (!(simulation.stretch >= 0 && simulation.stretch <= 100)) {
    refuse("the stretch is {}; use a share from 0 to 100, such as 0.25", simulation.stretch);
  }
  if (!(simulation.correlation >= 0 && simulation.correlation <= 1)) {
    refuse("the correlation is {}; use a number from 0 to 1", simulation.correlation);
  }
}

Simulator::Simulator(const DemandSummary& summary, const Simulation& simulation, std::uint64_t seed,
                     int period)
    : summary_(summary),
      simulation_(simulation),
      period_(period),
      common_(seed),
      own_(seed, period + 1),
      demand_(summary.mean.columns()) {}

std::span<const double> Simulator::next() {
  const double shared = std::sqrt(simulation_.correlation) * common_.normal();
  for (int i = 0; i < length(demand_); ++i) {
    const double low = std::max(0.0, 1 - simulation_.stretch) * summary_.low[period_][i];
    const double high = (1 + simulation_.stretch) * summary_.high[period_][i];
    const double normal = shared + std::sqrt(1 - simulation_.correlation) * own_.normal();
    const double drawn = simulation_.shape == Simulation::Shape::kUniform
                             ? low + (high - low) * std::erfc(-normal / std::numbers::sqrt2) / 2
                             : summary_.mean[period_][i] * lognormal_factor(normal);
    demand_[i] = std::clamp(drawn, low, high);
  }
  return demand_;
}

}  // namespace waystop
