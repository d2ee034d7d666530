#pragma once

#include "instance/instance.h"

namespace waystop {

/// What one unit can do within a day, for changing a finished plan by a stop or two.
class DayRules {
 public:
  DayRules(const Problem& problem, const Instance& instance, const Unit& unit);

  /// Whether this unit may be at the site then, whatever the site's own hours.
  [[nodiscard]] bool is_on_duty(int site, Span periods) const;
  /// Whether the site is open then, and it is not the break.
  [[nodiscard]] bool is_open(int site, Span periods) const;
  /// Whether there is time to drive between the two. A null one is the depot.
  [[nodiscard]] bool can_drive(const Visit* from, const Visit* to) const;
  /// All of those, for a visit between two others.
  [[nodiscard]] bool fits(const Visit* before, const Visit& visit, const Visit* after) const;

 private:
  const Problem* problem_;
  const Travel* travel_;
  UnitType type_;
};

/// The periods of each day of the horizon, which are none on a day off. The calendar has days.
std::vector<Span> periods_by_day(const Calendar& clock);

}  // namespace waystop
