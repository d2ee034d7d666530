#include "diary/diary.h"

#include <array>

#include "diary/cover.h"
#include "diary/expectation.h"
#include "model/unit_types.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// A period that lasts for days has several slots, which share its load.
std::vector<double> visitors_of(std::span<const Slot> slots, const Matrix<double>& load) {
  Matrix<double> minutes(load.rows(), load.columns());
  const auto part = [](const Slot& slot) {
    return static_cast<double>(slot.to - slot.from) / slot.periods.size();
  };
  for (const Slot& slot : slots) {
    for (int t = slot.periods.first; t < slot.periods.end; ++t) minutes[slot.unit][t] += part(slot);
  }
  std::vector<double> visitors;
  for (const Slot& slot : slots) {
    double& own = visitors.emplace_back();
    for (int t = slot.periods.first; t < slot.periods.end; ++t)
      own += load[slot.unit][t] * part(slot) / minutes[slot.unit][t];
  }
  return visitors;
}

/// Whether every part of `address`, between commas, is already in `name`.
bool only_repeats(std::string_view address, const std::string& name) {
  const std::size_t comma = address.find(',');
  return name.find(trimmed(address.substr(0, comma))) != std::string::npos &&
         (comma == std::string_view::npos || only_repeats(address.substr(comma + 1), name));
}

void add_stops(const Problem& problem, const Particulars& particulars, Diary& diary) {
  for (int site = 0; site < problem.site_count(); ++site) {
    Diary::Stop& stop =
        diary.stops.emplace_back(Diary::Stop{static_cast<const Place&>(problem.sites[site])});
    if (site < length(particulars.addresses)) stop.address = particulars.addresses[site];
    if (only_repeats(stop.address, stop.place.label())) stop.address.clear();
    if (site < length(particulars.villages)) stop.village = particulars.villages[site];
  }
}

/// Which stop within reach a visitor takes is only the model's guess, so what was seen outweighs
/// it.
std::vector<double> expected_at(std::span<const Slot> slots, const Turnover& turnover,
                                std::span<const double> seen) {
  std::vector<double> visitors = visitors_of(slots, turnover.load);
  for (int at = 0; at < length(slots) && !seen.empty(); ++at) visitors[at] = seen[slots[at].site];
  const double all = sum(visitors);
  for (double& own : visitors) own *= all > 0 ? turnover.total / all : 0;
  return visitors;
}

std::vector<double> room_at(std::span<const Slot> slots, const Problem& problem, const Plan& plan) {
  Matrix<double> capacity(length(plan.units), problem.period_count());
  for (int unit = 0; unit < capacity.rows(); ++unit)
    std::ranges::fill(capacity[unit], capacity_of(problem.fleet, plan.units[unit]));
  return visitors_of(slots, capacity);
}

void add_usual_visits(std::span<const double> visitors, std::span<const double> room,
                      Diary& diary) {
  constexpr int kMostVisits = 500'000;
  std::vector<std::vector<int>> by_day(diary.cycle.days);
  for (int at = 0; at < length(diary.slots); ++at) by_day[diary.slots[at].day].push_back(at);
  for (Minutes date = diary.first; date <= diary.last; date += kDay) {
    const std::optional<int> day = diary.cycle.day_of(date);
    for (const int slot : day ? by_day[*day] : std::vector<int>())
      diary.visits.push_back(
          {date, diary.slots[slot], slot, date, DatedVisit::kRuns, "", visitors[slot], room[slot]});
    if (length(diary.visits) > kMostVisits)
      refuse({.code = "too-large"}, "there would be over {} visits; choose an earlier last day",
             grouped(kMostVisits));
  }
}

}  // namespace

std::optional<int> Cycle::day_of(Minutes date) const {
  const int day = monthly ? day_in_planned_month(date)
                          : static_cast<int>(((date - anchor) / kDay % days + days) % days);
  return day < days ? std::optional(day) : std::nullopt;
}

Minutes Cycle::round_around(Minutes date) const {
  return monthly ? start_of_month(month_number(date)) : date - day_of(date).value() * kDay;
}

Diary make_diary(const Input& input, const Instance& instance, const Plan& plan,
                 const Turnover& turnover, const DateRange& range) {
  const Particulars& particulars = Particulars::of(input);
  Diary diary{particulars.service.empty() ? "Mobile service" : particulars.service, range.first,
              range.last};
  diary.clock = clock_of(input);
  const int late =
      (weekday(range.first) + 7 - diary.clock.weekday.value_or(weekday(range.first))) % 7;
  diary.cycle = {static_cast<int>(diary.clock.length / kDay), diary.clock.monthly,
                 range.in_step_with.value_or(range.first - late * kDay)};
  add_stops(input.problem, particulars, diary);
  for (const Unit& unit : with_distinct_ids(plan).units) diary.units.push_back(unit.id);
  diary.slots = slots_of(diary.clock, plan);
  add_usual_visits(expected_at(diary.slots, turnover, particulars.seen),
                   room_at(diary.slots, input.problem, plan), diary);
  add_scatter(input.problem.demand, diary);
  cover_lost_days(input.problem, instance, plan, particulars, diary);
  std::ranges::stable_sort(diary.visits, {}, [](const DatedVisit& visit) {
    return std::tuple(visit.date, visit.slot.unit, visit.slot.from);
  });
  return diary;
}

std::string_view name_of(DatedVisit::Status status) {
  return std::array{"runs", "moved", "cancelled"}.at(status);
}

}  // namespace waystop
