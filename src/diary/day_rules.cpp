#include "diary/day_rules.h"

#include "model/calendar.h"
#include "model/unit_types.h"

namespace waystop {
namespace {

bool are_all(const std::vector<bool>& flags, Span periods, bool value) {
  return flags.empty() || std::all_of(flags.begin() + periods.first, flags.begin() + periods.end,
                                      [&](bool flag) { return flag == value; });
}

}  // namespace

DayRules::DayRules(const Problem& problem, const Instance& instance, const Unit& unit)
    : problem_(&problem),
      travel_(&instance.travel_of(unit)),
      type_(unit_types(problem.fleet)[instance.type_of(unit)]) {}

bool DayRules::is_on_duty(int site, Span periods) const {
  const auto& types = problem_->sites[site].types;
  return are_all(type_.open, periods, true) && (!types || std::ranges::count(*types, type_.id) > 0);
}

bool DayRules::is_open(int site, Span periods) const {
  return are_all(problem_->sites[site].open, periods, true) &&
         are_all(problem_->rules.driver_break, periods, false);
}

bool DayRules::can_drive(const Visit* from, const Visit* to) const {
  if (from == nullptr) return to == nullptr || travel_->can_start(to->start, to->site);
  if (to == nullptr) return travel_->can_end(from->end - 1, from->site);
  return travel_->arrival(from->end - 1, travel_->time(from->site, to->site)) <= to->start;
}

bool DayRules::fits(const Visit* before, const Visit& visit, const Visit* after) const {
  return can_drive(before, &visit) && can_drive(&visit, after) &&
         is_on_duty(visit.site, visit.span()) && is_open(visit.site, visit.span());
}

std::vector<Span> periods_by_day(const Calendar& clock) {
  std::vector<Span> days(clock.length / kDay);
  for (const Calendar::Span& span : clock.spans) {
    Span& day = days[time_of(clock, span.period).day];
    day = {day.size() == 0 ? span.period : day.first, span.period + 1};
  }
  return days;
}

}  // namespace waystop
