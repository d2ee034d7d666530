#include "input/sniff/time_columns.h"

#include "input/cells/hours.h"
#include "input/decode/part_name.h"
#include "input/sniff/signs.h"
#include "support/numbers.h"

namespace waystop {
namespace {

bool on_the_same_days(const Sniffer& log, int one, int other) {
  int differ = 0;
  for (int row = 0; row < length(log.rows()); ++row) {
    const std::optional<WrittenTime> first = parse_time(log.cell(row, one));
    const std::optional<WrittenTime> second = parse_time(log.cell(row, other));
    if (first && second && std::ranges::find_first_of(first->day, second->day, [](auto a, auto b) {
                             return a && a == b;
                           }) == first->day.end())
      ++differ;
  }
  return 20 * differ <= length(log.rows());
}

std::vector<int> likeliest_dates(const Sniffer& log) {
  std::vector<int> dates = columns_of_dates(log);
  prefer(dates, [&](int column) { return log.distinct(column) > 1; });
  prefer(dates, [&](int column) { return !speaks_of(Topic::kPaperwork, log.name(column)); });
  prefer(dates, [&](int column) { return !speaks_of(Topic::kEnd, log.name(column)); });
  prefer(dates, [&](int column) { return !speaks_of(Topic::kWeek, log.name(column)); });
  prefer(dates, [&](int column) { return !speaks_of(Topic::kMonth, log.name(column)); });
  prefer(dates, [&](int column) {
    return log.mostly(column, [](const std::string& text) { return parse_time(text).has_value(); });
  });
  prefer(dates, [&](int column) {
    return column == log.usual("time") || column == log.usual("date") ||
           speaks_of(Topic::kVisit, log.name(column));
  });
  std::stable_partition(dates.begin(), dates.end(),
                        [&](int column) { return column == log.usual("time"); });
  const bool all_agree = std::ranges::all_of(
      dates, [&](int column) { return on_the_same_days(log, dates.front(), column); });
  if (all_agree && !dates.empty()) dates = {dates.front()};
  // A form stamps the time at which it was filled in.
  prefer(dates, [&](int column) { return plain_header(log.name(column)) != "timestamp"; });
  return dates;
}

/// The date of the visit, and not of a booking, a birth or an update.
void sniff_dates(Sniffer& log) {
  const std::vector<int> all = columns_of_dates(log);
  const std::vector<int> dates = likeliest_dates(log);
  if (dates.empty()) return;
  // A day such as "Mon" or 14 belongs to its week or month.
  const int day = log.usual("day");
  if (day != kNoColumn && day == log.usual("date") && std::ranges::count(all, day) == 0 &&
      (speaks_of(Topic::kWeek, log.name(dates[0])) || dates[0] == log.usual("month")))
    return;
  int clock = std::ranges::count(all, log.usual("time")) == 0 ? log.usual("time") : kNoColumn;
  if (clock == kNoColumn && log.share(dates[0], [](const std::string& cell) {
        return parse_time_of_day(cell).has_value();
      }) == 0) {
    clock = first_of(log.free([&](int column) {
      return log.share(column, is_plainly_clock) == 1 &&
             log.usual(TableKind::kTimetable, "from") == column;
    }));
  }
  const int chosen =
      log.settle(clock == kNoColumn ? "time" : "date", dates, "the day of the demand");
  log.settle(clock == kNoColumn ? "date" : "time", clock);
  if (log.mostly(chosen,
                 [](const std::string& cell) { return parse_month_code(cell).has_value(); }))
    log.settle("month", chosen);
}

/// A year, a month or week, and a day, where the column of days is one of them.
void sniff_date_parts(Sniffer& log, int days) {
  int week = speaks_of(Topic::kWeek, log.name(days)) ? days : kNoColumn;
  if (week == kNoColumn)
    week =
        first_of(log.free([&](int column) { return speaks_of(Topic::kWeek, log.name(column)); }));
  if (days != week && days != log.usual("month") && days != log.usual("day")) return;
  log.settle("week", week);
  for (const char* key : {"year", "month", "day"}) log.settle(key, log.usual(key));
}

}  // namespace

// A month alone is as likely to stand in a title.
bool names_a_time(const Sniffer& sheet) {
  const auto has = [&](const std::string& key) {
    return (sheet.recipe().has(key) ? sheet.usual(key) : sheet.usual(TableKind::kLog, key)) !=
           kNoColumn;
  };
  return has("time") || has("date") || (has("month") && (has("count") || has("year")));
}

void sniff_time_columns(Sniffer& log, bool by_cells) {
  TableRecipe& recipe = log.recipe();
  if (recipe.text("across") == "times" || (!names_a_time(log) && has_times_across(log))) {
    recipe.choose("across", "times", "a column for each time");
    const bool has_dates = std::ranges::any_of(recipe.header, looks_like_date);
    return void(log.settle("year", has_dates ? kNoColumn : log.usual("year")));
  }
  if (by_cells && !recipe.has("time") && !recipe.has("date") &&
      (recipe.is_new || !names_a_time(log)))
    sniff_dates(log);
  const bool by_month = names_a_time(log);
  const int time = log.pick("time");
  const int date = log.pick("date");
  int days = date == kNoColumn ? time : date;
  if (days == kNoColumn && by_month) days = log.pick("month");
  if (days != kNoColumn) sniff_date_parts(log, days);
  const bool has_dates = log.share(days, [](const std::string& cell) {
    return parse_time_or_span(cell).has_value();
  }) > 0;
  const std::optional<WrittenTime> own = time_in_name(recipe);
  if (days == kNoColumn && by_cells && (!own || own->span == "year")) days = log.pick("year");
  if (own && !has_dates && (days == kNoColumn || own->span != "year"))
    recipe.choose("time_from_name", true, "the name of the file or sheet gives the time");
  if (days != kNoColumn || recipe.flag("time_from_name")) return;
  Fault lack = recipe.fault("no-column", "time", R"("its header")");
  lack.row = recipe.header_row;
  refuse(lack, R"(the header has no column "time", and no other has dates; add it, or)");
}

}  // namespace waystop
