#include "input/assemble/fit.h"

#include "input/assemble/placings.h"
#include "model/unit_types.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// From the table's own column, or from a name such as "Truck 2".
std::string type_of(const Unit& unit, const UnitVisits& route, const Fleet& fleet, bool as_is,
                    Remarks& remarks) {
  if (fleet.types.empty()) return "";
  for (const TimedStop& stop : route) {
    if (!stop.type.empty() && lower_case(stop.type) != lower_case(unit.type))
      refuse({.code = "bad-cell", .row = stop.row},
             "unit {} has another type in an earlier row; give it one", quote(unit.id));
  }
  for (const std::string& name :
       {unit.type, unit.id, unit.id.substr(0, unit.id.find_last_not_of("0123456789 -_") + 1)}) {
    for (const UnitType& type : fleet.types) {
      if (lower_case(type.id) == lower_case(name)) return type.id;
    }
  }
  if (fleet.types.size() == 1) return fleet.types.front().id;
  if (as_is && !fleet.types.front().name.empty()) {
    remarks.warn("{} is not one of fleet.vans, so it is priced as if it were like {}",
                 quote(unit.id), quote(fleet.types.front().id));
    return fleet.types.front().id;
  }
  refuse({.code = "no-column", .row = route.empty() ? 0 : route.front().row},
         "unit {} is of no known type; add a column called unit type, with {}", quote(unit.id),
         type_choices(fleet));
}

bool overlap(const TimedStop& left, const TimedStop& stop) {
  return stop.from < left.to && stop.site != left.site;
}

class Fitter {
 public:
  Fitter(const RoundShape& shape, const Input& input, Remarks& remarks)
      : shape_(shape), input_(input), remarks_(remarks) {}

  /// Deals with the stops that lie outside the calendar, or that overlap.
  void trim(UnitVisits& route, bool as_is) {
    constexpr int kStopsForEachSlip = 20;
    std::erase_if(route, [&](const TimedStop& stop) {
      if (placer_.is_within_calendar(stop)) return false;
      const Fault outside =
          worded({.code = "calendar-misfit", .row = stop.row, .key = "calendar.hours"},
                 "{} is outside calendar.days or calendar.hours; {}", told(stop), shape_.advice());
      as_is ? file_.breaks.push_back(outside) : refuse(outside);
      outside_.add({stop.row});
      return true;
    });
    std::vector<int> slips = counting(1, std::max(0, length(route) - 1));
    std::erase_if(slips, [&](int at) { return !overlap(route[at - 1], route[at]); });
    for (const int at : slips) {
      TimedStop& left = route[at - 1];
      const std::string both = fmt::format("{} and {}", told(left), told(route[at]));
      const bool is_slip =
          !as_is && kStopsForEachSlip * length(slips) <= length(route) &&
          left.to - left.from + route[at].to - route[at].from > placer_.period_length() * 2;
      is_slip ? shorten(left, route[at])
              : report("overlap", route[at],
                       fmt::format("{} are at the same time, for unit {}", both, quote(left.unit)));
      if (is_slip) shortened_.push_back(both);
    }
  }

  void add(Unit unit, UnitVisits route) {
    std::vector<Placing> placings = placer_.place(route, Placer::kDrivable);
    UnitVisits doubled;
    if (!misfits(route, placings, Placer::kDrivable).empty()) {
      doubled = take_double_bookings(route);
      placings = placer_.place(route, Placer::kFaithful);
    }
    for (const int at : misfits(route, placings, Placer::kFaithful)) {
      refuse({.code = "calendar-misfit", .row = route[at].row, .key = "calendar.period"},
             "{} and {} fall in one period, so the periods are too coarse; {}", told(route[at - 1]),
             told(route[at]), shape_.advice());
    }
    for (const int at : misfits(route, placings, Placer::kDrivable))
      report_drive(route[at - 1], route[at]);
    unit.stops.assign(input_.problem.periods.size(), kNotServing);
    for (int at = 0; at < length(route); ++at) {
      std::fill(&unit.stops[placings[at].first], &unit.stops[placings[at].last] + 1,
                route[at].site);
      if (placings[at].moved > 0) moved_.emplace(placings[at].moved, route[at].row);
    }
    file_.plan.units.push_back(unit);
    if (doubled.empty()) return;
    const std::string name = doubled.front().unit;
    unit.id = fmt::format("{} #{}", name, ++doubles_[name] + 1);
    remarks_.warn({.code = "overlap", .row = doubled.front().row},
                  "unit {} is in two places at once, so {} priced as those of another, {}; correct "
                  "the days or the unit",
                  quote(name),
                  counted(length(doubled), "stop") + (doubled.size() == 1 ? " is" : " are"),
                  quote(unit.id));
    add(unit, doubled);
  }

