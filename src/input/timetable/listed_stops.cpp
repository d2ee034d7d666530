#include "input/timetable/listed_stops.h"

#include <algorithm>

#include "input/table/time_format.h"
#include "input/timetable/stop_sites.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using Numbers = Recurrence::Numbers;

class StopLister {
 public:
  StopLister(StopTable& stops, std::span<const Site> sites) : stops_(stops), sites_(stops, sites) {}

  std::vector<ListedStop> read(Remarks& remarks) {
    survey();
    std::vector<ListedStop> listed;
    for (const Row& row : stops_.rows) {
      if (takes_heading(row)) continue;
      if (!is_remark(row) && !sites_.is_empty(row)) {
        listed.push_back(stop_in(row));
      } else if (is_remark(row) || stops_.from != kNoColumn) {
        left_out_.push_back(row.where());
      }
    }
    if (listed.empty()) refuse("no row below the header names a stop; add the stops");
    settle_letters(listed);
    explain(remarks);
    return listed;
  }

 private:
  void survey() {
    for (const Row& row : stops_.rows) {
      if (const std::optional<WrittenTime> date = parse_time(row.text(stops_.date)))
        dates_.see(*date, {row.number()}, row.text(stops_.date));
      for (const int column : {stops_.from, stops_.to}) {
        const std::string& cell = row.text(column);
        if (parse_stop_time(cell).value_or(0) >= 13 * kHour &&
            lower_case(cell).find('p') == std::string::npos)
          by_24_hours_ = true;
      }
    }
    if (!dates_.empty()) dates_.settle(false);
  }

  /// The row's only cell, if it has just one.
  [[nodiscard]] std::string_view sole_cell(const Row& row) const {
    std::string_view sole;
    for (int column = 0; column < length(stops_.table.header().cells()); ++column) {
      if (row.text(column).empty() || row.text(column) == sole) continue;
      if (!sole.empty()) return "";
      sole = row.text(column);
    }
    return sole;
  }

  /// "Week 2" or "Tuesday" may stand over its stops.
  bool takes_heading(const Row& row) {
    Recurrence said;
    const std::string_view cell = sole_cell(row);
    if (cell.size() < 3 || !said.take(cell, Numbers::kNothing)) return false;
    const Days days = said.days.any() ? said.days : heading_.days;
    if (!said.weeks.empty() || said.interval > 0) heading_ = said;
    heading_.days = days;
    return true;
  }

  [[nodiscard]] bool is_remark(const Row& row) const {
    return !sole_cell(row).empty() && (stops_.from != kNoColumn || row.text(stops_.day).empty());
  }

  ListedStop stop_in(const Row& row) {
    ListedStop stop{row.where(), row.text(stops_.unit), row.text(type_), sites_.of(row),
                    recurrence_in(row)};
    if (stops_.unit != kNoColumn && stop.unit.empty())
      row.expected(stops_.unit, "the unit's name or number in every row");
    read_date(row, stop);
    stop.hours = hours_in(row);
    const Recurrence& when = stop.when;
    if (when.interval > 1 && when.weeks.empty() && !stop.date) {
      refuse(
          R"({}: the stop is made every {} weeks, but in which? Add a column weeks, with such as "1, 3", or a column start, with the date of one visit)",
          row.where(), when.interval);
    }
    if (when.interval == 1 && !when.weeks.empty()) stop.when.interval = 0;  // The weeks say more.
    return stop;
  }

  [[nodiscard]] Recurrence recurrence_in(const Row& row) const {
    Recurrence when;
    const auto take = [&](int column, Numbers numbers, std::string_view wanted) {
      if (!is_blank(row.text(column)) && !when.take(row.text(column), numbers))
        row.expected(column, wanted);
    };
    take(stops_.day, Numbers::kNothing,
         R"(days of the week, such as "Tue", "Mon, Thu" or "1st Friday")");
    take(stops_.weeks, Numbers::kWeeks,
         R"(weeks of the round, such as "1, 3", "B", "even" or "all")");
    take(stops_.frequency, Numbers::kInterval,
         R"(such as "weekly", "fortnightly", "every 4 weeks" or "monthly")");
    const Days days = when.days.any() ? when.days : heading_.days;
    if (when.weeks.empty() && !heading_.weeks.empty()) {
      const int interval = std::max(when.interval, heading_.interval);
      when = heading_;
      when.interval = interval;
    }
    when.days = days;
    if (days.none() && stops_.day != kNoColumn && row.text(stops_.date).empty())
      row.expected(stops_.day, "a day of the week in every row");
    return when;
  }

