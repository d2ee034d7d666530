#include "input/assemble/stops.h"

#include "input/sniff/stop_columns.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr Reason kSameVisit{"that list a visit again", Reason::kNoData};

Minutes wrapped(Minutes value, Minutes cycle) { return (value % cycle + cycle) % cycle; }

Minutes first_horizon(std::span<const ListedStop> listed, int first_weekday) {
  Minutes first = std::numeric_limits<Minutes>::max();
  for (const ListedStop& stop : listed) first = std::min(first, stop.date.value_or(first));
  return first - wrapped(weekday(first) - first_weekday, 7) * kDay;
}

void check_horizon(const ListedStop& stop, const Calendar& clock, const RoundShape& shape) {
  const Minutes weeks = clock.length / kWeek;
  const auto misfit = [&](const std::string& why) {
    refuse({.code = "calendar-misfit", .row = stop.row, .key = "calendar.horizon"}, "{}; {}", why,
           shape.advice());
  };
  if (stop.days.none() && clock.length != kDay)
    refuse({.code = "no-column", .row = stop.row}, "the stop has no day; add a column called day");
  if (stop.days.any() && (!clock.weekday || weeks == 0))
    misfit("the stop has a day of the week, and the horizon is not whole weeks");
  if (stop.interval > 1 && weeks % stop.interval != 0)
    misfit(fmt::format("the stop is made every {} weeks, and the horizon is {}", stop.interval,
                       counted(weeks, "week")));
  if (!stop.weeks.empty() && *stop.weeks.rbegin() >= weeks)
    misfit(fmt::format("the stop is made in week {}, and the horizon is {}",
                       *stop.weeks.rbegin() + 1, counted(weeks, "week")));
}

std::vector<TimedStop> visits_of(const ListedStop& stop, const Calendar& clock) {
  const Minutes interval = stop.interval > 0 ? stop.interval : std::max(1LL, clock.length / kWeek);
  std::set<Minutes> weeks;
  for (const int week : stop.weeks) weeks.insert(week % interval);
  if (stop.date && clock.monthly)
    weeks.insert(day_in_planned_month(*stop.date) / 7 % interval);
  else if (stop.date)
    weeks.insert(wrapped(*stop.date - clock.first_day.value_or(0), interval * kWeek) / kWeek);
  const Hours hours = stop.hours.value_or(Hours{0, kDay});
  std::vector<TimedStop> visits;
  for (Minutes day = 0; day < clock.length / kDay; ++day) {
    if (clock.weekday && (!stop.days[(*clock.weekday + day) % 7] ||
                          !(weeks.empty() || weeks.contains(day / 7 % interval))))
      continue;
    Minutes from = day * kDay + hours.start;
    // The small hours of the first day belong to the last night's shift.
    if (stop.hours && !clock.spans.empty() && from + clock.length < clock.spans.back().end)
      from += clock.length;
    visits.push_back(
        {stop.row, stop.unit, stop.type, stop.site, from, from + hours.duration, !stop.hours});
  }
  return visits;
}

/// Release 0862bd6 wrote the units of a round with no names, one after the other.
void number_nameless_units(std::vector<ListedStop>& stops) {
  std::tuple<std::set<int>, unsigned long long, Minutes> last;
  int number = 1;
  for (ListedStop& stop : stops) {
    const std::tuple begins(stop.weeks, stop.days.to_ullong(), stop.hours.value_or(Hours()).start);
    number += begins <= std::exchange(last, begins) ? 1 : 0;
    if (stop.unit.empty()) stop.unit = std::to_string(number);
  }
}

std::vector<Unit> units_in(std::span<const ListedStop> stops, bool keep_order) {
  std::vector<Unit> units;
  for (const ListedStop& stop : stops) {
    if (stop.left_out != nullptr || stop.unit.empty() ||
        std::ranges::count(units, stop.unit, &Unit::id) > 0)
      continue;
    units.push_back({stop.unit, {}, stop.type});
    check_count(length(units), kMaxUnits, "units");
  }
  // Shorter names first, so that van 10 comes after van 9.
  if (!keep_order)
    std::ranges::sort(units, {},
                      [](const Unit& unit) { return std::pair(unit.id.size(), unit.id); });
  return units;
}

/// Tells the auditor what each row has in a round, and returns what `used` has.
double audit_minutes(std::span<const ListedStop> listed, std::span<const TimedStop> used,
                     const Calendar& clock, Auditor& auditor) {
  const auto amount = [](const TimedStop& visit) {
    return visit.all_day ? 1 : static_cast<double>(visit.to - visit.from);
  };
  std::set<std::pair<long long, Minutes>> kept;
  std::set<long long> rows;
  double total = 0;
  for (const TimedStop& visit : used) {
    kept.emplace(visit.row, visit.from);
    rows.insert(visit.row);
    total += amount(visit);
  }
  for (const ListedStop& stop : listed) {
    for (const TimedStop& visit : visits_of(stop, clock)) {
      auditor.read(amount(visit));
      if (kept.erase({visit.row, visit.from}) == 0)
        auditor.drop_amount(stop.left_out == nullptr ? kSameVisit : *stop.left_out, amount(visit));
    }
    if (stop.left_out == nullptr && rows.insert(stop.row).second)
      auditor.retract(kSameVisit, {stop.row});
  }
  return total;
}

