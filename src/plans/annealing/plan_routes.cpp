#include "plans/annealing/plan_routes.h"

#include "model/patterns.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// A free site's stay becomes a visit in each of its windows, if those are long enough to stand
/// alone.
std::vector<Visit> cut_at_windows(const Instance& instance, std::span<const Visit> visits) {
  std::vector<Visit> parts;
  for (auto [unit, site, start, end] : cut_at_shifts(visits, instance.travel.shift_length())) {
    const auto [least, most] = instance.travel.stay(site);
    for (; end - start >= least; start = parts.back().end) {
      const int border = instance.periods_of((start + least - 1) / instance.window).end;
      parts.push_back(
          {unit, site, start, end - border >= least && most == kAnyNumber ? border : end});
    }
  }
  return parts;
}

/// None if the visit breaks a rule by itself.
std::optional<Call> call_for(const Schedule& schedule, const Route& route, const Visit& visit,
                             int repeat) {
  const TravelTables& tables = schedule.tables();
  const Instance& instance = tables.instance();
  const auto [least, most] = instance.travel.stay(visit.site);
  const Span open = tables.open_run(visit.site, route.type, visit.start).within(route.shift);
  if (open.within(visit.span()) != visit.span() || visit.periods() < least ||
      visit.periods() > most || instance.barred[route.type][visit.site] != 0)
    return std::nullopt;
  const int offset = visit.start - visit.start % repeat;
  Call call{visit.site, visit.periods(), least,
            repeat,     offset,          open.within({offset, offset + repeat})};
  if (instance.windows_of(visit.span()).size() == 1 && can_float(instance, repeat)) {
    call.room = call.room.within(instance.periods_of(visit.start / instance.window));
  } else {
    call.starts = {visit.start, visit.start + 1};
  }
  for (const Span near : instance.kept.is_today(visit.site) ? instance.kept.starts(visit.site)
                                                            : std::span<const Span>()) {
    if (visit.start < near.first || visit.start >= near.end) continue;
    call.is_on_time = true;
    call.starts = call.starts.within(near);
  }
  if (schedule.violations().needs_times()) call.starts.first = visit.start;
  for (int t = visit.start; t < visit.end; ++t) {
    if (!schedule.violations().is_wanted(visit.site, t)) continue;
    call.starts.end = std::min(call.starts.end, t + 1);
    call.least = std::max(call.least, t + 1 - visit.start);
  }
  call.booked = visit.start;
  return call;
}

/// Each with its route. A regular site has all its calls or none.
std::vector<std::pair<int, Call>> calls_at(const Schedule& schedule,
                                           std::span<const Visit> visits) {
  const Instance& instance = schedule.tables().instance();
  const std::span<const int> repeats = instance.repeats_of(visits.front().site);
  const std::optional<Pattern> pattern =
      pattern_of(visits, repeats, instance.periods(), instance.travel.shift_length());
  if (!repeats.empty() && !pattern) return {};
  const int repeat = pattern ? pattern->repeat : instance.periods();
  std::vector<std::pair<int, Call>> calls;
  for (const Visit& visit :
       pattern ? cut_at_shifts(visits, repeat) : cut_at_windows(instance, visits)) {
    const int route = schedule.routes_in(visit.span()).first + visit.unit;
    const std::optional<Call> call = call_for(schedule, schedule.routes()[route], visit, repeat);
    if (!call && pattern) return {};
    if (call) calls.emplace_back(route, *call);
  }
  return calls;
}

int best_start(const Schedule& schedule, const Call& call) {
  if (!call.is_on_time || schedule.violations().needs_times()) return call.earliest();
  const int usual = std::ranges::min(schedule.tables().instance().kept.usual_starts(call.site), {},
                                     [&](int start) { return std::abs(start - call.earliest()); });
  return std::max(call.earliest(), std::min(usual, call.latest()));
}

}  // namespace

void load(const Plan& plan, Schedule& schedule) {
  const Instance& instance = schedule.tables().instance();
  schedule.set_fleet(plan);
  std::vector<std::pair<int, Call>> calls;
  for (const std::vector<Visit>& visits : visits_by_site(plan, instance.sites())) {
    if (visits.empty()) continue;
    const std::vector<std::pair<int, Call>> own = calls_at(schedule, visits);
    calls.insert(calls.end(), own.begin(), own.end());
  }
  std::ranges::stable_sort(calls, {}, [](const auto& each) { return each.second.booked; });
  for (const auto& [route, call] : calls)
    schedule.put(route, length(schedule.routes()[route].calls), call);
  schedule.settle();
  schedule.commit();
}

Plan plan_of(const Schedule& schedule, std::span<const Route> routes) {
  const Instance& instance = schedule.tables().instance();
  Plan plan;
  for (const Route& route : routes.first(schedule.units()))
    plan.units.push_back(
        {"", std::vector(instance.periods(), kNotServing), instance.types[route.type].id});
  std::vector<int> first_starts(instance.sites());  // Of regular stops.
  for (bool is_settled = false; !std::exchange(is_settled, true);) {
    for (int at = 0; at < length(routes); ++at) {
      std::vector<int>& stops = plan.units[at % schedule.units()].stops;
      std::fill(stops.begin() + routes[at].shift.first, stops.begin() + routes[at].shift.end,
                kNotServing);
      const Call* last = nullptr;
      for (int start = 0; const Call& call : routes[at].calls) {
        start = std::max(arrival(schedule.tables(), routes[at], last, start, call.site),
                         best_start(schedule, call));
        if (call.repeat < instance.periods()) {
          start = std::max(start, first_starts[call.site] + call.offset);
          is_settled &=
              std::exchange(first_starts[call.site], start - call.offset) == start - call.offset;
        }
        std::fill_n(stops.begin() + start, call.periods, call.site);
        last = &call;
      }
    }
  }
  return plan;
}

}  // namespace waystop::rounds
