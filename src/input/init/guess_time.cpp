#include "input/init/guess_time.h"

#include "input/log/coverage.h"
#include "input/log/log_columns.h"
#include "input/table/number_format.h"
#include "support/numbers.h"

namespace waystop {
namespace {

bool has_usual_time_name(const Preview& log, int column) {
  return column == log.usual(time_column()) || column == log.usual(date_column());
}

bool dates_the_paperwork(std::string_view header) {
  return has_word(header,
                  {"birth",    "dob",      "born",    "birthdate", "booking",    "booked",
                   "created",  "entered",  "entry",   "updated",   "modified",   "reported",
                   "report",   "exported", "export",  "submitted", "registered", "registration",
                   "referral", "referred", "invoice", "invoiced",  "paid",       "due",
                   "next",     "previous", "last",    "follow",    "expiry",     "result"});
}

bool dates_the_visit(std::string_view header) {
  return has_word(header,
                  {"appointment", "appt", "visit", "visited", "service", "attended", "attendance",
                   "seen", "session", "clinic", "event", "encounter", "arrival", "arrived"});
}

bool on_the_same_days(const Preview& log, int one, int other) {
  int differ = 0;
  for (int row = 0; row < length(log.rows); ++row) {
    const std::optional<WrittenTime> first = parse_time(log.cell(row, one));
    const std::optional<WrittenTime> second = parse_time(log.cell(row, other));
    if (first && second && std::ranges::find_first_of(first->day, second->day, [](auto a, auto b) {
                             return a && a == b;
                           }) == first->day.end())
      ++differ;
  }
  return 20 * differ <= length(log.rows);
}

std::vector<int> likeliest_dates(const Preview& log) {
  std::vector<int> dates = columns_of_dates(log);
  prefer(dates, [&](int column) { return log.distinct(column) > 1; });
  prefer(dates, [&](int column) { return !dates_the_paperwork(log.name(column)); });
  prefer(dates, [&](int column) { return !speaks_of_an_end(log.name(column)); });
  prefer(dates, [&](int column) { return !speaks_of_weeks(log.name(column)); });
  prefer(dates, [&](int column) { return !has_word(log.name(column), {"month"}); });
  prefer(dates, [&](int column) {
    return log.mostly(column, [](const std::string& text) { return parse_time(text).has_value(); });
  });
  prefer(dates, [&](int column) {
    return has_usual_time_name(log, column) || dates_the_visit(log.name(column));
  });
  std::stable_partition(dates.begin(), dates.end(),
                        [&](int column) { return column == log.usual(time_column()); });
  const bool all_agree = std::ranges::all_of(
      dates, [&](int column) { return on_the_same_days(log, dates.front(), column); });
  if (all_agree && !dates.empty()) dates = {dates.front()};
  // A form stamps the time at which it was filled in.
  prefer(dates, [&](int column) { return plain_header(log.name(column)) != "timestamp"; });
  return dates;
}

}  // namespace

bool looks_like_date(const std::string& text) {
  return parse_time_or_span(text) && !parse_small_number(text);
}

std::vector<int> columns_of_dates(const Preview& sheet) {
  return sheet.columns([&](int column) {
    const bool usual = has_usual_time_name(sheet, column);
    return sheet.mostly(column, [&](const std::string& text) {
      return looks_like_date(text) || (usual && parse_time(text)) || sums_up(text);
    }) && std::ranges::any_of(sheet.values(column), [](const std::string& text) {
             return !sums_up(text);
           });
  });
}

int guess_time(const Preview& log, Guesses& guesses) {
  const std::vector<int> all = columns_of_dates(log);
  const std::vector<int> dates = likeliest_dates(log);
  if (dates.empty()) return kNoColumn;
  const int time = log.usual(time_column());
  const int date = log.usual(date_column());
  const bool has_clock_column = time != kNoColumn && std::ranges::count(all, time) == 0;
  const std::string key = has_clock_column ? "date" : "time";
  const int by_header = time == kNoColumn || has_clock_column ? date : time;
  // A reader joins a day such as "Mon" or 14 to its week or month by itself.
  const bool in_parts =
      by_header != kNoColumn && plain_header(log.name(by_header)) == "day" &&
      std::ranges::count(all, by_header) == 0 &&
      (speaks_of_weeks(log.name(dates[0])) || dates[0] == log.usual(month_column()));
  if (in_parts || (dates == std::vector{by_header})) return dates.front();
  std::vector<std::string> names;
  for (const int column : dates) names.push_back(log.name(column));
  guesses.push_back(dates.size() > 1 ? Guess::asking(key, names, "the day of the demand")
                                     : Guess::naming(key, names.front()));
  std::vector<std::string> others;
  for (const int column : all) {
    if (column != dates.front()) others.push_back(in_toml(log.name(column)));
  }
  if (dates.size() == 1 && !others.empty())
    guesses.back().remark = "or is it " + first_few(others, " or ") + "?";
  if (key == "time" && date != kNoColumn) guesses.push_back(Guess::naming("date", "", ""));
  return dates.front();
}

}  // namespace waystop
