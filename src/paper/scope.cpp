#include "paper/scope.h"

#include <cmath>

#include "model/demand_summary.h"
#include "model/limits.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::paper {
namespace {

constexpr double kMostEntries = 1e7;
constexpr int kMostSites = 300;

/// The paper applies travel times to every pair of a unit's stops, and waystop to consecutive ones.
void check_no_short_cuts(const Problem& problem) {
  const Matrix<double>& tau = problem.travel_periods;
  for (int j = 0; j < tau.rows(); ++j) {
    for (int by = 0; by < tau.rows(); ++by) {
      for (int k = 0; k < tau.rows(); ++k) {
        if (k == j || by == j || by == k || tau[j][k] <= tau[j][by] + 1 + tau[by][k]) continue;
        refuse(
            "the paper's method does not model travel_periods in which {} to {} is quicker by way "
            "of a stop at {}; shorten that move, or use --method exact",
            quote(problem.sites[j].id), quote(problem.sites[k].id), quote(problem.sites[by].id));
      }
    }
  }
}

}  // namespace

void check_scope(const Problem& problem) {
  const auto any = [](const auto& items, auto test) { return std::ranges::any_of(items, test); };
  const std::vector<std::pair<bool, std::string_view>> rules = {
      {problem.rules.travel_limit.has_value(), "rules.travel_limit"},
      {problem.rules.depot.has_value(), "rules.depot"},
      {!problem.rules.promised.empty(), "rules.promised"},
      {problem.fleet.min_units > 0, "a given or least fleet size"},
      {problem.costs.per_km > 0, "costs.per_km"},
      {sum(problem.closed_after) > 0, "closed hours between periods"},
      {any(problem.sites, [](const Site& site) { return site.fee > 0; }), "a site's fee"},
      {any(problem.sites, [](const Site& site) { return site.max_units.has_value(); }),
       "a site's max_units"},
      {any(problem.sites,
           [](const Site& site) { return std::ranges::count(site.open, false) > 0; }),
       "a site's opening hours"},
      {any(problem.customers, [](const Customer& one) { return one.priority != 1; }),
       "a place's priority"},
      {any(problem.travel_periods.cells(), [](double time) { return time != std::floor(time); }),
       "travel_periods that are not whole"}};
  for (const auto& [present, rule] : rules) {
    if (present)
      refuse("the paper's method does not model {}; drop that, or use --method exact", rule);
  }
  if (problem.site_count() > kMostSites) {
    refuse("the paper's method takes up to {} sites; use --method exact", kMostSites);
  }
  check_no_short_cuts(problem);
}

int units_for_peak(const Problem& problem) {
  const double peak = peak_demand(summarise(problem.demand));
  const double units = problem.fleet.capacity > 0 ? std::ceil(peak / problem.fleet.capacity) : 0;
  return static_cast<int>(std::min<double>(units, problem.fleet.max_units.value_or(kMaxUnits)));
}

int units_to_model(const Problem& problem, const Model& model, double known_cost) {
  const double sites = problem.site_count();
  // With that many parked at every site, no other unit could help.
  double units = std::min<double>(sites * units_for_peak(problem),
                                  problem.fleet.max_units.value_or(kMaxUnits));
  if (problem.fleet.unit_cost > 0) {
    units = std::min(units, std::floor(known_cost / problem.fleet.unit_cost + 1e-9));
  }
  const double periods = problem.period_count();
  double entries = 0;
  for (const double time : problem.travel_periods.cells()) {
    entries += units * (periods * std::min(time, periods) + 1 + 4 * periods / sites);
  }
  if (model.name == ModelName::kSaa) {
    entries += 3 * periods * sites * problem.customer_count() * problem.sample_count();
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
