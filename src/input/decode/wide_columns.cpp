#include "input/decode/wide_columns.h"

#include <algorithm>

#include "input/cells/catalogue.h"
#include "input/cells/coverage.h"
#include "input/cells/hours.h"
#include "input/cells/numbers.h"
#include "input/decode/row_times.h"
#include "support/numbers.h"

namespace waystop {
namespace {

bool is_month_name(const std::string& header) {
  return std::ranges::none_of(header, is_digit) && parse_time_or_span(header + " 2000");
}

bool understand_hour(const std::string& header, WideColumn& wide) {
  if (parse_small_number(header)) return false;
  const std::optional<Hours> hours = parse_hour_range(header);
  // "18-24" is more often a group of ages.
  if (hours && lower_case(header).find_first_of(":mh") == std::string::npos) return false;
  const std::optional<WrittenClock> clock = parse_time_of_day(header);
  if (clock && !looks_like_date(header)) wide.clock = clock;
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
  if (clock) own.set_clock(clock);
  return own;
}

std::vector<WideColumn> columns_across(const TableRecipe& recipe, std::string_view across,
                                       PlaceMatcher* customers) {
  const auto columns_that = [&](const auto& understand) {
    std::vector<WideColumn> found;
    for (const int column : recipe.free_columns()) {
      WideColumn wide{.column = column};
      if (understand(recipe.header[column], wide)) found.push_back(wide);
    }
    return found;
  };
  if (across == "hours") return columns_that(understand_hour);
  if (across == "days") return columns_that(understand_day_of_month);
  const bool week_ends = speaks_of(Topic::kEnd, RowTimes(recipe).title());
  const int years = across == "times" ? recipe.column("year") : kNoColumn;
  std::vector<WideColumn> found = columns_that([&](const std::string& header, WideColumn& wide) {
    if (across == "places") return wide.is_place = customers != nullptr && customers->find(header);
    if (across == "weekdays")
      wide = {.column = wide.column,
              .weekday = weekday_called(plain_header(header)),
              .week_ends = week_ends};
    if (years != kNoColumn && is_month_name(header))
      std::tie(wide.month, wide.year_column) = std::pair(header, years);
    if (across == "times" && years == kNoColumn) wide.time = parse_time_or_span(header);
    return wide.weekday || wide.time || !wide.month.empty();
  });
  return across == "times" && years == kNoColumn ? only_finest(std::move(found)) : found;
}

std::vector<WideColumn> columns_of_block(const Row& row) {
  std::vector<WideColumn> found;
  for (int column = 0; column < length(row.cells()); ++column) {
    const std::string& cell = row.text(column);
    if (parse_either_way(cell)) return {};
    if (const std::optional<WrittenTime> time = parse_time_or_span(cell))
      found.push_back({.column = column, .heading = cell, .time = time});
  }
  return only_finest(std::move(found));
}

}  // namespace waystop
