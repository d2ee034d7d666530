#include "diary/cover.h"

#include <set>

#include "diary/day_rules.h"
#include "model/calendar.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr Minutes kLongestDelay = 4 * kWeek;
/// A catch-up visit is made only if the next usual one is at least so much later.
constexpr Minutes kWorthCatchingUp = 3 * kDay;

/// Visits of the diary, in order of time.
using DayRoute = std::vector<int>;

class CoverPlanner {
 public:
  CoverPlanner(const Problem& problem, const Instance& instance, const Plan& plan,
               const Particulars& particulars, Diary& diary)
      : particulars_(particulars), diary_(diary), visits_(diary.visits) {
    for (const Unit& unit : plan.units) rules_.emplace_back(problem, instance, unit);
    if (has_days(diary.clock)) periods_ = periods_by_day(diary.clock);
    for (int at = 0; at < length(visits_); ++at)
      routes_[{visits_[at].date, visits_[at].slot.unit}].push_back(at);
    for (const OffRoad& absence : particulars.off_road) {
      if (absence.until >= diary.first && absence.from <= diary.last &&
          std::ranges::count(diary.units, absence.unit) == 0)
        refuse(bad_value("calendar.off_road"),
               "calendar.off_road names {}, which is no unit of this plan; use one of {}",
               quote(absence.unit), printable(first_few(diary.units)));
    }
  }

  void run() {
    for (Minutes date = diary_.first; date <= diary_.last; date += kDay) share_out(date);
    for (const DatedVisit& visit : visits_) {
      if (visit.status == DatedVisit::kRuns) dates_.emplace(visit.slot.site, visit.date);
    }
    if (periods_.empty()) return;
    std::ranges::stable_sort(lost_, std::greater(),
                             [&](const DayRoute& route) { return visitors(route); });
    DayRoute singles;
    for (const DayRoute& route : lost_) {
      if (!catch_up_whole(route)) singles.insert(singles.end(), route.begin(), route.end());
    }
    std::ranges::stable_sort(singles, std::greater(), [&](int at) { return visits_[at].expected; });
    for (const int at : singles) catch_up_alone(at);
  }

 private:
  [[nodiscard]] double visitors(const DayRoute& route) const {
    double all = 0;
    for (const int at : route) all += visits_[at].expected;
    return all;
  }

  [[nodiscard]] bool is_available(Minutes date, int unit) const {
    return !particulars_.holidays.contains(date) &&
           std::ranges::none_of(particulars_.off_road, [&](const OffRoad& absence) {
             return absence.unit == diary_.units[unit] && absence.from <= date &&
                    date <= absence.until;
           });
  }

  /// A fifth weekday has the hours of the first.
  [[nodiscard]] int day_like(Minutes date) const {
    return diary_.cycle.day_of(date).value_or(weekday(date));
  }

  /// The same time of day on another date, which must be a working day.
  [[nodiscard]] Visit on(Minutes date, int at) const {
    const Slot& slot = visits_[at].slot;
    const int shift = periods_[day_like(date)].first - periods_[slot.day].first;
    return {slot.unit, slot.site, slot.periods.first + shift, slot.periods.end + shift};
  }

  /// Today's timetable may break rules, so this asks only that the unit break no more of them.
  [[nodiscard]] bool can_take(int unit, const DayRoute& route, Minutes date) const {
    if (periods_.empty() || periods_[day_like(date)].size() == 0 || !is_available(date, unit))
      return false;
    const auto faults = [&](const DayRules& rules, Minutes when) {
      const Visit first = on(when, route.front());
      const Visit last = on(when, route.back());
      return !rules.can_drive(nullptr, &first) + !rules.can_drive(&last, nullptr) +
             std::ranges::count_if(route, [&](int at) {
               return !rules.is_open(visits_[at].slot.site, on(when, at).span());
             });
    };
    const DatedVisit& usual = visits_[route.front()];
    return faults(rules_[unit], date) <= faults(rules_[usual.slot.unit], usual.date) &&
           std::ranges::all_of(route, [&](int at) {
             return rules_[unit].is_on_duty(visits_[at].slot.site, on(date, at).span());
           });
  }

  /// A route's own unit comes first, and then one that has nothing to do.
  bool find_unit(int route, Minutes date, const std::vector<DayRoute>& usual,
                 std::vector<int>& taken, std::vector<bool>& tried) const {
    std::vector<int> units = counting(0, length(usual));
    std::ranges::stable_sort(units, {}, [&](int unit) {
      return std::tuple(unit != route, taken[unit] >= 0, visitors(usual[unit]));
    });
    for (const int unit : units) {
      if (tried[unit] ||
          !(unit == route ? is_available(date, unit) : can_take(unit, usual[route], date)))
        continue;
      tried[unit] = true;
      if (taken[unit] >= 0 && !find_unit(taken[unit], date, usual, taken, tried)) continue;
      taken[unit] = route;
      return true;
    }
    return false;
  }

