// One unit's shift, as a sequence of calls. As in routing with time windows, each knows how early
// and how late it could start, so whether another fits between two is a question of O(1).
#pragma once

#include "instance/travel_tables.h"

namespace waystop::rounds {

/// One visit of a route. A regular stop has one for each repeat, its copies, which move together.
struct Call {
  int site = 0;
  int periods = 0;
  int least = 1;   ///< It may not be shortened further.
  int repeat = 0;  ///< The whole horizon if it has no copies.
  int offset = 0;  ///< From the first copy.
  Span room;       ///< It may be moved within these, which are open, and which earn alike.
  Span starts{0, kAnyNumber};  ///< To keep an appointment, or today's time.
  bool is_on_time = false;     ///< In the sense of `KeptStops`.
  int booked = 0;              ///< The start at which its savings and its rows are counted.

  /// Its possible starts: by its own route, and by those of its copies.
  Span own{0, kAnyNumber};
  Span others{0, kAnyNumber};
  bool has_moved = true;  ///< Whether `own` has changed since its copies were told.

  [[nodiscard]] int lowest_start() const { return std::max(room.first, starts.first); }
  [[nodiscard]] int highest_start() const { return std::min(room.end - periods, starts.end - 1); }
  [[nodiscard]] int earliest() const { return std::max(own.first, others.first); }
  [[nodiscard]] int latest() const { return std::min(own.end, others.end) - 1; }
};

/// The time between two calls, or a call and home, if the rest of the route makes way.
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
  std::vector<Call> calls;
  std::vector<Gap> gaps;  ///< Before each call, and after the last.
  double cost = 0;        ///< Of the shift, the driving and the serving.
  double busy = 0;        ///< Periods of driving and serving.

  /// After a change to `calls`: works out the rest, or returns the position of a call that does not
  /// fit.
  std::optional<int> settle(const TravelTables& tables);
};

/// Whether the copies of a stop can move together, and earn the same, within a shift and a window.
inline bool can_float(const Instance& instance, int repeat) {
  return (repeat == instance.periods() || repeat % instance.travel.shift_length() == 0) &&
         (repeat % instance.window == 0 || instance.window % repeat == 0);
}

/// The first period that can be served at `site` after `last`, had that started at `start`.
int arrival(const TravelTables& tables, const Route& route, const Call* last, int start, int site);

/// The periods that a unit could spend at `site`, from the start of `before` to the end of `after`.
Span reach(const TravelTables& tables, const Gap& before, const Gap& after, int site);

}  // namespace waystop::rounds
