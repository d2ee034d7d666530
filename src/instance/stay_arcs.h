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

/// No node has more than one.
inline std::optional<StayArc> stay_arc_from(const Network& network, const Travel& travel,
                                            int node) {
  const int t = network.period_of(node);
  if (node == network.hub(t)) return std::nullopt;
  const bool arrives = network.site_if_ready(node) >= 0;
  const int end = arrives ? t + travel.min_stay() : t + 2;
  if ((!arrives && travel.min_stay() == 1) || end > network.periods()) return std::nullopt;
  const int site = node - (arrives ? network.ready(t, 0) : network.done(t, 0));
  double driving = 0;
  for (int next = travel.shift_end(t); next < end; next = travel.shift_end(next)) {
    if (!travel.can_end(next - 1, site) || !travel.can_start(next, site)) return std::nullopt;
    driving += travel.end_cost(site) + travel.start_cost(site);
  }
  return StayArc{network.done(end - 1, site), site, arrives ? t : t + 1, end, driving};
}

}  // namespace waystop
