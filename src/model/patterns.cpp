#include "model/patterns.h"

#include <algorithm>
#include <set>

#include "support/numbers.h"

namespace waystop {
namespace {

/// Stretches that fill their repeat touch, so one visit may be several of them.
bool follows(std::span<const Visit> visits, Pattern pattern, int shift) {
  int start = pattern.first.first;
  for (const Visit& visit : visits) {
    for (int at = visit.start; at < visit.end; start += pattern.repeat) {
      if (at != start) return false;
      at += pattern.first.size();
      if (at > visit.end || start / shift != (at - 1) / shift) return false;
    }
  }
  return true;
}

}  // namespace

std::vector<int> repeats_at(const Problem& problem, int site) {
  const std::vector<int>& own = problem.sites[site].every;
  const std::vector<int>& given = own.empty() ? problem.rules.every : own;
  const std::set<int> distinct(given.begin(), given.end());
  return {distinct.begin(), distinct.end()};
}

bool is_regular(const Problem& problem) {
  return !problem.rules.every.empty() ||
         std::ranges::any_of(problem.sites, [](const Site& site) { return !site.every.empty(); });
}

int shift_length(const Problem& problem) {
  const int periods = problem.period_count();
  return problem.rules.depot ? std::min(periods, problem.rules.depot->every.value_or(periods))
                             : periods;
}

std::vector<std::vector<Visit>> visits_by_site(const Plan& plan, int sites) {
  std::vector<Visit> visits = visits_of(plan);
  std::ranges::stable_sort(visits, {}, &Visit::start);
  std::vector<std::vector<Visit>> by_site(sites);
  for (const Visit& visit : visits) by_site[visit.site].push_back(visit);
  return by_site;
}

std::vector<std::vector<Visit>> current_visits(const Problem& problem) {
  std::vector<Promise> stops = problem.rules.current;
  std::ranges::sort(stops, {}, &Promise::period);
  std::vector<std::vector<Visit>> by_site(problem.sites.size());
  for (const auto& [site, period, units] : stops) {
    if (units == 0) continue;
    if (by_site[site].empty() || by_site[site].back().end < period)
      by_site[site].push_back({0, site, period});
    by_site[site].back().end = period + 1;
  }
  return by_site;
}

std::vector<Visit> cut_at_shifts(std::span<const Visit> visits, int shift) {
  std::vector<Visit> parts;
  for (auto [unit, site, start, end] : visits) {
    for (; start < end; start = parts.back().end)
      parts.push_back({unit, site, start, std::min(end, start - start % shift + shift)});
  }
  return parts;
}

std::optional<Pattern> pattern_of(std::span<const Visit> visits, std::span<const int> repeats,
                                  int periods, int shift) {
  int served = 0;
  for (const Visit& visit : visits) served += visit.periods();
  for (const int repeat : repeats) {
    const int copies = periods / repeat;
    if (served == 0 || served % copies != 0) continue;
    const Pattern pattern{repeat, {visits.front().start, visits.front().start + served / copies}};
    if (pattern.first.end <= repeat && follows(visits, pattern, shift)) return pattern;
  }
  return std::nullopt;
}

}  // namespace waystop
