#include "bounds/lagrangian/window_split.h"

#include "model/limits.h"
#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {
namespace {

Demand demand_in(const DemandData& data, int window) {
  const auto row_of = [&](const Matrix<double>& matrix) {
    Matrix<double> row(1, matrix.columns());
    std::ranges::copy(matrix[window], row[0].begin());
    return row;
  };
  const auto& [low, high, mean, mad] = data.summary();
  Demand demand{{}, row_of(low), row_of(high), row_of(mean), row_of(mad)};
  for (const Matrix<double>& sample : data.samples()) demand.samples.push_back(row_of(sample));
  return demand;
}

Domain domain_in(const Instance& instance, int window, int units) {
  const int periods = instance.window;
  Domain domain{Counts(1, instance.sites()), Counts(1, instance.sites()), units * periods,
                units * periods};
  for (int t = window * periods; t < (window + 1) * periods; ++t) {
    for (int j = 0; j < instance.sites(); ++j) {
      domain.lower[0][j] += instance.domain.lower[t][j];
      domain.upper[0][j] += std::min(units, instance.domain.upper[t][j]);
    }
  }
  return domain;
}

/// `demand` must outlive it.
Instance window_alone(const Instance& whole, int window, const Demand& demand,
                      std::span<const double> fees, int units) {
  using enum Feature;
  return {.types = {{"", whole.service_costs.capacity, 0}},
          .barred = Matrix<char>(1, whole.sites()),
          .fees = {fees.begin(), fees.end()},
          .travel = Travel(1, whole.travel.lost()),
          .domain = domain_in(whole, window, units),
          .service_costs = {whole.service_costs.access, whole.service_costs.unmet,
                            whole.service_costs.capacity},
          .demand = DemandData(demand),
          .model = whole.model,
          .places = whole.places,
          .uses = {{kAccessLimits}, {kPriorities}, {kFees}, {kCountBounds}, {kLeastFleet}}};
}

}  // namespace

bool windows_split(const Instance& instance, const DemandModel& model, int units) {
  return instance.types.size() == 1 && !model.adaptive() && instance.buildings.empty() &&
         units * instance.window <= kMaxUnits;
}

SplitBound solve_windows(const SearchContext& context, const WindowFees& split, int units,
                         double gap, Effort effort, double bytes) {
  const Instance& instance = context.instance;
  const SolveOptions options{.gap = gap, .threads = 1, .memory_limit = bytes / thread_count()};
  std::vector<double> bounds = split.floors;
  Matrix<double> counts(instance.periods(), instance.sites());
  parallel_for(instance.windows(), kInfinity, [&](int window) {
    if (context.stop.due()) return;
    const Demand demand = demand_in(instance.demand, window);
    const std::optional<Solution> solution =
        solve_subproblem(window_alone(instance, window, demand, split.fees[window], units), options,
                         context.stop, effort);
    bounds[window] = std::max(bounds[window], solution ? solution->lower_bound : kInfinity);
    if (!solution) return;
    for (const Promise& stop : stops_of(solution->plan))
      counts[window * instance.window][stop.site] = stop.units;
  });
  return {split.routes.at({units}) + sum(bounds), {{units}, {std::move(counts)}}};
}

}  // namespace waystop
