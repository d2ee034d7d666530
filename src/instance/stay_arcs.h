// The arcs of a network on which a unit serves, under a minimum stay of m periods.
//
//   ready(t) -> done(t + m - 1)  arrive, and serve for m periods
//   done(t)  -> done(t + 1)      serve for one more
//
// Either may run on into the next shift, if the depot is no time away. With m = 1 the first is the
// plain arc that serves, and the second is not needed.
#pragma once

#include "instance/network.h"

namespace waystop {

/// Serves at `site` from period `first` up to, but not, `end`.
struct StayArc {
  int head;
  int site;
  int first;
  int end;
  double driving;  ///< The cost of the trips to the depot between shifts.
};

/// For a unit that is at the site in period `since`. None if it has to go home in between.
inline std::optional<StayArc> stay_arc(const Network& network, const Travel& travel, int site,
                                       int since, Span periods) {
  if (periods.end > network.periods()) return std::nullopt;
  double driving = 0;
  for (int next = travel.shift_end(since); next < periods.end; next = travel.shift_end(next)) {
    if (!travel.can_end(next - 1, site) || !travel.can_start(next, site)) return std::nullopt;
    driving += travel.end_cost(site) + travel.start_cost(site);
  }
  return StayArc{network.done(periods.end - 1, site), site, periods.first, periods.end, driving};
}

/// No node has more than one. They do not limit a stay's length from above.
inline std::optional<StayArc> stay_arc_from(const Network& network, const Travel& travel,
                                            int node) {
  const int site = network.site_of(node);
  if (site < 0) return std::nullopt;
  const int t = network.period_of(node);
  const int least = travel.stay(site).least;
  if (node == network.ready(t, site)) return stay_arc(network, travel, site, t, {t, t + least});
  return least > 1 ? stay_arc(network, travel, site, t, {t + 1, t + 2}) : std::nullopt;
}

}  // namespace waystop
