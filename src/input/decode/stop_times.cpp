#include "input/decode/stop_times.h"

#include "input/cells/labels.h"
#include "input/cells/numbers.h"
#include "input/decode/row_times.h"

namespace waystop {
namespace {

using Numbers = Recurrence::Numbers;

constexpr Minutes kHalfADay = 12 * kHour;
constexpr Minutes kBriefestStop = 5;

}  // namespace

bool StopTimes::take_heading(std::string_view text) {
  const std::optional<Recurrence> said =
      text.size() < 3 ? std::nullopt : Recurrence::parse(text, Numbers::kNothing);
  if (!said) return false;
  const Days days = said->days().any() ? said->days() : heading_.days();
  if (said->names_weeks() || said->interval > 0) heading_ = *said;
  heading_.turns = {{days, heading_.turns.front().weeks}};
  return true;
}

void StopTimes::refuse_odd(const Row& row, int column, std::string_view wanted) const {
  refuse(row.fault("odd-row", "skip_odd_rows", "true"), "{} is {}; use {}, or",
         printable(recipe_.header[column]),
         row.text(column).empty() ? "empty" : quote(row.text(column)), wanted);
}

Recurrence StopTimes::recurrence_in(const Row& row, const Slot& slot) {
  Recurrence when = slot.when;
  const auto take = [&](int column, Numbers numbers, std::string_view wanted) {
    if (is_blank(row.text(column))) return;
    const std::optional<Recurrence> said = Recurrence::parse(row.text(column), numbers);
    if (said && said->days().any() && when.days().any() && (said->days() & when.days()).none())
      assumed_["the day is not that of the frequency, so took the frequency's in"].add(
          {row.number()});
    if (!said || !when.add(*said))
      row.expected(column, said ? "weeks that agree with the row's other cells" : wanted);
  };
  take(day_, Numbers::kNothing, R"(days of the week, such as "Tue", "Mon, Thu" or "1st Friday")");
  take(weeks_, Numbers::kWeeks, R"(weeks of the round, such as "1, 3", "B", "even" or "all")");
  take(
      frequency_, Numbers::kInterval,
      R"(such as "weekly", "fortnightly", "every 4 weeks", "monthly" or "FREQ=MONTHLY;BYDAY=2TU")");
  Recurrence above = heading_;
  if (when.days().any()) above.turns.front().days.reset();
  if (when.names_weeks()) above = {.turns = {{above.days()}}};
  if (when.interval > above.interval) above.interval = 0;
  std::ignore = when.add(above);
  if (when.interval == 0 && recipe_.has("every"))
    std::ignore = when.add(Recurrence::parse(recipe_.text("every"), Numbers::kInterval).value());
  if (when.days().none() && day_ != kNoColumn && is_blank(slot.date))
    refuse_odd(row, day_, "a day of the week in every row");
  if (when.interval == 0 && !when.names_weeks() && (start_ != kNoColumn || is_blank(slot.date))) {
    if (weeks_ != kNoColumn) refuse_odd(row, weeks_, R"(the stop's weeks, or "all")");
    if (frequency_ != kNoColumn)
      refuse_odd(row, frequency_, R"(how often the stop is made, such as "weekly")");
  }
  if (when.twice && when.turns.size() == 1 && when.turns.front().weeks.size() == 1)
    assumed_["the stop is made twice a month, but its row names one week, so took only that in"]
        .add({row.number()});
  if (when.twice && !when.names_weeks())
    row.expected(frequency_ == kNoColumn ? day_ : frequency_,
                 R"(it with a column weeks that says which two, such as "1, 3")");
  if (when.ends)
    assumed_["a plan is one usual round, so the end of the rule (UNTIL or COUNT) is not read in"]
        .add({row.number()});
  return when;
}

void StopTimes::read_date(const Row& row, const Slot& slot, const Recurrence& when,
                          ListedStop& stop) {
  if (is_blank(slot.date)) return;
  const std::optional<WrittenTime> written = parse_time(slot.date);
  if (!written || !written->day.at(recipe_.date_order()))
    row.expected(slot.date_column, "a real date, such as 2027-01-04");
  Minutes date = written->day.at(recipe_.date_order()).value();
  if (stop.days.none()) stop.days.set(weekday(date));
  if (start_ == kNoColumn && !stop.days[weekday(date)])
    row.expected(slot.date_column, "a date on the row's own day of the week");
  if (!stop.days[weekday(date)] && when.follows_start && recipe_.flag("day_from_start")) {
    assumed_["the day is not that of the start date, which its rule follows, so took the date's in"]
        .add({row.number()});
    stop.days.reset().set(weekday(date));
  } else if (!when.days()[weekday(date)] && !stop.days[weekday(date)] && when.interval > 0) {
    assumed_["the start date is not on the stop's day, so took the next such day in"].add(
        {row.number()});
  }
  while (!stop.days[weekday(date)]) date += kDay;
  if (when.monthly) {
    const long long month = month_number(date);
    if (stop.weeks.empty())
      stop.weeks = {
          std::min(static_cast<int>((date - start_of_month(month)) / kWeek), kWeeksInAMonth - 1)};
    const auto skipped = static_cast<int>(month * kWeeksInAMonth % stop.interval);
    for (const int week : std::exchange(stop.weeks, {})) stop.weeks.insert(skipped + week);
  } else if (stop.weeks.empty() && (start_ == kNoColumn || when.interval > 0)) {
    stop.date = date;
  }
}

Minutes StopTimes::time_in(const Row& row, int column) const {
  if (is_blank(row.text(column))) refuse_odd(row, column, "a time of day in every row");
  const std::optional<WrittenClock> clock = parse_time_of_day(row.text(column));
  if (!clock) row.expected(column, "a time of day, such as 14:30");
  const bool is_afternoon =
      !clock->sure && clock->time < kFirstMorningHour && recipe_.flag("afternoons");
  return clock->time + (is_afternoon ? kHalfADay : 0);
}

Minutes StopTimes::duration_in(const Row& row) const {
  const std::string& cell = row.text(duration_);
  if (is_blank(cell) && stay_) return *stay_;
  if (is_blank(cell)) refuse_odd(row, duration_, "the stop's length in every row");
  const std::size_t figures = std::min(cell.find_first_not_of("0123456789.,"), cell.size());
  const std::string_view unit = std::string_view(cell).substr(figures);
  double minutes = -1;
  if (const std::optional<WrittenClock> clock =
          unit.starts_with(':') || unit.starts_with('h') ? parse_clock(cell) : std::nullopt) {
    minutes = static_cast<double>(clock->time);
  } else if (std::ranges::none_of(unit, is_digit)) {
    const double each = unit.empty() ? time_unit_in(recipe_.header[duration_]).value_or(1)
                                     : time_unit_in(unit).value_or(unit == "m" ? 1 : -1);
    minutes = parse_small_number(cell.substr(0, figures)).value_or(0) * each;
  }
  if (minutes < 1 || minutes > kDay) row.expected(duration_, "a number of minutes, such as 20");
  return std::llround(minutes);
}

std::optional<Hours> StopTimes::hours_in(const Row& row) {
  const std::string& cell = row.text(from_);
  if (from_ == kNoColumn || lower_case(cell) == "all day") return std::nullopt;
  const Minutes from = time_in(row, from_);
  if (to_ == kNoColumn) {
    if (const std::optional<Hours> range = parse_hour_range(cell))
      return Hours{from, range->duration};
    if (duration_ == kNoColumn && !stay_)
      row.expected(from_, R"(such as "10:00-10:30", or add a column called to)", "stay",
                   R"("30m")");
    return Hours{from, duration_in(row)};
  }
  Minutes to = time_in(row, to_);
  if (to < from && from >= 17 * kHour && to <= 9 * kHour) to += kDay;
  if (to == from)
    assumed_["the stop ends as it begins, so took it to last five minutes in"].add({row.number()});
  if (to < from && to + kHalfADay > from && to + kHalfADay <= from + 4 * kHour) {
    assumed_["the stop would end before it begins, so took its end for the afternoon in"].add(
        {row.number()});
    to += kHalfADay;
  }
  if (to < from) refuse_odd(row, to_, "a time after " + format_clock(from));
  return Hours{from, to == from ? kBriefestStop : to - from};
}

std::vector<StopTimes::Slot> StopTimes::slots_in(const Row& row, int column) const {
  const std::string& cell = row.text(column);
  if (is_blank(cell) || folded(cell) == "closed" || yes_or_no(cell) == false) return {};
  Slot slot{Recurrence::parse(recipe_.header[column], Numbers::kNothing).value_or(Recurrence()),
            std::nullopt, date_, row.text(date_)};
  const std::optional<Recurrence> days = Recurrence::parse(cell, Numbers::kNothing);
  if (slot.when.days().any() ? yes_or_no(cell).has_value() : days && slot.when.add(*days))
    return {slot};
  std::vector<Slot> slots;
  for (const std::string& item : items_in(cell)) {
    Slot& own = slots.emplace_back(slot);
    const std::optional<WrittenTime> date = looks_like_date(item) ? parse_time(item) : std::nullopt;
    own.hours = date ? std::nullopt : parse_hour_range(item);
    if (own.hours && own.hours->start < kFirstMorningHour &&
        !parse_time_of_day(item).value_or(WrittenClock()).sure)
      own.hours->start += kHalfADay;
    if (date) std::tie(own.date_column, own.date) = std::pair(column, item);
    if (!date && !own.hours)
      row.expected(column,
                   R"(hours such as "10:00-10:30", days such as "Tue", or dates with their years)");
    if (date && date->day[kDayFirst] != date->day[kMonthFirst] && !recipe_.has("date_order"))
      row.expected(column, "dates that read only one way", "date_order", R"("dmy" or "mdy")");
  }
  return slots;
}

std::vector<ListedStop> StopTimes::read(const Row& row) {
  std::vector<ListedStop> stops;
  if (across_.empty()) add_stops(row, {.date_column = date_, .date = row.text(date_)}, stops);
  for (const int column : across_) {
    for (const Slot& slot : slots_in(row, column)) add_stops(row, slot, stops);
  }
  if (stops.empty()) refuse_odd(row, across_.front(), "a visit here or beside it in every row");
  return stops;
}

void StopTimes::add_stops(const Row& row, const Slot& slot, std::vector<ListedStop>& stops) {
  const Recurrence when = recurrence_in(row, slot);
  const std::optional<Hours> hours = slot.hours ? slot.hours : hours_in(row);
  if (when.lettered) lettered_.insert(row.number());
  for (const auto& [days, weeks] : when.turns) {
    ListedStop stop{.row = row.number(),
                    .days = days,
                    .weeks = weeks,
                    .interval = when.interval,
                    .monthly = when.monthly,
                    .hours = hours};
    read_date(row, slot, when, stop);
    if (stop.interval > 1 && stop.weeks.empty() && !stop.date) {
      refuse(
          row.fault("bad-cell"),
          R"(the stop is made every {} weeks, but in which is not said; add a column weeks, with such as "1, 3", or a column start, with the date of one visit)",
          stop.interval);
    }
    if (stop.interval == 1 && !stop.weeks.empty()) stop.interval = 0;  // The weeks say more.
    stops.push_back(std::move(stop));
  }
}

void StopTimes::settle_letters(std::vector<ListedStop>& stops) const {
  int letters = 2;
  for (const ListedStop& stop : stops) {
    if (lettered_.contains(stop.row) && !stop.weeks.empty())
      letters = std::max(letters, *stop.weeks.rbegin() + 1);
  }
  for (ListedStop& stop : stops) {
    if (lettered_.contains(stop.row) && stop.interval == 0) stop.interval = letters;
  }
}

void StopTimes::explain(Remarks& remarks) const {
  for (const auto& [what, rows] : assumed_)
    remarks.warn("{} {}{}", what, rows.first.name(),
                 rows.rows > 1 ? fmt::format(" and {} more", rows.rows - 1) : "");
}

}  // namespace waystop
