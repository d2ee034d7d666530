#include "plans/annealing/route.h"

#include <utility>

#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// Two calls on end at one site would be one visit, which might be too long.
int pause(const TravelTables& tables, int other, int site) {
  return other == site && tables.instance().travel.stay(site).most < kAnyNumber ? 1 : 0;
}

void update(Call& call, int& limit, int value) {
  call.has_moved |= std::exchange(limit, value) != value;
}

std::optional<int> find_earliest(const TravelTables& tables, Route& route) {
  const Call* last = nullptr;
  for (int at = 0; Call & call : route.calls) {
    const int there =
        arrival(tables, route, last, last != nullptr ? last->earliest() : 0, call.site);
    update(call, call.own.first, std::max(there, call.lowest_start()));
    if (call.earliest() > call.highest_start()) return at;
    last = &call;
    ++at;
  }
  return std::nullopt;
}

}  // namespace

int arrival(const TravelTables& tables, const Route& route, const Call* last, int start, int site) {
  if (last == nullptr) {
    const double time = tables.from(tables.home(route.type))[site].time;
    return tables.first_after(tables.starts(route.shift.first) + time, route.shift);
  }
  const int end = start + last->periods;
  return tables.first_after(tables.ends(end - 1) + tables.from(last->site)[site].time,
                            {end + pause(tables, last->site, site), route.shift.end});
}

Span reach(const TravelTables& tables, const Gap& before, const Gap& after, int site) {
  const Span all{before.span.first + pause(tables, before.from, site),
                 after.span.end - pause(tables, after.to, site)};
  return {tables.first_after(before.ready + tables.to(site)[before.from].time, all),
          tables.end_before(after.due - tables.from(site)[after.to].time, all)};
}

std::optional<int> Route::settle(const TravelTables& tables) {
  if (const std::optional<int> late = find_earliest(tables, *this)) return late;
  const int home = tables.home(type);
  gaps.resize(calls.size() + 1);
  Gap gap{.to = home, .due = tables.ends(shift.end - 1), .span = shift};
  cost = busy = 0;
  for (int at = length(calls) - 1; at >= 0; --at) {
    Call& call = calls[at];
    gap.from = call.site;
    gap.span.first = call.earliest() + call.periods;
    gap.ready = tables.ends(gap.span.first - 1);
    gap.direct = tables.from(gap.from)[gap.to];
    if (gap.to == home && gap.ready + gap.direct.time > gap.due + TravelTables::kOnTime) return at;
    gaps[at + 1] = gap;
    cost += gap.direct.cost + call.periods * tables.serve_cost(call.site);
    busy += gap.direct.time + call.periods;
    const int end =
        tables.end_before(gap.due - gap.direct.time,
                          {gap.span.first, gap.span.end - pause(tables, gap.to, call.site)});
    update(call, call.own.end, std::min(end - call.periods, call.highest_start()) + 1);
    const int latest = std::max(call.earliest(), call.latest());
    gap = {.to = call.site, .due = tables.starts(latest), .span = {shift.first, latest}};
  }
  gap.from = home;
  gap.ready = tables.starts(shift.first);
  gap.direct = tables.from(home)[gap.to];
  gaps[0] = gap;
  cost += gap.direct.cost;
  busy += gap.direct.time;
  return std::nullopt;
}

}  // namespace waystop::rounds