  void read_date(const Row& row, ListedStop& stop) {
    Recurrence& when = stop.when;
    if (is_blank(row.text(stops_.date))) return;
    const std::optional<WrittenTime> written = parse_time(row.text(stops_.date));
    if (!written) row.expected(stops_.date, "a real date, such as 2027-01-04");
    Minutes date = start_of_day(dates_.read(*written).time);
    if (when.days.none()) when.days.set(weekday(date));
    if (!stops_.date_is_first && !when.days[weekday(date)])
      row.expected(stops_.date, "a date on the row's own day of the week");
    if (!when.days[weekday(date)] && when.interval > 0) {
      (when.follows_start ? dated_otherwise_ : dated_early_).push_back(row.where());
      if (when.follows_start) when.days.reset().set(weekday(date));
    }
    while (!when.days[weekday(date)]) date += kDay;
    if (!when.weeks.empty() || (stops_.date_is_first && when.interval == 0)) return;
    if (when.monthly) {
      const Minutes into_month = date - start_of_month(month_number(date));
      when.weeks = {std::min(static_cast<int>(into_month / kWeek), kWeeksInAMonth - 1)};
    } else {
      stop.date = date;
    }
  }

  /// In a table with no "14:00", "2:00" is the afternoon.
  [[nodiscard]] Minutes by_day(Minutes time, const std::string& cell) const {
    const bool is_vague =
        !by_24_hours_ && !cell.starts_with('0') && lower_case(cell).find('m') == std::string::npos;
    return is_vague && time < 7 * kHour ? time + 12 * kHour : time;
  }

  [[nodiscard]] Minutes time_in(const Row& row, int column) const {
    const std::optional<Minutes> time = parse_stop_time(row.text(column));
    if (!time) row.expected(column, "a time of day, such as 14:30");
    return by_day(*time, row.text(column));
  }

  [[nodiscard]] Minutes duration_in(const Row& row) const {
    const std::string& cell = row.text(stops_.duration);
    std::optional<Minutes> time =
        cell.find(':') != std::string::npos ? parse_stop_time(cell) : parse_duration(cell);
    if (!time) time = parse_duration(cell.substr(0, cell.find(" min")) + "m");
    if (!time || *time <= 0 || *time > kDay)
      row.expected(stops_.duration, "a number of minutes, such as 20");
    return *time;
  }

  [[nodiscard]] std::optional<Hours> hours_in(const Row& row) const {
    const std::string& cell = row.text(stops_.from);
    if (stops_.from == kNoColumn || lower_case(cell) == "all day") return std::nullopt;
    if (stops_.to == kNoColumn && stops_.duration == kNoColumn) {
      const std::optional<Hours> hours = parse_hour_range(cell);
      if (!hours) row.expected(stops_.from, R"(such as "10:00-10:30", or add a column called to)");
      return Hours{by_day(hours->start, cell), hours->duration};
    }
    const Minutes from = time_in(row, stops_.from);
    if (stops_.to == kNoColumn) return Hours{from, duration_in(row)};
    Minutes to = time_in(row, stops_.to);
    if (to < from && from >= 17 * kHour && to <= 9 * kHour) to += kDay;
    if (to <= from) row.expected(stops_.to, "a time after " + format_clock(from));
    return Hours{from, to - from};
  }

  /// Weeks A and B take turns, and so do A, B and C.
  static void settle_letters(std::vector<ListedStop>& listed) {
    int letters = 2;
    for (const ListedStop& stop : listed) {
      if (stop.when.lettered) letters = std::max(letters, *stop.when.weeks.rbegin() + 1);
    }
    for (ListedStop& stop : listed) {
      if (stop.when.lettered && stop.when.interval == 0) stop.when.interval = letters;
    }
  }

  void explain(Remarks& remarks) const {
    sites_.explain(remarks);
    if (!dated_otherwise_.empty())
      remarks.warn(
          "the day is not that of the start date, which its rule follows, so took the date's in {}",
          first_few(dated_otherwise_));
    if (!dated_early_.empty())
      remarks.warn("the start date is not on the stop's day, so took the next such day in {}",
                   first_few(dated_early_));
    if (!left_out_.empty()) remarks.warn("left out {}, with no stop", first_few(left_out_));
    for (const int column : stops_.table.header().candidates({"exceptions", {"end", "enddate"}})) {
      if (column == stops_.to || stops_.share_that(column, std::not_fn(is_blank)) == 0) continue;
      remarks.warn(
          "the column {} is not read, since a plan is one usual round; delete any row whose stop "
          "is no longer made",
          quote(stops_.table.header().cells()[column]));
    }
  }

  StopTable& stops_;
  int type_ = stops_.table.use({"unit type", {"vehicletype", "type", "kind"}});
  StopSites sites_;
  TimeFormat dates_{stops_.table.file(), nullptr};
  bool by_24_hours_ = false;
  Recurrence heading_;
  std::vector<std::string> left_out_;
  std::vector<std::string> dated_otherwise_;
  std::vector<std::string> dated_early_;
};

}  // namespace

std::vector<ListedStop> list_stops(const TableFile& file, std::span<const Site> sites,
                                   Remarks& remarks) {
  StopTable stops(file);
  return in_context(stops.table.title(), [&] { return StopLister(stops, sites).read(remarks); });
}

}  // namespace waystop
