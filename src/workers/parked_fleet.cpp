#include "workers/parked_fleet.h"

#include "bounds/branch_and_price/worker.h"
#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {
namespace {

Instance without_rules(const Instance& whole, const UnitType& type) {
  using enum Feature;
  const int periods = whole.windows();
  const int most = std::min(whole.domain.max_units, type.max_units.value_or(kAnyNumber));
  Instance plain{.types = {{"", type.capacity * whole.window, whole.money_weight * type.unit_cost}},
                 .barred = Matrix<char>(1, whole.sites()),
                 .fees = std::vector<double>(whole.sites()),
                 .travel = Travel(periods, whole.travel.lost()),
                 .domain = {Counts(periods, whole.sites()),
                            Counts(periods, whole.sites(), kAnyNumber), 0, most},
                 .service_costs = whole.service_costs,
                 .demand = whole.demand,
                 .model = {whole.model.name},
                 .places = whole.places,
                 .uses = {{kAccessLimits}, {kPriorities}}};
  plain.service_costs.capacity = plain.types.front().capacity;
  return plain;
}

}  // namespace

Guide parked_fleet(const SearchContext& context, double bytes) {
  const Instance& instance = context.instance;
  const std::vector<UnitType>& types = instance.types;
  const auto cheapest = std::ranges::min_element(types, {}, [](const UnitType& type) {
    return type.max_units == 0 ? kInfinity : type.unit_cost / type.capacity;
  });
  Stop stop = context.stop;
  const auto until_a_bound = [&](const Progress& progress) {
    if (progress.lower_bound > 0) stop.interrupt();
  };
  const SolveOptions options{
      .threads = thread_count(), .on_progress = until_a_bound, .memory_limit = bytes};
  const Plan plan =
      solve_subproblem(without_rules(instance, *cheapest), options, stop, Effort::kPlansOnly)
          .value()
          .plan;
  Guide guide{FleetMix(types.size()),
              std::vector(types.size(), Matrix<double>(instance.periods(), instance.sites()))};
  const auto type = cheapest - types.begin();
  guide.mix[type] = length(plan.units);
  for (const auto& [site, window, units] : stops_of(plan))
    guide.counts[type][window * instance.window][site] = units * instance.window;
  return guide;
}

}  // namespace waystop
