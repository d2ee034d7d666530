#include "input/calendar/holidays.h"

#include <algorithm>
#include <array>
#include <set>

#include "input/cells/dates.h"
#include "input/cells/words.h"
#include "input/formats/rows.h"
#include "support/numbers.h"

namespace waystop {
namespace {

struct DatedRow {
  long long number;
  std::string text;
  std::vector<WrittenTime> days;  ///< One, or a first and a last.
  std::string name;
};

/// The one that divides most of the first rows.
char separator_of(const std::filesystem::path& path) {
  const auto rows_divided = [&](char separator) {
    constexpr int kRowsTried = 50;
    int divided = 0;
    try {
      read_rows({.path = path, .separator = separator}, [&](long long number, Cells cells) {
        divided += cells.size() > 1 ? 1 : 0;
        return number < kRowsTried;
      });
    } catch (const InputError&) {
      return -1;
    }
    return divided;
  };
  constexpr std::array kSeparators = {'\t', ';', ','};
  return is_delimited(path) ? std::ranges::max(kSeparators, {}, rows_divided) : ',';
}

/// The rows from the first that has a date, which may be in any column.
std::vector<DatedRow> dated_rows(const std::filesystem::path& path) {
  constexpr int kMostRows = 20'000;
  std::vector<DatedRow> rows;
  read_rows({.path = path, .separator = separator_of(path)}, [&](long long number, Cells cells) {
    DatedRow row{number};
    for (const std::string& cell : cells) {
      const bool is_date = looks_like_date(cell) || (cell.size() == 5 && parse_time(cell));
      const std::optional<WrittenTime> time = is_date ? parse_time(cell) : std::nullopt;
      if (time) row.days.push_back(*time);
      if (time || row.text.empty()) row.text = cell;
      if (!time && row.name.empty() && cell.size() > 2 && !is_digit(cell.back()) &&
          !weekday_called(folded(cell)))
        row.name = cell;
    }
    const bool is_heading =
        rows.empty() && std::ranges::none_of(cells, [](const std::string& cell) {
          return !cell.empty() && is_digit(cell.front()) &&
                 cell.find_first_of("/.-") != std::string::npos;
        });
    if (row.text.empty() || (row.days.empty() && is_heading)) return true;
    if (row.days.empty())
      refuse({.code = "bad-cell", .row = number},
             "{} is no date; use such as 2027-12-25, or remove the row", quote(row.text));
    rows.push_back(std::move(row));
    if (length(rows) > kMostRows)
      refuse({.code = "too-large"}, "it has over {} rows; list only holidays", grouped(kMostRows));
    return true;
  });
  return rows;
}

/// None unless every row has a real day, or a likely span of them, in that order.
std::optional<Holidays> in_order(std::span<const DatedRow> rows, DateOrder order) {
  constexpr Minutes kLongest = 366 * kDay;
  Holidays holidays;
  for (const DatedRow& row : rows) {
    const std::optional<Minutes> first = row.days.front().day.at(order);
    const std::optional<Minutes> last = row.days.back().day.at(order);
    if (!first || !last || *last < *first || *last - *first > kLongest) return std::nullopt;
    for (Minutes day = *first; day <= *last; day += kDay) holidays.emplace(day, row.name);
  }
  return holidays;
}

Holidays read_table(const std::filesystem::path& path) {
  const std::vector<DatedRow> rows = dated_rows(path);
  if (rows.empty())
    refuse({.code = "no-rows"},
           "it has no dates; give each holiday a row, with such as 2027-12-25");
  std::set<Holidays> readings;
  for (const DateOrder order : {kDayFirst, kMonthFirst, kYearFirst}) {
    std::optional<Holidays> reading = in_order(rows, order);
    if (reading && (order != kYearFirst || readings.empty())) readings.insert(std::move(*reading));
  }
  if (readings.size() != 1)
    refuse({.code = "ambiguous"}, "its dates, such as {}, {}; write them as 2027-12-25",
           quote(rows[0].text),
           readings.empty() ? "are in no one order" : "could have the day or the month first");
  return *readings.begin();
}

}  // namespace

Minutes read_day(const Node& node) {
  const std::optional<WrittenTime> time = node.is_text() ? parse_time(node.text()) : std::nullopt;
  std::set<Minutes> readings;
  for (const DateOrder order : {kDayFirst, kMonthFirst, kYearFirst}) {
    if (time && time->day.at(order)) readings.insert(time->day.at(order).value());
  }
  if (!time || time->clock.value_or(0) != 0 || readings.size() != 1)
    node.expected("a date such as 2016-01-04");
  return *readings.begin();
}

Holidays read_holidays(const Node& node, const std::filesystem::path& folder) {
  Holidays holidays;
  for (const Node& item : node.is_list() ? node.items() : std::vector{node}) {
    const std::filesystem::path path = folder / (item.is_text() ? item.text() : "");
    const std::string ending = lower_case(path.extension().string());
    if (item.is_text() && is_among(ending, ".ics .ical .csv .tsv .txt .xlsx .xlsm")) {
      holidays.merge(in_file(path.string(), [&] {
        return ending.starts_with(".ic") ? read_calendar_file(path) : read_table(path);
      }));
    } else {
      holidays.emplace(read_day(item), "");
    }
  }
  return holidays;
}

}  // namespace waystop
