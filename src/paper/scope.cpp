#include "paper/scope.h"

#include <cmath>

#include "model/limits.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::paper {
namespace {

constexpr double kMostEntries = 1e7;
constexpr int kMostSites = 300;

/// The paper applies travel times to every pair of a unit's stops, and waystop to consecutive ones.
void check_no_short_cuts(const Instance& instance) {
  const Matrix<double>& tau = instance.travel.lost();
  for (int j = 0; j < tau.rows(); ++j) {
    for (int by = 0; by < tau.rows(); ++by) {
      for (int k = 0; k < tau.rows(); ++k) {
        if (k == j || by == j || by == k || tau[j][k] <= tau[j][by] + 1 + tau[by][k]) continue;
        refuse(
            "the paper's method does not model travel_periods in which {} to {} is quicker by way "
            "of a stop at {}; shorten that move, or use --method exact",
            quote(instance.places[j].id), quote(instance.places[k].id),
            quote(instance.places[by].id));
      }
    }
  }
}

}  // namespace

void check_scope(const Instance& instance) {
  instance.require_only({}, "the paper's method", "drop that, or use --method exact");
  const auto is_whole = [](double time) { return time == std::floor(time); };
  if (!std::ranges::all_of(instance.travel.lost().cells(), is_whole)) {
    refuse(
        "the paper's method does not model travel_periods that are not whole; round them up, or "
        "use --method exact");
  }
  if (instance.sites() > kMostSites) {
    refuse("the paper's method takes up to {} sites; use --method exact", kMostSites);
  }
  check_no_short_cuts(instance);
}

int units_for_peak(const Instance& instance) {
  const double peak = peak_demand(instance.demand.summary());
  const double units =
      instance.service_costs.capacity > 0 ? std::ceil(peak / instance.service_costs.capacity) : 0;
  return static_cast<int>(std::min<double>(units, std::min(instance.domain.max_units, kMaxUnits)));
}

int units_to_model(const Instance& instance, double known_cost) {
  const double sites = instance.sites();
  // With that many parked at every site, no other unit could help.
  double units = std::min<double>(sites * units_for_peak(instance),
                                  std::min(instance.domain.max_units, kMaxUnits));
  if (instance.unit_cost() > 0) {
    units = std::min(units, std::floor(known_cost / instance.unit_cost() + 1e-9));
  }
  const double periods = instance.periods();
  double entries = 0;
  for (const double time : instance.travel.lost().cells()) {
    entries += units * (periods * std::min(time, periods) + 1 + 4 * periods / sites);
  }
  if (instance.model.name == ModelName::kSaa) {
    entries += 3 * periods * sites * instance.customers() * instance.demand.sample_count();
  }
  if (entries > kMostEntries) {
    refuse(
        "the paper's program would have about {} entries, and the limit is {}; lower "
        "fleet.max_units, or use --method exact",
        grouped(entries), grouped(kMostEntries));
  }
  return static_cast<int>(units);
}

}  // namespace waystop::paper
