#include "diary/slots.h"

#include <map>

#include "model/calendar.h"
#include "support/numbers.h"

namespace waystop {

Calendar clock_of(const Input& input) {
  Calendar clock = input.timetable;
  const bool lacks_spans = clock.spans.empty();
  for (int t = 0; lacks_spans && t < input.problem.period_count(); ++t)
    clock.spans.push_back({t, t * kDay, (t + 1) * kDay});
  if (lacks_spans) clock.period = kDay;
  if (clock.length == 0) clock.length = start_of_day(clock.spans.back().end - 1) + kDay;
  return clock;
}

std::vector<Slot> slots_of(const Calendar& clock, const Plan& plan) {
  const Minutes opening = clock.spans.front().start % kDay;
  std::vector<Slot> slots;
  for (int unit = 0; unit < length(plan.units); ++unit) {
    for (auto [period, start, end] : clock.spans) {
      const int site = plan.units[unit].stops[period];
      while (site != kNotServing && start < end) {
        const auto day = static_cast<int>((start - opening) / kDay);
        const Slot part{unit,
                        site,
                        day,
                        start - day * kDay,
                        std::min(end - day * kDay, opening + kDay),
                        {period, period + 1}};
        const auto ends = [](const Slot& slot) {
          return std::tuple(slot.unit, slot.site, slot.day);
        };
        if (slots.empty() || ends(slots.back()) != ends(part) || slots.back().to != part.from)
          slots.push_back(part);
        slots.back().to = part.to;
        slots.back().periods.end = period + 1;
        start = day * kDay + part.to;
      }
    }
  }
  return slots;
}

std::vector<Series> series_of(const Calendar& clock, std::span<const Slot> slots) {
  const auto days = static_cast<int>(clock.length / kDay);
  std::map<std::tuple<int, int, Minutes, Minutes, int>, std::vector<int>> alike;
  for (int at = 0; const Slot& slot : slots)
    alike[{slot.site, slot.unit, slot.from, slot.to, clock.weekday ? slot.day % 7 : 0}].push_back(
        at++);
  std::vector<Series> all;
  for (const auto& [key, own] : alike) {
    const int step = days / length(own);
    const bool is_even =
        days % length(own) == 0 && std::ranges::all_of(own, [&, first = own[0]](int slot) {
          return (slots[slot].day - slots[first].day) % step == 0;
        });
    if (clock.monthly || is_even) all.push_back({own, clock.monthly ? 0 : step});
    for (const int slot : clock.monthly || is_even ? std::vector<int>() : own)
      all.push_back({{slot}, days});
  }
  std::ranges::sort(all, {}, [&](const Series& series) {
    const Slot& first = slots[series.slots[0]];
    return std::tuple(first.site, first.day, first.from, first.unit);
  });
  return all;
}

}  // namespace waystop
