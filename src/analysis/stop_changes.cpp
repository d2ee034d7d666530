#include "analysis/unchecked.h"
#include "model/patterns.h"
#include "model/stop_visitors.h"
#include "rules/compile.h"

namespace waystop {
namespace {

/// With no limits of its own, a problem allows no leeway.
KeptStops kept_stops_of(const Problem& problem, const Plan& current) {
  const Problem today{
      .periods = problem.periods,
      .sites = problem.sites,
      .rules = {.current = stops_of(current), .moves = problem.rules.moves.value_or(MoveLimits())}};
  return {today, compile_rules(problem).travel};
}

void find_nearest(const Problem& problem, std::span<const std::vector<Visit>> visits,
                  StopChange& change) {
  const int local = std::ranges::min(counting(0, problem.customer_count()), {},
                                     [&](int i) { return problem.distance[i][change.site]; });
  for (int j = 0; j < problem.site_count(); ++j) {
    const double distance = problem.distance[local][j];
    if (j == change.site || visits[j].empty() ||
        distance >= (change.nearest ? change.nearest_distance : kInfinity))
      continue;
    change.nearest = j;
    change.nearest_distance = distance;
  }
}

}  // namespace

std::vector<StopChange> unchecked::stop_changes(const Problem& problem, const Plan& current,
                                                const Plan& plan) {
  using enum StopChange::Kind;
  const KeptStops kept = kept_stops_of(problem, current);
  const std::vector<std::vector<Visit>> visits = visits_by_site(plan, problem.site_count());
  const std::vector<double> before = visitors_by_stop(problem, current);
  const std::vector<double> after = visitors_by_stop(problem, plan);
  std::vector<StopChange> changes;
  for (int j = 0; j < problem.site_count(); ++j) {
    if (!kept.is_today(j) && visits[j].empty()) continue;
    StopChange& change =
        changes.emplace_back(StopChange{kNew, j, kept.is_today(j) ? before[j] : after[j]});
    find_nearest(problem, visits, change);
    if (!kept.is_today(j)) continue;
    change.is_rarer = !visits[j].empty() && cut_at_shifts(visits[j], shift_length(problem)).size() <
                                                kept.starts(j).size();
    const StopChange::Kind if_kept = change.is_rarer ? kThinned : kKept;
    change.kind = kept.keeps(visits[j]) ? if_kept : (visits[j].empty() ? kDropped : kMoved);
  }
  std::ranges::stable_sort(
      changes, {}, [](const StopChange& one) { return std::pair(one.kind, -one.visitors); });
  return changes;
}

}  // namespace waystop
