// One unit's shift, as a sequence of visits. As in routing with time windows, each visit knows how
// early and how late it could start, so whether another fits between two is a question of O(1).
#pragma once

#include "instance/travel_tables.h"

namespace waystop::rounds {

struct RouteVisit {
  int site = 0;
  int start = 0;
  int periods = 0;
  Span limits;                 ///< It may be moved within these: its window and its shift.
  Span pinned{kAnyNumber, 0};  ///< It must go on covering these, to keep an appointment.
  int earliest = 0;            ///< Its start, if all before it were as early as they can be.
  int latest = 0;

  [[nodiscard]] Span span() const { return {start, start + periods}; }
  [[nodiscard]] bool is_pinned() const { return pinned.size() > 0; }
  [[nodiscard]] int lowest_start() const { return std::max(limits.first, pinned.end - periods); }
  [[nodiscard]] int highest_start() const { return std::min(limits.end - periods, pinned.first); }
};

/// The time between two visits, or a visit and home, if the rest of the route makes way.
struct Gap {
  int from;
  int to;
  double ready;  ///< When the unit can leave `from`.
  double due;    ///< When it must be at `to`.
  Span span;
  Drive direct;
};

struct Route {
  int type = 0;
  Span shift;
  std::vector<RouteVisit> visits;
  std::vector<Gap> gaps;  ///< Before each visit, and after the last.
  double cost = 0;        ///< Of driving and serving.

  /// After a change to `visits`: drops those that no longer fit, moves the others as little as
  /// will do, and works out the gaps and the cost.
  void settle(const TravelTables& tables);
};

/// The periods that a unit could spend at `site`, from the start of `before` to the end of `after`.
inline Span reach(const TravelTables& tables, const Gap& before, const Gap& after, int site) {
  const Span all{before.span.first, after.span.end};
  return {tables.first_after(before.ready + tables.to(site)[before.from].time, all),
          tables.end_before(after.due - tables.from(site)[after.to].time, all)};
}

/// The first start of `visit` from `period` on that its limits and its site's hours allow. If there
/// is none, a period above its highest start.
inline int first_start(const TravelTables& tables, const RouteVisit& visit, int period) {
  int start = std::max(period, visit.lowest_start());
  while (start <= visit.highest_start() && tables.open_for(visit.site, start) < visit.periods)
    ++start;
  return start;
}

}  // namespace waystop::rounds
