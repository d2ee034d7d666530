#include "diary/retiming.h"

#include "diary/day_rules.h"
#include "model/calendar.h"
#include "model/patterns.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

class Retimer {
 public:
  Retimer(const Problem& problem, const Instance& instance, const Calendar& clock, const Plan& plan,
          const StopEdit& edit)
      : groups_(problem.sites.size() + 1), edited_(problem.site_count()) {
    const std::vector<Span> days = periods_by_day(clock);
    const auto is_meant = [&](const Visit& visit) {
      return visit.site == edit.site &&
             (visit == edit.from || !repeats_at(problem, visit.site).empty());
    };
    const int every = edit.every > 0 ? edit.every : problem.period_count();
    for (int unit = 0; unit < length(plan.units); ++unit) {
      rules_.emplace_back(problem, instance, plan.units[unit]);
      for (const Span day : days) {
        std::vector<Visit> route = visits_in(plan.units[unit].stops, day, unit);
        std::erase_if(route, is_meant);
        const int start =
            edit.to ? day.first + ((edit.to->start - day.first) % every + every) % every : day.end;
        const bool gains = start < day.end && edit.to->unit == unit;
        const auto at = std::ranges::lower_bound(route, start, {}, &Visit::start) - route.begin();
        if (gains)
          route.insert(route.begin() + at, {unit, edit.site, start, start + edit.to->periods()});
        for (int turn = 0; turn < length(route); ++turn) {
          const int own =
              repeats_at(problem, route[turn].site).empty() ? length(groups_) : route[turn].site;
          add({route[turn], day, gains && turn == at ? edited_ : own, turn == 0,
               turn + 1 == length(route)});
        }
      }
    }
  }

  /// With the edited stop so many periods later than was asked.
  bool settle(int later) {
    shifts_.assign(groups_.size(), 0);
    shifts_[edited_] = later;
    return fits(edited_) && push(edited_, 1) && push(edited_, -1);
  }

  void write_into(Plan& plan) const {
    for (Unit& unit : plan.units) std::ranges::fill(unit.stops, kNotServing);
    for (int at = 0; at < length(calls_); ++at) {
      const auto [unit, site, start, end] = timed(at);
      std::fill(plan.units[unit].stops.begin() + start, plan.units[unit].stops.begin() + end, site);
    }
  }

 private:
  struct Call {
    Visit visit;
    Span day;
    int group = 0;  ///< Those of a group keep one time.
    bool is_first = false;
    bool is_last = false;
  };

  void add(const Call& call) {
    if (call.group == length(groups_)) groups_.emplace_back();
    groups_[call.group].push_back(length(calls_));
    calls_.push_back(call);
  }

  [[nodiscard]] Visit timed(int at) const {
    Visit visit = calls_[at].visit;
    visit.start += shifts_[calls_[at].group];
    visit.end += shifts_[calls_[at].group];
    return visit;
  }

  [[nodiscard]] bool is_in_its_day(int at) const {
    return timed(at).start >= calls_[at].day.first && timed(at).end <= calls_[at].day.end;
  }

  [[nodiscard]] bool fits(int group) const {
    return std::ranges::all_of(groups_[group], [&](int at) {
      const Visit visit = timed(at);
      const DayRules& rules = rules_[visit.unit];
      return is_in_its_day(at) && rules.is_open(visit.site, visit.span()) &&
             rules.is_on_duty(visit.site, visit.span());
    });
  }

  /// Between a call and the next, or with a `way` of -1 the one before. At a day's end that is the
  /// depot.
  [[nodiscard]] bool has_time(int at, int way) const {
    const Visit visit = timed(at);
    const DayRules& rules = rules_[visit.unit];
    if (is_at_end(at, way))
      return way > 0 ? rules.can_drive(&visit, nullptr) : rules.can_drive(nullptr, &visit);
    const Visit other = timed(at + way);
    return way > 0 ? rules.can_drive(&visit, &other) : rules.can_drive(&other, &visit);
  }

  [[nodiscard]] bool is_at_end(int at, int way) const {
    return way > 0 ? calls_[at].is_last : calls_[at].is_first;
  }

  bool push(int group, int way) {
    for (const int at : groups_[group]) {
      if (has_time(at, way)) continue;
      if (is_at_end(at, way)) return false;
      const int next = calls_[at + way].group;
      if (next == edited_ || shifts_[next] * way < 0) return false;
      while (!has_time(at, way) || !fits(next)) {
        shifts_[next] += way;
        if (!is_in_its_day(at + way)) return false;
      }
      if (!push(next, way)) return false;
    }
    return true;
  }

  std::vector<DayRules> rules_;  ///< By unit.
  std::vector<Call> calls_;      ///< By unit, and then in order.
  std::vector<std::vector<int>> groups_;
  int edited_;  ///< Its group.
  std::vector<int> shifts_;
};

}  // namespace

Plan with_edit(const Problem& problem, const Instance& instance, const Calendar& clock, Plan plan,
               const StopEdit& edit) {
  Retimer retimer(problem, instance, clock, plan, edit);
  const int longest =
      edit.to ? periods_by_day(clock)[time_of(clock, edit.to->start).day].size() : 0;
  for (int step = 0; step <= 2 * longest; ++step) {
    if (!retimer.settle(step % 2 == 0 ? -step / 2 : (step + 1) / 2)) continue;
    retimer.write_into(plan);
    return plan;
  }
  refuse({.code = "no-room"},
         "there is no room for {} at that point of the day; try another time or day, or first "
         "shorten or drop a stop",
         printable(problem.sites[edit.site].label()));
}

}  // namespace waystop
