#include "input/log/wide_columns.h"

#include <algorithm>

#include "input/log/coverage.h"
#include "input/log/row_times.h"
#include "input/table/number_format.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// `understand` fills in what a header says, and returns whether it said anything.
std::vector<WideColumn> columns_that(
    const Table& table, const std::function<bool(const std::string&, WideColumn&)>& understand) {
  std::vector<WideColumn> found;
  for (const int column : table.unused()) {
    WideColumn wide{.column = column};
    if (understand(table.header().cells()[column], wide)) found.push_back(wide);
  }
  return found;
}

bool understand_hour(const std::string& header, WideColumn& wide) {
  if (parse_small_number(header)) return false;
  const std::optional<Hours> hours = parse_hours(header);
  // "18-24" is more often a group of ages.
  if (hours && lower_case(header).find_first_of(":mh") == std::string::npos) return false;
  wide.clock = hours ? hours->start : parse_clock(header);
  return wide.clock.has_value();
}

bool understand_day_of_month(const std::string& header, WideColumn& wide) {
  if (header.size() > 2 || !std::ranges::all_of(header, is_digit)) return false;
  wide.day_of_month = std::stoi(header);
  return wide.day_of_month >= 1 && wide.day_of_month <= 31;
}

}  // namespace

std::optional<WrittenTime> WideColumn::time_in(const WrittenTime& of_row) const {
  if (time) return time;
  if (weekday) return on_weekday(of_row, *weekday, week_ends);
  if (day_of_month) return on_day_of_month(of_row, *day_of_month);
  WrittenTime own = of_row;
  if (clock) own.clock = clock;
  return own;
}

std::vector<WideColumn> columns_of_places(const Table& table, PlaceMatcher& customers) {
  return columns_that(table, [&](const std::string& header, WideColumn& wide) {
    wide.is_place = true;
    return customers.find(header).has_value();
  });
}

std::vector<WideColumn> columns_of_times(const Table& table) {
  std::vector<WideColumn> found =
      columns_that(table, [](const std::string& header, WideColumn& wide) {
        wide.time = parse_time_or_span(header);
        return wide.time.has_value();
      });
  // Beside days, a month's column is their total, as is a quarter's beside months.
  for (const std::string_view finest : {"", "week", "month"}) {
    const auto is_finest = [&](const WideColumn& wide) { return wide.time.value().span == finest; };
    if (std::ranges::any_of(found, is_finest)) std::erase_if(found, std::not_fn(is_finest));
  }
  return found;
}

std::vector<WideColumn> columns_within_a_time(const Table& table, std::string_view time_header) {
  constexpr int kFewest = 3;
  constexpr int kShortestMonth = 28;
  std::vector<WideColumn> found =
      columns_that(table, [&](const std::string& header, WideColumn& wide) {
        wide.weekday = weekday_called(plain_header(header));
        wide.week_ends = speaks_of_an_end(time_header);
        return wide.weekday.has_value();
      });
  if (length(found) >= kFewest) return found;
  found = columns_that(table, understand_hour);
  if (length(found) >= kFewest) return found;
  found = columns_that(table, understand_day_of_month);
  return length(found) >= kShortestMonth ? found : std::vector<WideColumn>();
}

std::vector<WideColumn> columns_called(const Table& table, std::span<const std::string> headers) {
  std::vector<WideColumn> all;
  for (const std::string& wanted : headers) {
    const std::vector<WideColumn> found =
        columns_that(table, [&](const std::string& header, WideColumn&) {
          return lower_case(header) == lower_case(wanted);
        });
    if (found.empty()) {
      refuse("{}: there is no column {}; correct count under [{}], perhaps to {}", table.title(),
             quote(wanted), table.file().section, quote(nearest(wanted, table.header().cells())));
    }
    all.insert(all.end(), found.begin(), found.end());
  }
  return all;
}

}  // namespace waystop
