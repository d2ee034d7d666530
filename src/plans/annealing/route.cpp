#include "plans/annealing/route.h"

#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// The first period that can be served at `site` after `last`, had that started at `start`.
int arrival(const TravelTables& tables, Span shift, const RouteVisit* last, int start, int site) {
  if (last == nullptr) {
    const double time = tables.to(site)[tables.home()].time;
    return tables.first_after(tables.starts(shift.first) + time, shift);
  }
  const int end = start + last->periods;
  return tables.first_after(tables.ends(end - 1) + tables.to(site)[last->site].time,
                            {end, shift.end});
}

void keep_what_fits(const TravelTables& tables, Span shift, std::vector<RouteVisit>& visits) {
  int kept = 0;
  for (RouteVisit& visit : visits) {
    const RouteVisit* last = kept > 0 ? &visits[kept - 1] : nullptr;
    const int there = arrival(tables, shift, last, kept > 0 ? last->earliest : 0, visit.site);
    visit.earliest = first_start(tables, visit, there);
    if (visit.earliest <= visit.highest_start()) visits[kept++] = visit;
  }
  const auto gets_home = [&](const RouteVisit& visit) {
    const double leave = tables.ends(shift.end - 1) - tables.to(tables.home())[visit.site].time;
    return visit.earliest + visit.periods <= tables.end_before(leave, shift);
  };
  while (kept > 0 && !gets_home(visits[kept - 1])) --kept;
  visits.resize(kept);
}

}  // namespace

void Route::settle(const TravelTables& tables) {
  keep_what_fits(tables, shift, visits);
  gaps.resize(visits.size() + 1);
  Gap gap{.to = tables.home(), .due = tables.ends(shift.end - 1), .span = shift};
  cost = 0;
  for (int at = length(visits) - 1; at >= 0; --at) {
    RouteVisit& visit = visits[at];
    gap.from = visit.site;
    gap.span.first = visit.earliest + visit.periods;
    gap.ready = tables.ends(gap.span.first - 1);
    gap.direct = tables.from(gap.from)[gap.to];
    gaps[at + 1] = gap;
    cost += gap.direct.cost + visit.periods * tables.serve_cost(visit.site);
    const int end = tables.end_before(gap.due - gap.direct.time, gap.span);
    visit.latest = std::min(end - visit.periods, visit.highest_start());
    while (tables.open_for(visit.site, visit.latest) < visit.periods) --visit.latest;
    gap = {
        .to = visit.site, .due = tables.starts(visit.latest), .span = {shift.first, visit.latest}};
  }
  gap.from = tables.home();
  gap.ready = tables.starts(shift.first);
  gap.direct = tables.from(gap.from)[gap.to];
  gaps[0] = gap;
  cost += gap.direct.cost;
  const RouteVisit* last = nullptr;
  for (RouteVisit& visit : visits) {
    const int there = arrival(tables, shift, last, last != nullptr ? last->start : 0, visit.site);
    visit.start = first_start(tables, visit, std::max(there, std::min(visit.start, visit.latest)));
    last = &visit;
  }
}

}  // namespace waystop::rounds
