#include "input/sniff/log_days.h"

#include <algorithm>

#include "support/numbers.h"

namespace waystop {
namespace {

using Day = DateSurvey::Day;

/// The days in runs, each apart from the next by two months, and by far more than is usual.
std::vector<std::span<const Day>> runs_of(std::span<const Day> days) {
  std::vector<double> gaps = {0};
  for (std::size_t at = 1; at < days.size(); ++at)
    gaps.push_back(static_cast<double>(days[at].day - days[at - 1].day));
  const double far = std::max(60.0 * kDay, 8 * median(gaps));
  std::vector<std::span<const Day>> runs;
  for (std::size_t from = 0, at = 1; at <= days.size(); ++at) {
    if (at < days.size() && gaps[at] < far) continue;
    runs.push_back(days.subspan(from, at - from));
    from = at;
  }
  return runs;
}

/// As in the first days of January, when people still write the old year: a year later or earlier,
/// the run would fill a hole in the log, or join it.
bool is_a_year_off(std::span<const Day> run, std::span<const Day> days) {
  const auto fits = [&](int months) {
    const auto moved = [&](Minutes day) {
      return start_of_month(month_number(day) + months) + day - start_of_month(month_number(day));
    };
    const auto next = std::ranges::lower_bound(days, moved(run.front().day), {}, &Day::day);
    if (next == days.end()) return moved(run.front().day) - days.back().day <= 3 * kDay;
    return next->day > moved(run.back().day) && next->day - moved(run.back().day) <= 3 * kDay;
  };
  return run.back().day - run.front().day < 2 * kWeek && (fits(12) || fits(-12));
}

long long entries_in(std::span<const Day> days) {
  long long entries = 0;
  for (const Day& day : days) entries += day.entries;
  return entries;
}

}  // namespace

LogDays::LogDays(const DateSurvey& times, const LogTable& log, TableRecipe& recipe,
                 TimeGrid& calendar)
    : recipe_(recipe),
      waits_a_week_(calendar.window_length() >= kWeek && calendar.periods_in_window() > 1) {
  std::vector<Day> days = times.days();
  set_aside_far_days(days, calendar);
  for (const Day& day : days) days_.push_back(day.day);
  if (recipe.has("covers") || !times.span().empty()) {
    guess_ = {
        Coverage::called(recipe.has("covers") ? recipe.text("covers") : times.span()).value()};
  } else if (log.has_counts() && !times.has_times_of_day()) {
    guess_ = guess_coverage(days_, log.time_header());
    if (recipe.is_new && guess_.likely)
      recipe.choose("covers", guess_.coverage.name, "the time whose demand one row holds");
  }
  const bool fits_a_period = guess_.coverage.weeks == 1 && calendar.period_length() % kWeek == 0;
  if (guess_.likely && !fits_a_period) spread_ = guess_.coverage;
  if (fits_a_period || (waits_a_week_ && !guess_.likely && guess_.coverage.weeks == 1)) guess_ = {};
  if (!spread_.is_day() && !calendar.by_whole_days()) {
    refuse(
        recipe.fault("bad-value", "covers", R"("day")"),
        R"(each row seems to hold a whole {}; set calendar.window = "1w", or use a calendar.period of whole days, or)",
        spread_.name);
  }
  calendar.settle(spread_.days_of(days_.front()).first, spread_.days_of(days_.back()).second - kDay,
                  spread_.is_day() ? idle_weekdays() : TimeGrid::Weekdays());
}

// A few days that stand alone, and hold little of the log. More of them are a sparse log.
void LogDays::set_aside_far_days(std::vector<Day>& days, const TimeGrid& calendar) {
  constexpr int kMostInARun = 3;
  const Minutes middle = days[days.size() / 2].day;
  std::vector<Day> far;
  for (const std::span<const Day> run : runs_of(days)) {
    if (length(run) > kMostInARun && !is_a_year_off(run, days)) continue;
    std::ranges::copy_if(run, std::back_inserter(far),
                         [&](const Day& day) { return !calendar.reaches(day.day, middle); });
  }
  if (5 * length(far) > length(days) || 6 * entries_in(far) > entries_in(days)) return;
  for (const Day& day : far) far_.emplace(day.day, day);
  std::erase_if(days, [&](const Day& day) { return far_.contains(day.day); });
}

// A weekday is idle if the log passed it, and has rows on it hardly ever. A log of one working week
// passes no weekend.
TimeGrid::Weekdays LogDays::idle_weekdays() const {
  std::array<int, 7> worked{};
  for (const Minutes day : days_) ++worked.at(weekday(day));
  const bool long_enough = days_.back() - days_.front() >= kWeek;
  const bool working_week = days_.size() >= 5 && weekday(days_.front()) == 0;
  TimeGrid::Weekdays idle;
  for (int day = 0; day < 7; ++day) {
    idle[day] = (long_enough || (working_week && day >= 5)) &&
                4 * worked.at(day) <= std::ranges::max(worked) - 1;
  }
  return idle;
}

bool LogDays::has_gap(Minutes from, Minutes to) const {
  if (spread_.is_day()) return false;
  auto day = std::ranges::partition_point(
      days_, [&](Minutes of) { return spread_.days_of(of).second <= from; });
  // A week that starts a day late leaves no gap to speak of.
  const Minutes slack = spread_.weeks > 0 ? kDay : 0;
  for (; day != days_.end() && from < to && spread_.days_of(*day).first <= from + slack; ++day)
    from = spread_.days_of(*day).second;
  return from + slack < to;
}

void LogDays::explain(Remarks& remarks) const {
  std::vector<std::string> far;
  for (const auto& [day, rows] : far_) {
    far.push_back(
        fmt::format("{} in {}{}", format_date(day), rows.first.name(),
                    rows.entries > 1 ? fmt::format(" and {} more", rows.entries - 1) : ""));
  }
  if (!far.empty()) {
    remarks.warn(
        "left out {}, as far from all other dates ({} to {}); correct the date, or if it is right, "
        "set calendar.start and end to take it in",
        first_few(far), format_date(days_.front()), format_date(days_.back()));
  }
  const std::string_view name = guess_.coverage.name;
  const std::string_view time = name.substr(0, name.find(' '));
  if (!guess_.likely) {
    remarks.warn(recipe_.fault("guess", "covers", quote(name) + R"( or "day")"),
                 "the dates are a {0} apart, and each row is counted on its one day; to say "
                 "whether it holds the total of a {0},",
                 time);
  } else if (!spread_.is_day() &&
             (recipe_.is_given("covers") || (waits_a_week_ && spread_.weeks == 1))) {
    remarks.note("each row is spread evenly over its {}.", time);
  } else if (!spread_.is_day()) {
    remarks.warn(recipe_.fault("guess", "covers", R"("day")"),
                 "the counts are {}ly totals, so each is spread evenly over its days, and the plan "
                 "cannot tell busy days from quiet ones; if each is one day's,",
                 time);
  }
}

}  // namespace waystop
