#include "demand/timeline.h"

#include <charconv>
#include <chrono>

#include "support/clock.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// "2025-12-25", perhaps with a time of day after it.
std::optional<Minutes> iso_time(std::string_view text) {
  const auto number = [&](std::size_t from, std::size_t digits) {
    int value = -1;
    if (text.size() >= from + digits) std::from_chars(&text[from], &text[from] + digits, value);
    return value;
  };
  if (text.size() < 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
  const auto date = std::chrono::year(number(0, 4)) / number(5, 2) / number(8, 2);
  if (number(0, 4) < 0 || !date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count() * kDay +
         std::max(0, number(11, 2)) * kHour + std::max(0, number(14, 2));
}

/// Empty unless each sample has a time of its own.
std::vector<Minutes> start_times(const Demand& demand) {
  std::vector<Minutes> times;
  for (const std::string& date : demand.dates) {
    const std::optional<Minutes> time = iso_time(date);
    if (!time || (!times.empty() && *time <= times.back())) return {};
    times.push_back(*time);
  }
  return times;
}

/// A problem does not say how long a horizon is, but the closest two show it.
Minutes horizon_length(const std::vector<Minutes>& times) {
  Minutes least = times.size() > 1 ? times[1] - times[0] : kDay;
  for (int s = 1; s < length(times); ++s) least = std::min(least, times[s] - times[s - 1]);
  return least;
}

}  // namespace

Timeline::Timeline(const Demand& demand) : positions(demand.samples.size()) {
  std::iota(positions.begin(), positions.end(), 0);
  const std::vector<Minutes> times = start_times(demand);
  if (times.size() < 2) return;
  const Minutes step = horizon_length(times);
  // Gap by gap, so that months of unequal length still follow one another.
  for (int s = 1; s < length(times); ++s)
    positions[s] = positions[s - 1] + (times[s] - times[s - 1] + step / 2) / step;
  if (step >= kHour && kWeek % step == 0) round = static_cast<int>(kWeek / step);
}

std::vector<int> samples_without(const Demand& demand, std::span<const std::string> days) {
  std::vector<int> kept = counting(0, length(demand.samples));
  if (days.empty()) return kept;
  const std::vector<Minutes> times = start_times(demand);
  if (times.empty()) refuse("skip needs demand.dates, with a date of its own for each sample");
  const Minutes step = horizon_length(times);
  const auto end_of = [&](int s) {
    const bool followed = s + 1 < length(times) && times[s + 1] - times[s] < step + step / 2;
    return followed ? times[s + 1] : times[s] + step;
  };
  for (const std::string& text : days) {
    const std::optional<Minutes> day = text.size() == 10 ? iso_time(text) : std::nullopt;
    if (!day) refuse("skip has {}; use a date such as 2025-12-25", quote(text));
    const auto holds = [&](int s) { return times[s] < *day + kDay && *day < end_of(s); };
    if (std::ranges::none_of(counting(0, length(times)), holds)) {
      refuse("skip has {}, which is in no horizon of the history, {} to {}; correct it or drop it",
             text, format_date(times.front()), format_date(times.back() + step - 1));
    }
    std::erase_if(kept, holds);
  }
  if (kept.empty()) refuse("skip leaves no horizon of the history; list fewer days");
  return kept;
}

}  // namespace waystop
