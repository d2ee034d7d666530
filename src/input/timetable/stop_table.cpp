#include "input/timetable/stop_table.h"

#include <algorithm>

#include "input/log/row_times.h"
#include "input/table/number_format.h"
#include "input/timetable/recurrence.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr int kMostStopRows = 100'000;

Column vehicle_column() {
  return {"unit", {"van", "vehicle", "mobile", "truck", "bus", "vehicleid", "unitid"}};
}
Column weekday_column() { return {"day", {"weekday", "days", "dayofweek", "weekdays", "when"}}; }
Column weeks_column() {
  return {"weeks", {"week", "whichweeks", "wk", "weekno", "weeknumber", "weekofmonth", "rota"}};
}
Column frequency_column() {
  return {"frequency", {"freq", "repeats", "every", "interval", "howoften", "rrule", "recurrence"}};
}
Column first_date_column() {
  return {"start", {"startdate", "firstdate", "firstvisit", "nextvisit", "nextdate", "from"}};
}
Column arrival_column() {
  return {"from",
          {"arrival", "arrive", "arrives", "arr", "arrivaltime", "timearrive", "starttime",
           "timefrom", "fromtime", "start", "starts", "opens", "time", "times", "hours"}};
}
Column departure_column() {
  return {"to",
          {"departure", "depart", "departs", "dep", "departuretime", "timedepart", "leave",
           "leaves", "until", "endtime", "timeto", "totime", "end", "ends", "finish", "closes"}};
}
Column duration_column() { return {"duration", {"minutes", "mins", "stay", "stopduration"}}; }

std::vector<std::string> lacks_for_stops(const Header& header) {
  const bool has_times = header.has(arrival_column());
  const bool has_days = header.has(weekday_column()) || header.has({"date"});
  const auto filled = std::ranges::count_if(header.cells(), std::not_fn(&std::string::empty));
  if ((has_days || has_times) && filled > 1) return {};
  return {"day"};
}

bool is_stop_time(const std::string& cell) { return parse_stop_time(cell).has_value(); }
bool is_stop_date(const std::string& cell) { return !is_stop_time(cell) && parse_time(cell); }

}  // namespace

std::optional<Minutes> parse_stop_time(std::string_view text) {
  // Map servers put a Z after the local time, and spreadsheets their day zero before it.
  if (text.ends_with('Z')) text.remove_suffix(1);
  if (text.size() > 11 && (text.starts_with("1899-12-3") || text.starts_with("1900-01-0")))
    text.remove_prefix(11);
  std::string clock(text);
  if (clock.size() >= 3 && clock.size() <= 4 && std::ranges::all_of(clock, is_digit))
    clock.insert(clock.size() - 2, ":");
  return parse_time_of_day(clock);
}

bool StopTable::is_timed(const Header& header) {
  return header.has(arrival_column()) || header.has(weeks_column()) ||
         header.has(frequency_column());
}

StopTable::StopTable(const TableFile& file) : table(file, lacks_for_stops) {
  table.for_each_row([&](const Row& row) {
    if (length(rows) == kMostStopRows)
      refuse("a timetable may have at most {} rows; list one round", grouped(kMostStopRows));
    std::vector<std::string>& cells = cells_.emplace_back();
    for (int at = 0; at < length(table.header().cells()); ++at) cells.push_back(row.text(at));
    rows.emplace_back(table, row.number(), cells);
  });
  unit = table.use(vehicle_column());
  date = use_if(first_date_column(), is_stop_date);
  date_is_first = date != kNoColumn;
  if (!date_is_first) date = use_if({"date", {"day"}}, is_stop_date);
  const auto anything = [](const std::string& /*cell*/) { return true; };
  day = use_if(weekday_column(), anything);
  weeks = use_if(weeks_column(), anything);
  frequency = use_if(frequency_column(), anything);
  from = use_if(arrival_column(), is_stop_time);
  if (from == kNoColumn) from = use_if(arrival_column(), anything);
  to = use_if(departure_column(), is_stop_time);
  if (to == kNoColumn) duration = use_if(duration_column(), anything);
  if (weeks == kNoColumn) find_unnamed_weeks();
}

double StopTable::share_that(int column,
                             const std::function<bool(const std::string&)>& fits) const {
  double filled = 0;
  double fitting = 0;
  for (const Row& row : rows) {
    if (is_blank(row.text(column))) continue;
    ++filled;
    fitting += fits(row.text(column)) ? 1 : 0;
  }
  return fitting / std::max(1.0, filled);
}

int StopTable::use_if(const Column& column, const std::function<bool(const std::string&)>& fits) {
  const std::vector<int> unused = table.unused();
  for (const int candidate : table.header().candidates(column)) {
    if (std::ranges::count(unused, candidate) == 0 || share_that(candidate, fits) < 0.5) continue;
    table.use(candidate);
    return candidate;
  }
  return kNoColumn;
}

// "1st & 3rd" and "Week 2" speak for themselves, under any header. "A" may be a route.
void StopTable::find_unnamed_weeks() {
  const auto names_weeks = [](const std::string& cell) {
    Recurrence said;
    return said.take(cell, Recurrence::Numbers::kNothing) && !said.weeks.empty() && cell.size() > 2;
  };
  for (const int column : table.unused()) {
    if (share_that(column, names_weeks) < 0.9) continue;
    table.use(weeks = column);
    return;
  }
}

}  // namespace waystop
