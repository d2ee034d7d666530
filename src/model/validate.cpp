#include "model/validate.h"

#include <cmath>
#include <string_view>
#include <unordered_map>

#include "model/checks.h"
#include "model/demand_summary.h"
#include "model/unit_types.h"
#include "support/numbers.h"

namespace waystop {
namespace {

void check_coordinates(const Place& place, const std::string& key) {
  if (place.x.has_value() != place.y.has_value()) refuse("{} needs both x and y, or neither", key);
  if (place.lat.has_value() != place.lon.has_value()) {
    refuse("{} needs both lat and lon, or neither", key);
  }
  if (!std::isfinite(place.x.value_or(0) + place.y.value_or(0))) {
    refuse("{} needs finite numbers for x and y", key);
  }
  if (!(std::abs(place.lat.value_or(0)) <= 90) || !(std::abs(place.lon.value_or(0)) <= 180)) {
    refuse("{} has lat {} and lon {}; use degrees, lat from -90 to 90 and lon from -180 to 180",
           key, *place.lat, *place.lon);
  }
}

template <typename Places>
void check_places(const Places& places, std::string_view key) {
  if (places.empty()) refuse("{} is empty; list at least one place", key);
  std::unordered_map<std::string_view, int> first_use;
  for (int at = 0; at < length(places); ++at) {
    const Place& place = places[at];
    if (place.id.empty()) refuse("{}[{}].id is empty; give each place an id", key, at);
    if (const auto [earlier, fresh] = first_use.emplace(place.id, at); !fresh) {
      refuse("{0}[{1}] repeats the id {2} of {0}[{3}]; give each place its own id", key, at,
             quote(place.id), earlier->second);
    }
    check_coordinates(place, fmt::format("{}[{}] ({})", key, at, quote(place.id)));
  }
}

void check_travel(const Problem& problem) {
  const int sites = problem.site_count();
  check_matrix(problem.distance, {problem.customer_count(), sites, "[customer][site]", true},
               "distance");
  check_matrix(problem.travel_periods, Shape::between_sites(problem), "travel_periods");
  for (int j = 0; j < sites; ++j) {
    if (problem.travel_periods[j][j] != 0) {
      refuse("travel_periods[{0}][{0}] must be 0: staying at a site loses no time", j);
    }
    for (int k = 0; k < sites && problem.closed_after.empty(); ++k) {
      const double lost = problem.travel_periods[j][k];
      if (lost != std::ceil(lost)) {
        refuse("travel_periods[{}][{}] is {}; round it up to whole periods", j, k, lost);
      }
    }
  }
}

void check_prices(const Problem& problem) {
  check_amount(problem.costs.access, "costs.access");
  check_amount(problem.costs.unmet, "costs.unmet");
  check_amount(problem.costs.moving, "costs.moving");
}

void check_demand_shapes(const Problem& problem) {
  const Demand& demand = problem.demand;
  const Shape shape = Shape::of_demand(problem);
  for (int s = 0; s < problem.sample_count(); ++s) {
    check_matrix(demand.samples[s], shape, fmt::format("demand.samples[{}]", s));
  }
  if (!demand.dates.empty() &&
      (demand.dates.size() != demand.samples.size() || !std::ranges::is_sorted(demand.dates))) {
    refuse("demand.dates needs one date such as 2016-01-04 for each sample, earliest first");
  }
  const auto check_optional = [&](const Matrix<double>& matrix, std::string_view key) {
    if (!matrix.empty()) {
      check_matrix(matrix, shape, key);
    } else if (demand.samples.empty()) {
      refuse("{} is missing; give demand.samples, or all of low, high, mean and mad", key);
    }
  };
  check_optional(demand.low, "demand.low");
  check_optional(demand.high, "demand.high");
  check_optional(demand.mean, "demand.mean");
  check_optional(demand.mad, "demand.mad");
}

void check_inside_box(const Problem& problem, const DemandSummary& box,
                      const Matrix<double>& values, std::string_view key) {
  for (int t = 0; t < values.rows(); ++t) {
    for (int i = 0; i < values.columns(); ++i) {
      const double value = values[t][i];
      if (value >= box.low[t][i] && value <= box.high[t][i]) continue;
      const bool below = value < box.low[t][i];
      refuse("{}[{}][{}] (period {}, customer {}) is {}, {} {}; correct it or widen demand.{}", key,
             t, i, quote(problem.periods[t * problem.demand.window]),
             quote(problem.customers[i].id), value,
             below ? "below the low of" : "above the high of",
             below ? box.low[t][i] : box.high[t][i], below ? "low" : "high");
    }
  }
}

}  // namespace

void check_size(long long periods, long long customers, long long sites, long long samples,
                int window) {
  check_count(periods, kMaxPeriods, "periods");
  check_count(customers, kMaxPlaces, "customers");
  check_count(sites, kMaxPlaces, "sites");
  check_count(samples, kMaxSamples, "samples");
  if (static_cast<double>(periods * std::max(customers, sites)) > kMaxCells) {
    refuse({.code = "too-large"},
           "{} x {} is past the limit of {}; use longer periods or fewer places",
           counted(periods, "period"), counted(std::max(customers, sites), "place"),
           grouped(kMaxCells));
  }
  const long long windows = periods / std::max(1, window);
  if (static_cast<double>(samples * windows * customers) > kMaxDemandValues) {
    refuse({.code = "too-large"},
           "{} x {} x {} is past the limit of {} demand values; use fewer samples",
           counted(samples, "sample"), counted(windows, window > 1 ? "window" : "period"),
           counted(customers, "customer"), grouped(kMaxDemandValues));
  }
}

void validate_places_and_costs(const Problem& problem) {
  check_size(problem.period_count(), problem.customer_count(), problem.site_count(),
             problem.sample_count(), problem.demand.window);
  if (problem.periods.empty()) refuse("periods is empty; name at least one period");
  check_places(problem.customers, "customers");
  check_places(problem.sites, "sites");
  for (int i = 0; i < problem.customer_count(); ++i) {
    if (const std::optional<double> guess = problem.customers[i].guess)
      check_amount(*guess, fmt::format("customers[{}].guess", i));
  }
  check_prices(problem);
  check_travel(problem);
}

void validate_demand(const Problem& problem) {
  check_demand_shapes(problem);
  const DemandSummary summary = summarise(problem.demand);
  for (int s = 0; s < problem.sample_count(); ++s) {
    check_inside_box(problem, summary, problem.demand.samples[s],
                     fmt::format("demand.samples[{}]", s));
  }
  check_inside_box(problem, summary, summary.mean, "demand.mean");
  const double capacity = largest_capacity(problem.fleet);
  const double needed = peak_demand(summary) / (capacity * problem.demand.window);
  if (needed > kMaxUnits && problem.fleet.max_units.value_or(kMaxUnits + 1) > kMaxUnits) {
    refuse(bad_value("fleet.capacity"),
           "at a fleet.capacity of {:g} the busiest period needs {:g} units, and the limit is {}; "
           "check the capacity, or set fleet.max_units",
           capacity, std::ceil(needed), grouped(kMaxUnits));
  }
}

}  // namespace waystop
