#include "input/audit/log_gaps.h"

#include "support/numbers.h"

namespace waystop {
namespace {

void explain_missing_horizons(const Horizons& horizons, const TimeGrid& calendar,
                              Remarks& remarks) {
  const std::set<long long> skipped = calendar.skipped_horizons();
  const long long missing = calendar.whole_horizons() - length(horizons) - length(skipped);
  if (missing == 0) return;
  long long first = 0;
  while (horizons.contains(first) || skipped.contains(first)) ++first;
  remarks.warn(
      "left out {} with no rows at all, the first from {}; if demand was truly zero, add "
      "a row with count 0",
      counted(missing, "horizon"), format_date(calendar.horizon_start(first)));
}

// Were visits to come at random, a period that has ten in most horizons would be empty once in
// 20,000 times.
void explain_empty_periods(const Horizons& horizons, const TimeGrid& calendar, Remarks& remarks) {
  constexpr double kPlenty = 10;
  std::set<Minutes> days;
  for (int t = 0; t < calendar.window_count(); ++t) {
    std::vector<double> totals;
    for (const auto& [number, sample] : horizons) totals.push_back(sum(sample[t]));
    if (median(totals) < kPlenty) continue;
    for (const auto& [number, sample] : horizons) {
      for (Minutes day = start_of_day(calendar.horizon_start(number));
           sum(sample[t]) == 0 && day < calendar.horizon_start(number + 1); day += kDay) {
        const Minutes begins = calendar.window_start(t) - calendar.split(day).second;
        if (calendar.horizon_length() < kDay || (begins >= 0 && begins < kDay)) days.insert(day);
      }
    }
  }
  std::vector<std::string> names;
  for (const Minutes day : days) names.push_back(format_date(day));
  if (names.empty()) return;
  remarks.warn(
      "a period that is usually busy has no demand on {}; if the log has a gap there, list "
      "the day in calendar.holidays or calendar.skip",
      first_few(names));
}

}  // namespace

void explain_gaps(const Horizons& horizons, const TimeGrid& calendar, Remarks& remarks) {
  explain_missing_horizons(horizons, calendar, remarks);
  explain_empty_periods(horizons, calendar, remarks);
}

}  // namespace waystop
