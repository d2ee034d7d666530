#include "input/log/wide_columns.h"

#include <algorithm>

#include "input/log/coverage.h"
#include "input/log/log_columns.h"
#include "input/log/row_times.h"
#include "input/project/hours_words.h"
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

bool is_month_name(const std::string& header) {
  return std::ranges::none_of(header, is_digit) && parse_time_or_span(header + " 2000");
}

bool understand_hour(const std::string& header, WideColumn& wide) {
  if (parse_small_number(header)) return false;
  const std::optional<Hours> hours = parse_hour_range(header);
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

/// Beside days, a month's column is their total, as is a quarter's beside months.
std::vector<WideColumn> only_finest(std::vector<WideColumn> found) {
  for (const std::string_view finest : {"", "week", "month"}) {
    const auto is_finest = [&](const WideColumn& wide) { return wide.time.value().span == finest; };
    if (std::ranges::any_of(found, is_finest)) std::erase_if(found, std::not_fn(is_finest));
  }
  return found;
}

}  // namespace

std::optional<WrittenTime> WideColumn::time_in(const Row& row, const WrittenTime& of_row) const {
  if (time) return time;
  if (!month.empty()) {
    const std::optional<WrittenTime> own = parse_time_or_span(month + " " + row.text(year_column));
    if (!own) row.expected(year_column, "a year, such as 2024");
    return own;
  }
  if (weekday) return on_weekday(of_row, *weekday, week_ends);
  if (day_of_month) return on_day_of_month(of_row, *day_of_month);
  WrittenTime own = of_row;
  if (clock) own.clock = clock;
  return own;
}

bool has_times_across(const Header& header) {
  const auto is_time = [](const std::string& cell) { return parse_time_or_span(cell).has_value(); };
  return std::ranges::count_if(header.cells(), is_time) > 1 ||
         (header.has(year_column()) && std::ranges::count_if(header.cells(), is_month_name) > 2);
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
  if (found.empty() && table.header().has(year_column())) {
    return columns_that(table, [&](const std::string& header, WideColumn& wide) {
      wide.month = header;
      wide.year_column = table.header().candidates(year_column()).front();
      return is_month_name(header);
    });
  }
  return only_finest(std::move(found));
}

std::vector<WideColumn> columns_of_block(const Row& row, int width) {
  std::vector<WideColumn> found;
  for (int column = 0; column < width; ++column) {
    const std::string& cell = row.text(column);
    if (parse_number(cell, '.') || parse_number(cell, ',')) return {};
    if (const std::optional<WrittenTime> time = parse_time_or_span(cell))
      found.push_back({.column = column, .heading = cell, .time = time});
  }
  return only_finest(std::move(found));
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

int column_called(const Table& table, const std::string& header, std::string_view key) {
  const Cells names = table.header().cells();
  const auto found = std::ranges::find(names, lower_case(header), lower_case);
  if (found != names.end()) return static_cast<int>(found - names.begin());
  refuse("{}: there is no column {}; correct {} under [{}], perhaps to {}", table.title(),
         quote(header), key, table.file().section, quote(nearest(header, names)));
}

}  // namespace waystop
