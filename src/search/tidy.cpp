#include "search/tidy.h"

#include <cmath>
#include <utility>

#include "model/geography.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Tidying is cosmetic, and runs after the time limit.
constexpr double kMostPairsToTidy = 3e5;
constexpr int kTidyingPasses = 3;

/// Zero for staying. Any move counts more than its length, so that fewer moves win a tie.
double move_length(const Instance& instance, int from, int to) {
  if (from == to || from == kNotServing || to == kNotServing) return 0;
  const Site& a = instance.places[from];
  const Site& b = instance.places[to];
  if (a.lat && a.lon && b.lat && b.lon) return 1 + km_between(LatLon::of(a), LatLon::of(b));
  return 1 + (a.x && a.y && b.x && b.y ? std::hypot(*a.x - *b.x, *a.y - *b.y) : 0);
}

template <typename Iterator>
int first_stop(Iterator begin, Iterator end) {
  const auto found = std::find_if(begin, end, [](int site) { return site != kNotServing; });
  return found == end ? kNotServing : *found;
}

/// Exchanges two routes from period `t` on, if that is shorter and costs exactly the same.
bool untangle(const Instance& instance, const Travel& travel, std::vector<int>& a,
              std::vector<int>& b, int t) {
  const int from_a = first_stop(a.rend() - t, a.rend());
  const int from_b = first_stop(b.rend() - t, b.rend());
  const int to_a = first_stop(a.begin() + t, a.end());
  const int to_b = first_stop(b.begin() + t, b.end());
  if (move_length(instance, from_a, to_b) + move_length(instance, from_b, to_a) >=
      move_length(instance, from_a, to_a) + move_length(instance, from_b, to_b) - 1e-9) {
    return false;
  }
  const double cost = travel.route_cost(a) + travel.route_cost(b);
  std::swap_ranges(a.begin() + t, a.end(), b.begin() + t);
  if (travel.route_cost(a) + travel.route_cost(b) == cost) return true;
  std::swap_ranges(a.begin() + t, a.end(), b.begin() + t);
  return false;
}

/// Units of a type swap whole shifts, so that a regular stop has the same unit where it can.
void keep_to_own_sites(const Instance& instance, std::vector<Unit>& units) {
  Matrix<char> knows(length(units), instance.sites());
  for (int first = 0; first < instance.periods(); first = instance.travel.shift_end(first)) {
    const Span shift{first, instance.travel.shift_end(first)};
    const auto known = [&](int unit, int route) {
      return std::ranges::count_if(visits_in(units[route].stops, shift), [&](const Visit& visit) {
        return knows[unit][visit.site] != 0;
      });
    };
    for (bool changed = true; std::exchange(changed, false);) {
      for (int a = 0; a < length(units); ++a) {
        for (int b = 0; b < a; ++b) {
          if (units[a].type != units[b].type ||
              known(a, b) + known(b, a) <= known(a, a) + known(b, b))
            continue;
          std::swap_ranges(units[a].stops.begin() + first, units[a].stops.begin() + shift.end,
                           units[b].stops.begin() + first);
          changed = true;
        }
      }
    }
    for (int unit = 0; unit < length(units); ++unit) {
      for (const Visit& visit : visits_in(units[unit].stops, shift)) knows[unit][visit.site] = 1;
    }
  }
}

}  // namespace

Plan tidied(const Instance& instance, Plan plan) {
  std::vector<Unit>& units = plan.units;
  const bool is_small =
      0.5 * length(units) * length(units) * instance.periods() <= kMostPairsToTidy;
  if (is_small && instance.has(Feature::kRepeats)) {
    Plan swapped = plan;
    keep_to_own_sites(instance, swapped.units);
    if (instance.admits(swapped)) plan = std::move(swapped);
  }
  bool changed = is_small && !instance.has_rules_on_visits();
  for (int pass = 0; pass < kTidyingPasses && std::exchange(changed, false); ++pass) {
    for (int t = 1; t < instance.periods(); ++t) {
      for (int a = 0; a < length(units); ++a) {
        for (int b = 0; b < a; ++b) {
          if (units[a].type != units[b].type) continue;
          changed |=
              untangle(instance, instance.travel_of(units[a]), units[a].stops, units[b].stops, t);
        }
      }
    }
  }
  std::ranges::sort(units, [](const Unit& a, const Unit& b) {
    return std::ranges::lexicographical_compare(a.stops, b.stops, std::less<unsigned>());
  });
  for (int at = 0; at < length(units); ++at) units[at].id = std::to_string(at + 1);
  return plan;
}

}  // namespace waystop