/// A route that has begun keeps its unit where it can: the one that left its last stop latest.
void name_units(std::vector<TimedStop>& stops, Remarks& remarks) {
  std::vector<Minutes> free_from;
  for (TimedStop& stop : stops) {
    int unit = length(free_from);
    for (int other = 0; other < length(free_from); ++other) {
      const bool is_later =
          unit == length(free_from) ||
          (free_from[other] > free_from[unit] && free_from[other] > start_of_day(stop.from));
      if (free_from[other] <= stop.from && is_later) unit = other;
    }
    if (unit >= kMaxUnits)
      refuse("more than {} stops are made at once; check the days and times", grouped(kMaxUnits));
    if (unit == 1 && length(free_from) == 1) {
      remarks.warn(
          "{} is at the same time as another stop, so there are several units, and which makes "
          "each stop is a guess; add a column called unit, or one that says in which weeks",
          RowMark{stop.row}.name());
    }
    free_from.resize(std::max(length(free_from), unit + 1));
    free_from[unit] = stop.to;
    stop.unit = std::to_string(unit + 1);
  }
}

void explain_weeks(std::span<const ListedStop> listed, int weeks, const Calendar& clock,
                   Remarks& remarks) {
  if (!clock.monthly && std::ranges::any_of(listed, &ListedStop::monthly))
    remarks.warn(
        "monthly stops are taken to be made every four weeks, the first of the month in week 1");
  const auto is_made_once = [](const ListedStop& stop) {
    return stop.interval == 0 && (stop.date || !stop.weeks.empty());
  };
  if (2 * weeks * kWeek > clock.length || std::ranges::none_of(listed, is_made_once)) return;
  remarks.warn(
      R"(the weeks that are named end with week {0} of {1}; if the round then begins again, add a column frequency with "every {0} weeks", or set calendar.horizon = "{0}w")",
      weeks, clock.length / kWeek);
}

}  // namespace

Round Round::read(TableRecipe& recipe, std::span<const Site> sites, std::optional<double> most_lost,
                  Input& input) {
  return recipe.within([&] {
    sniff_timetable(recipe, sites);
    Remarks remarks(input, recipe.path);
    Auditor auditor("timetable");
    std::vector<ListedStop> all = decode_timetable(recipe, sites, auditor, remarks);
    const bool is_own = is_own_stop_list(recipe);
    if (is_own) number_nameless_units(all);
    Round round{.units = units_in(all, is_own)};
    std::erase_if(all, [](const ListedStop& stop) { return stop.site == kNotServing; });
    std::ranges::remove_copy_if(all, std::back_inserter(round.listed), &ListedStop::left_out);
    round.shape = RoundShape::of(round.listed, length(sites));
    Calendar clock{.length = round.shape.length(), .first_day = round.shape.first_day};
    clock.monthly = round.shape.monthly;
    if (round.shape.days.any()) clock.weekday = 0;
    auditor.measure_in(round.shape.hours ? "minutes" : "stops");
    round.visits = round.visits_in(clock, remarks);
    auditor.close(audit_minutes(all, round.visits, clock, auditor), most_lost, remarks);
    return round;
  });
}

std::vector<TimedStop> Round::visits_in(const Calendar& clock, Remarks& remarks) const {
  constexpr int kMostVisits = 1'000'000;
  Calendar dated = clock;
  // With no day known on which a horizon begins, the earliest date is in week 1.
  if (!clock.first_day && shape.first_day)
    dated.first_day = first_horizon(listed, clock.weekday.value_or(0));
  std::vector<TimedStop> all;
  for (const ListedStop& stop : listed) {
    check_horizon(stop, clock, shape);
    std::ranges::move(visits_of(stop, dated), std::back_inserter(all));
    check_count(length(all), kMostVisits, "stops in a horizon");
  }
  // A list of dates may run over several rounds.
  const auto key = [](const TimedStop& stop) {
    return std::tie(stop.from, stop.to, stop.unit, stop.site);
  };
  std::ranges::stable_sort(all, {}, key);
  all.erase(std::unique(all.begin(), all.end(),
                        [&](const auto& one, const auto& other) { return key(one) == key(other); }),
            all.end());
  if (units.empty()) name_units(all, remarks);
  explain_weeks(listed, shape.weeks, clock, remarks);
  return all;
}

}  // namespace waystop
