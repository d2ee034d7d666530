#include "instance/kept_stops.h"

#include "model/patterns.h"

namespace waystop {
namespace {

/// By the clock, so closed time counts.
Span starts_near(const Problem& problem, const Travel& travel, int start) {
  const auto step = [&](int t) { return 1 + travel.closed_after(t); };
  const double tolerance = problem.rules.moves.value().tolerance + 1e-9;
  Span near{start, start + 1};
  for (double left = tolerance;
       near.first > travel.shift_start(start) && step(near.first - 1) <= left;)
    left -= step(--near.first);
  for (double left = tolerance; near.end < travel.shift_end(start) && step(near.end - 1) <= left;
       ++near.end)
    left -= step(near.end - 1);
  return near;
}

}  // namespace

KeptStops::KeptStops(const Problem& problem, const Travel& travel)
    : starts_(problem.sites.size()),
      usual_starts_(problem.sites.size()),
      shift_(travel.shift_length()) {
  const MoveLimits& moves = problem.rules.moves.value();
  double all = 0;
  for (int j = 0; const std::vector<Visit>& visits : current_visits(problem)) {
    for (const Visit& visit : cut_at_shifts(visits, shift_)) {
      starts_[j].push_back(starts_near(problem, travel, visit.start));
      usual_starts_[j].push_back(visit.start);
    }
    all += visitors_.emplace_back(visits.empty() ? 0 : problem.sites[j].visitors);
    ++j;
  }
  // A share that is met exactly is met, whatever rounding did to the sums.
  most_ = {moves.max_stops.value_or(kAnyNumber),
           moves.max_share ? *moves.max_share * all * (1 + 1e-12) : kInfinity};
  cost_ = moves.cost;
}

bool KeptStops::is_on_time(const Visit& visit) const {
  for (int start = visit.start; start < visit.end; start += shift_ - start % shift_) {
    const auto holds_it = [&](Span near) { return near.first <= start && start < near.end; };
    if (std::ranges::none_of(starts_[visit.site], holds_it)) return false;
  }
  return true;
}

bool KeptStops::keeps(std::span<const Visit> visits) const {
  return !visits.empty() &&
         std::ranges::all_of(visits, [&](const Visit& visit) { return is_on_time(visit); });
}

KeptStops::Moved KeptStops::moved(const Plan& plan) const {
  Moved moved;
  if (starts_.empty()) return moved;
  for (int j = 0; const std::vector<Visit>& visits : visits_by_site(plan, length(starts_))) {
    if (is_today(j) && !keeps(visits)) moved = {moved.stops + 1, moved.visitors + visitors_[j]};
    ++j;
  }
  return moved;
}

}  // namespace waystop
