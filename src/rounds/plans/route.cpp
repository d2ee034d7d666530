#include "rounds/plans/route.h"

#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// The first period that can be served at `site` after `last`, had that started at `start`.
int arrival(const Terrain& terrain, Span shift, const Visit* last, int start, int site) {
  if (last == nullptr) {
    const double time = terrain.to(site)[terrain.home()].time;
    return terrain.first_after(terrain.starts(shift.first) + time, shift);
  }
  const int end = start + last->periods;
  return terrain.first_after(terrain.ends(end - 1) + terrain.to(site)[last->site].time,
                             {end, shift.end});
}

void keep_what_fits(const Terrain& terrain, Span shift, std::vector<Visit>& visits) {
  int kept = 0;
  for (Visit& visit : visits) {
    const Visit* last = kept > 0 ? &visits[kept - 1] : nullptr;
    const int there = arrival(terrain, shift, last, kept > 0 ? last->earliest : 0, visit.site);
    visit.earliest = first_start(terrain, visit, there);
    if (visit.earliest <= visit.highest_start()) visits[kept++] = visit;
  }
  const auto gets_home = [&](const Visit& visit) {
    const double leave = terrain.ends(shift.end - 1) - terrain.to(terrain.home())[visit.site].time;
    return visit.earliest + visit.periods <= terrain.end_before(leave, shift);
  };
  while (kept > 0 && !gets_home(visits[kept - 1])) --kept;
  visits.resize(kept);
}

}  // namespace

void Route::settle(const Terrain& terrain) {
  keep_what_fits(terrain, shift, visits);
  gaps.resize(visits.size() + 1);
  Gap gap{.to = terrain.home(), .due = terrain.ends(shift.end - 1), .span = shift};
  cost = 0;
  for (int at = length(visits) - 1; at >= 0; --at) {
    Visit& visit = visits[at];
    gap.from = visit.site;
    gap.span.first = visit.earliest + visit.periods;
    gap.ready = terrain.ends(gap.span.first - 1);
    gap.direct = terrain.from(gap.from)[gap.to];
    gaps[at + 1] = gap;
    cost += gap.direct.cost + visit.periods * terrain.serve_cost(visit.site);
    const int end = terrain.end_before(gap.due - gap.direct.time, gap.span);
    visit.latest = std::min(end - visit.periods, visit.highest_start());
    while (terrain.open_for(visit.site, visit.latest) < visit.periods) --visit.latest;
    gap = {
        .to = visit.site, .due = terrain.starts(visit.latest), .span = {shift.first, visit.latest}};
  }
  gap.from = terrain.home();
  gap.ready = terrain.starts(shift.first);
  gap.direct = terrain.from(gap.from)[gap.to];
  gaps[0] = gap;
  cost += gap.direct.cost;
  const Visit* last = nullptr;
  for (Visit& visit : visits) {
    const int there = arrival(terrain, shift, last, last != nullptr ? last->start : 0, visit.site);
    visit.start = first_start(terrain, visit, std::max(there, std::min(visit.start, visit.latest)));
    last = &visit;
  }
}

}  // namespace waystop::rounds