  void share_out(Minutes date) {
    std::vector<int> units = counting(0, length(rules_));
    const auto absent = std::ranges::find_if(units, [&](int unit) {
      return !is_available(date, unit) && routes_.contains({date, unit});
    });
    if (absent == units.end()) return;
    const auto holiday = particulars_.holidays.find(date);
    const bool is_holiday = holiday != particulars_.holidays.end();
    std::string why = is_holiday ? holiday->second : std::string(kOffRoad);
    if (why.empty()) why = "A holiday";
    std::vector<DayRoute> usual;
    for (const int unit : units) usual.push_back(std::exchange(routes_[{date, unit}], {}));
    std::ranges::stable_sort(units, std::greater(), [&](int unit) {
      return std::pair(visitors(usual[unit]), is_available(date, unit));
    });
    std::vector<int> taken(usual.size(), -1);
    for (const int route : units) {
      std::vector<bool> tried(usual.size());
      if (usual[route].empty() || find_unit(route, date, usual, taken, tried)) continue;
      for (const int at : usual[route])
        std::tie(visits_[at].status, visits_[at].why) = std::pair(DatedVisit::kCancelled, why);
      if (!is_holiday || particulars_.makes_up_holidays) lost_.push_back(usual[route]);
    }
    for (int unit = 0; unit < length(taken); ++unit) {
      if (taken[unit] < 0) continue;
      routes_[{date, unit}] = usual[taken[unit]];
      for (const int at : taken[unit] == unit ? DayRoute() : usual[taken[unit]])
        std::tie(visits_[at].slot.unit, visits_[at].why) = std::pair(unit, why);
    }
  }

  [[nodiscard]] bool is_worth_making(int at, Minutes date) const {
    const DatedVisit& visit = visits_[at];
    const auto next = dates_.upper_bound({visit.slot.site, visit.usual_date});
    return date <= std::min(diary_.last, visit.usual_date + kLongestDelay) &&
           (next == dates_.end() || next->first != visit.slot.site ||
            date + kWorthCatchingUp <= next->second);
  }

  void move(int at, Minutes date, int unit, const Visit& to) {
    DatedVisit& visit = visits_[at];
    const int day = day_like(date);
    const auto opens = [&](int period) {
      const Minutes start =
          std::ranges::lower_bound(diary_.clock.spans, period, {}, &Calendar::Span::period)->start;
      return start - time_of(diary_.clock, period).day * kDay;
    };
    const Minutes later = opens(to.start) - opens(visit.slot.periods.first);
    visit.slot = {unit, to.site, day, visit.slot.from + later, visit.slot.to + later, to.span()};
    std::tie(visit.date, visit.status) = std::pair(date, DatedVisit::kMoved);
    DayRoute& route = routes_[{date, unit}];
    route.insert(std::ranges::upper_bound(route, visit.slot.from, {},
                                          [&](int other) { return visits_[other].slot.from; }),
                 at);
  }

  bool catch_up_whole(DayRoute route) {
    for (Minutes date = visits_[route.front()].date + kDay;; date += kDay) {
      if (!std::ranges::all_of(route, [&](int at) { return is_worth_making(at, date); }))
        return false;
      std::vector<int> units = counting(0, length(rules_));
      std::swap(units.front(), units[visits_[route.front()].slot.unit]);
      for (const int unit : units) {
        if (!routes_[{date, unit}].empty() || !can_take(unit, route, date)) continue;
        for (const int at : route) {
          move(at, date, unit, on(date, at));
          dates_.emplace(visits_[at].slot.site, date);
        }
        return true;
      }
    }
  }

  /// The start nearest to its usual time of day.
  [[nodiscard]] std::optional<Visit> gap_for(int at, Minutes date, int unit) {
    const Span day = periods_[day_like(date)];
    if (day.size() == 0 || !is_available(date, unit)) return std::nullopt;
    std::vector<Visit> others;
    for (const int other : routes_[{date, unit}]) others.push_back(on(date, other));
    const Visit usual = on(date, at);
    std::optional<Visit> best;
    for (Visit visit{unit, usual.site, day.first, day.first + usual.periods()};
         visit.end <= day.end; ++visit.start, ++visit.end) {
      const auto next = std::ranges::lower_bound(others, visit.start, {}, &Visit::start);
      const bool is_unbroken =
          !has_hours(diary_.clock) ||
          time_of(diary_.clock, visit.end - 1).closes - time_of(diary_.clock, visit.start).opens ==
              visit.periods() * diary_.clock.period;
      if (is_unbroken &&
          (!best || std::abs(visit.start - usual.start) < std::abs(best->start - usual.start)) &&
          rules_[unit].fits(next == others.begin() ? nullptr : &*(next - 1), visit,
                            next == others.end() ? nullptr : &*next))
        best = visit;
    }
    return best;
  }

  void catch_up_alone(int at) {
    for (Minutes date = visits_[at].date + kDay; is_worth_making(at, date); date += kDay) {
      for (int unit = 0; unit < length(rules_); ++unit) {
        if (const std::optional<Visit> gap = gap_for(at, date, unit)) {
          dates_.emplace(gap->site, date);
          return move(at, date, unit, *gap);
        }
      }
    }
  }

  const Particulars& particulars_;
  Diary& diary_;
  std::vector<DatedVisit>& visits_;
  std::vector<DayRules> rules_;  ///< By unit.
  std::vector<Span> periods_;    ///< By day. Empty if a period is longer than a day.
  std::map<std::pair<Minutes, int>, DayRoute> routes_;  ///< By date and unit.
  std::set<std::pair<int, Minutes>> dates_;             ///< On which each site has a visit.
  std::vector<DayRoute> lost_;
};

}  // namespace

void cover_lost_days(const Problem& problem, const Instance& instance, const Plan& plan,
                     const Particulars& particulars, Diary& diary) {
  CoverPlanner(problem, instance, plan, particulars, diary).run();
}

}  // namespace waystop