  PlanFile finish() {
    if (outside_.rows > 0)
      remarks_.warn({.code = "left-out"}, "left out {}; {}",
                    outside_.describe("outside calendar.days or calendar.hours"), shape_.advice());
    if (!shortened_.empty())
      remarks_.warn({.code = "overlap"},
                    "shortened stops that one unit makes at the same time; correct {}",
                    first_few(shortened_, "; "));
    if (moved_.empty()) return file_;
    const bool is_coarse =
        shape_.hours && (placer_.period_length() > shape_.period ||
                         input_.timetable.spans.front().start % shape_.period != 0);
    remarks_.warn(
        {.code = "moved",
         .text = fmt::format("{} overlapped or did not begin and end with a period, and moved by "
                             "up to {}, as in row {}",
                             counted(length(moved_), "stop"),
                             counted(moved_.rbegin()->first, "minute"), moved_.rbegin()->second),
         .cure = is_coarse ? shape_.advice() : ""});
    return file_;
  }

 private:
  [[nodiscard]] std::string told(const TimedStop& stop) const {
    const std::string site = quote(input_.problem.sites[stop.site].label());
    if (stop.all_day) return fmt::format("row {} ({})", stop.row, site);
    return fmt::format("row {} ({}, {}-{})", stop.row, site, format_clock(stop.from % kDay),
                       format_clock(stop.to % kDay));
  }

  [[nodiscard]] std::string_view day_of(const TimedStop& stop) const {
    const std::optional<int> first = input_.timetable.weekday;
    return first ? weekday_name(static_cast<int>((*first + stop.from / kDay) % 7)) : "each day";
  }

  /// A row that recurs is told of once.
  void report(const std::string& code, const TimedStop& stop, const std::string& text) {
    if (reported_.insert(text).second)
      file_.breaks.push_back({.code = code,
                              .row = stop.row,
                              .text = text,
                              .cure = "correct the times, or give a stop to another unit"});
  }

  void report_drive(const TimedStop& left, const TimedStop& stop) {
    if (overlap(left, stop)) return;
    const bool has_route = instance_.travel.time(left.site, stop.site) < kInfinity;
    report("drive", stop,
           fmt::format("unit {} on {}: {} and {} {}", quote(stop.unit), day_of(stop), told(left),
                       told(stop),
                       has_route ? "leave too little time for the drive"
                                 : "have no route between them in travel.matrix"));
  }

  /// The longer stop gives way, and leaves time for the drive if it can.
  void shorten(TimedStop& left, TimedStop& stop) const {
    const double periods = std::min(1e6, instance_.travel.time(left.site, stop.site));
    const Minutes lack =
        left.to - stop.from + std::llround(std::ceil(periods)) * placer_.period_length();
    if (left.to - left.from >= stop.to - stop.from) {
      left.to = std::max(left.from + 1, left.to - lack);
    } else {
      stop.from = std::min(stop.to - 1, stop.from + lack);
    }
  }

  /// The stops that cannot follow the one before.
  [[nodiscard]] std::vector<int> misfits(const UnitVisits& route, std::span<const Placing> placings,
                                         Placer::Aim aim) const {
    std::vector<int> found;
    for (int at = 1; at < length(route); ++at) {
      if (!placer_.can_follow(route[at - 1], placings[at - 1], route[at], placings[at], aim))
        found.push_back(at);
    }
    return found;
  }

  /// The stops that overlap an earlier one, on days that no small shifts can put in order.
  [[nodiscard]] UnitVisits take_double_bookings(UnitVisits& route) const {
    std::set<Minutes> days;
    for (const int at : misfits(route, placer_.place(route, Placer::kFaithful), Placer::kFaithful))
      days.insert(route[at].from / kDay);
    UnitVisits doubled;
    for (const TimedStop& stop : std::exchange(route, {}))
      (days.contains(stop.from / kDay) && !route.empty() && overlap(route.back(), stop) ? doubled
                                                                                        : route)
          .push_back(stop);
    return doubled;
  }

  const RoundShape& shape_;
  const Input& input_;
  Remarks& remarks_;
  Instance instance_ = compile_rules(input_.problem);
  Placer placer_{input_.timetable, instance_.travel};
  PlanFile file_;
  std::multimap<Minutes, long long> moved_;  ///< Rows, by how far.
  std::map<std::string, int> doubles_;
  std::set<std::string> reported_;
  std::vector<std::string> shortened_;
  RowTally outside_;
};

}  // namespace

PlanFile fit_to_periods(const Round& round, const Input& input, bool as_is, Remarks& remarks) {
  std::vector<Unit> units = round.units;
  std::map<std::string, UnitVisits> routes;
  for (const TimedStop& stop : round.visits_in(input.timetable, remarks)) {
    if (round.units.empty() && !routes.contains(stop.unit))
      units.push_back({stop.unit, {}, stop.type});
    routes[stop.unit].push_back(stop);
  }
  Fitter fitter(round.shape, input, remarks);
  for (Unit& unit : units) {
    UnitVisits& route = routes[unit.id];
    unit.type = type_of(unit, route, input.problem.fleet, as_is, remarks);
    fitter.trim(route, as_is);
    fitter.add(unit, route);
  }
  PlanFile file = fitter.finish();
  if (round.shape.first_day)
    file.first_day = input.timetable.first_day.value_or(*round.shape.first_day);
  return file;
}

}  // namespace waystop
