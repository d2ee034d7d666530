#include "papers/stop_habits.h"

#include <algorithm>

namespace waystop::papers {
namespace {

using Slots = std::vector<Slot>;

std::vector<Slots> by_site(const Calendar& clock, const Plan& plan, int sites) {
  std::vector<Slots> own(sites);
  for (const Slot& slot : slots_of(clock, plan)) own[slot.site].push_back(slot);
  return own;
}

Minutes shortest(const Slots& slots) {
  Minutes least = kDay;
  for (const Slot& slot : slots) least = std::min(least, slot.to - slot.from);
  return least;
}

Habits compared(const Calendar& clock, const Slots& before, const Slots& after) {
  if (before.empty() || after.empty()) return {};
  const auto any_pair = [&](const auto& match) {
    return std::ranges::find_first_of(before, after, match) != before.end();
  };
  const bool keeps_weekday =
      any_pair([](const Slot& was, const Slot& now) { return was.day % 7 == now.day % 7; });
  const bool keeps_day =
      any_pair([](const Slot& was, const Slot& now) { return was.day == now.day; });
  const bool overlaps = any_pair([](const Slot& was, const Slot& now) {
    return was.day == now.day && was.from < now.to && now.from < was.to;
  });
  // A monthly pattern names its week already.
  return {.stay_today = shortest(before),
          .stay = shortest(after),
          .swaps_weeks = clock.weekday && !clock.monthly && keeps_weekday && !keeps_day,
          .misses_old_hours = !overlaps};
}

}  // namespace

std::vector<Habits> habits_of(const Calendar& clock, const Plan& today, const Plan& plan,
                              int sites) {
  const std::vector<Slots> before = by_site(clock, today, sites);
  const std::vector<Slots> after = by_site(clock, plan, sites);
  std::vector<Habits> habits(sites);
  for (int site = 0; site < sites; ++site)
    habits[site] = compared(clock, before[site], after[site]);
  return habits;
}

}  // namespace waystop::papers
