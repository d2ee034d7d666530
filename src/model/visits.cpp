#include "model/visits.h"

#include <map>
#include <set>

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {

std::vector<Visit> visits_in(std::span<const int> stops, Span periods, int unit) {
  std::vector<Visit> visits;
  for (int t = periods.first; t < periods.end; ++t) {
    if (stops[t] == kNotServing) continue;
    if (t == periods.first || stops[t - 1] != stops[t]) visits.push_back({unit, stops[t], t});
    visits.back().end = t + 1;
  }
  return visits;
}

std::vector<Visit> visits_of(std::span<const int> stops, int unit) {
  return visits_in(stops, {0, length(stops)}, unit);
}

std::vector<Visit> visits_of(const Plan& plan) {
  std::vector<Visit> visits;
  for (int unit = 0; unit < length(plan.units); ++unit)
    std::ranges::copy(visits_of(plan.units[unit].stops, unit), std::back_inserter(visits));
  return visits;
}

std::vector<OpenTime> open_times(const Calendar& calendar, const Unit& unit) {
  std::vector<OpenTime> times;
  const auto add = [&](int site, Minutes start, Minutes end) {
    if (site == kNotServing) return;
    if (times.empty() || times.back().end != start || times.back().site != site)
      times.push_back({site, start});
    times.back().end = end;
  };
  for (const auto& [period, start, end] : calendar.spans) add(unit.stops[period], start, end);
  for (int t = 0; calendar.spans.empty() && t < length(unit.stops); ++t)
    add(unit.stops[t], t * kDay, (t + 1) * kDay);
  return times;
}

std::vector<Promise> stops_of(const Plan& plan) {
  std::map<std::pair<int, int>, int> units_at;
  for (const Unit& unit : plan.units) {
    for (int t = 0; t < std::ssize(unit.stops); ++t) {
      if (unit.stops[t] != kNotServing) ++units_at[{t, unit.stops[t]}];
    }
  }
  std::vector<Promise> stops;
  for (const auto& [at, units] : units_at) stops.push_back({at.second, at.first, units});
  return stops;
}

std::string van_name(const std::string& id) {
  return std::ranges::all_of(id, is_digit) ? "Van " + id : id;
}

std::string van_name(const Unit& unit) {
  const bool is_plain = unit.type.empty() || unit.type == unit.id || unit.type == "van";
  return van_name(unit.id) + (is_plain ? "" : " (" + unit.type + ")");
}

Plan with_distinct_ids(Plan plan) {
  std::set<std::string> ids;
  for (const Unit& unit : plan.units) ids.insert(unit.id);
  if (ids.size() == plan.units.size() && !ids.contains("")) return plan;
  for (std::size_t at = 0; at < plan.units.size(); ++at) plan.units[at].id = std::to_string(at + 1);
  return plan;
}

}  // namespace waystop
