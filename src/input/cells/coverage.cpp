#include "input/cells/coverage.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "input/cells/catalogue.h"
#include "input/cells/dates.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::array<Coverage, 7> kCoverages = {{{"day"},
                                                 {"week", 1},
                                                 {"week ending", 1, 0, true},
                                                 {"fortnight", 2},
                                                 {"month", 0, 1},
                                                 {"quarter", 0, 3},
                                                 {"year", 0, 12}}};

/// The greatest step that leads from the first of `days` to all others.
template <typename Measure>
long long common_step(std::span<const Minutes> days, const Measure& measure) {
  long long step = 0;
  for (const Minutes day : days) step = std::gcd(step, measure(day) - measure(days.front()));
  return step;
}

CoverageGuess guess_months(std::span<const Minutes> days, bool announced) {
  const bool begin = std::ranges::all_of(days, is_first_of_month);
  const bool end =
      std::ranges::all_of(days, [](Minutes day) { return is_first_of_month(day + kDay); });
  const long long step = common_step(days, month_number);
  Coverage coverage =
      Coverage::called(step == 12 ? "year" : (step == 3 ? "quarter" : "month")).value();
  coverage.ends_on_date = end;
  return {coverage, announced || begin || end};
}

CoverageGuess guess_weeks(std::span<const Minutes> days, std::string_view header) {
  const bool announced = speaks_of(Topic::kWeek, header);
  const long long step = common_step(days, std::identity());
  if (announced) {
    return {Coverage::called(speaks_of(Topic::kEnd, header) ? "week ending" : "week").value()};
  }
  const bool starts_a_week = weekday(days[0]) == 0 || weekday(days[0]) == 6;
  return {Coverage::called(step == 2 * kWeek ? "fortnight" : "week").value(),
          starts_a_week && step == kWeek};
}

}  // namespace

std::optional<Coverage> Coverage::called(std::string_view name) {
  for (const Coverage& coverage : kCoverages) {
    if (coverage.name == name) return coverage;
  }
  return std::nullopt;
}

std::string Coverage::all_names() {
  std::vector<std::string> names;
  for (const Coverage& coverage : kCoverages) names.push_back(quote(coverage.name));
  return "one of " + first_few(names);
}

std::pair<Minutes, Minutes> Coverage::days_of(Minutes day) const {
  if (months > 0) {
    const long long first = month_number(day) - (ends_on_date ? months - 1 : 0);
    return {start_of_month(first), start_of_month(first + months)};
  }
  const Minutes length = std::max(kDay, weeks * kWeek);
  const Minutes first = ends_on_date ? day + kDay - length : day;
  return {first, first + length};
}

CoverageGuess guess_coverage(std::span<const Minutes> days, std::string_view header) {
  const bool says_months = speaks_of(Topic::kMonth, header);
  if (length(days) < (says_months || speaks_of(Topic::kWeek, header) ? 2 : 3)) return {};
  const bool one_a_month = std::ranges::adjacent_find(days, {}, month_number) == days.end();
  // Under a header that says so, a week may start late after a holiday.
  const bool weeks_apart = std::ranges::adjacent_find(days, [](Minutes day, Minutes next) {
                             return next - day < 5 * kDay;
                           }) == days.end();
  if (common_step(days, std::identity()) % kWeek == 0 && !(says_months && one_a_month))
    return guess_weeks(days, header);
  if (weeks_apart && speaks_of(Topic::kWeek, header)) return guess_weeks(days, header);
  return one_a_month ? guess_months(days, says_months) : CoverageGuess();
}

}  // namespace waystop
