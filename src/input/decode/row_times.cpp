#include "input/decode/row_times.h"

#include "input/cells/hours.h"
#include "input/cells/labels.h"
#include "input/cells/numbers.h"
#include "input/decode/part_name.h"

namespace waystop {

RowTimes::RowTimes(const TableRecipe& recipe)
    : recipe_(recipe),
      own_(recipe.flag("time_from_name") ? time_in_name(recipe) : std::nullopt),
      time_(recipe.column("time")),
      date_(recipe.column("date")),
      year_(recipe.column("year")),
      month_(recipe.column("month")),
      week_(recipe.column("week")),
      day_(recipe.column("day")) {
  if (time_ == kNoColumn || time_ == date_) time_ = std::exchange(date_, kNoColumn);
  if (time_ == kNoColumn && recipe.text("across") != "times")
    time_ = month_ == kNoColumn ? year_ : month_;
  has_weekday_ = week_ != kNoColumn && week_ == day_column() && day_ != kNoColumn;
}

std::string_view RowTimes::title() const {
  return time_ == kNoColumn ? std::string_view() : recipe_.header[day_column()];
}

std::optional<WrittenTime> RowTimes::week_or_month(const Row& row, int column, bool is_week) const {
  const std::string& text = row.text(column);
  if (text.empty()) return std::nullopt;
  if (std::optional<WrittenTime> time = parse_time_or_span(text)) return time;
  if (!is_week && parse_month_code(text)) return parse_month_code(text);
  const std::string number = text.substr(std::min(text.size(), text.find_first_of("0123456789")));
  const bool is_quarter = plain_header(recipe_.header[column]) == "quarter";
  if (is_week || is_quarter)
    return parse_time_or_span(fmt::format("{}-{}{}", row.text(year_), is_week ? 'W' : 'Q', number));
  return parse_time_or_span(fmt::format("{}-{}", row.text(year_), text));
}

std::optional<WrittenTime> RowTimes::from_parts(const Row& row) const {
  const std::string& day = row.text(day_);
  if (const std::optional<WrittenTime> week = week_or_month(row, week_, true)) {
    if (day_ == kNoColumn && day_column() == week_) return week;
    if (const std::optional<int> wanted = weekday_called(plain_header(day)))
      return on_weekday(*week, *wanted, speaks_of(Topic::kEnd, recipe_.header[week_]));
  }
  const std::optional<WrittenTime> month =
      month_ == kNoColumn ? own_ : week_or_month(row, month_, false);
  if (!month || day_ == kNoColumn) return day_column() == month_ ? month : std::nullopt;
  const double wanted = parse_small_number(day).value_or(0);
  return wanted >= 1 && wanted <= 31 ? on_day_of_month(*month, static_cast<int>(wanted))
                                     : std::nullopt;
}

std::optional<WrittenTime> RowTimes::read(const Row& row, std::string_view& text) const {
  constexpr std::string_view kWanted = "a real date, such as 2016-01-04 or 4 Jan 2016 14:30";
  text = row.text(time_);
  if (time_ == kNoColumn) return own_;
  std::optional<WrittenTime> time = has_weekday_ ? from_parts(row) : std::nullopt;
  if (!time) {
    time = parse_time(text);
    if (time) return time;
  }
  const int day = day_column();
  text = row.text(day);
  if (!time) time = parse_time_or_span(text);
  if (!time && !text.empty() && (day == month_ || day == week_ || day == day_))
    time = from_parts(row);
  if (!time && day == year_) time = parse_year(text);
  if (!time && own_ && own_->span.empty() && parse_time_of_day(text)) return at_time_of(*own_, row);
  if (!time && (is_blank(text) || sums_up(text) || row.is_footer())) return std::nullopt;
  if (!time) row.expected(day, kWanted);
  if (day == time_ || time->clock.value_or(0) > 0 || is_blank(row.text(time_))) return time;
  return at_time_of(*time, row);
}

std::optional<WrittenTime> RowTimes::on_day_of(const WrittenTime& earlier, const Row& row) const {
  return day_column() == time_ || is_blank(row.text(time_)) ? earlier : at_time_of(earlier, row);
}

std::optional<WrittenTime> RowTimes::at_time_of(WrittenTime day, const Row& row) const {
  day.set_clock(parse_time_of_day(row.text(time_)));
  if (!day.clock && sums_up(row.text(time_))) return std::nullopt;
  if (!day.clock) row.expected(time_, "a time of day such as 14:30", "time", R"("")");
  return day;
}

WrittenTime on_weekday(WrittenTime week, int wanted, bool ends) {
  for (std::optional<Minutes>& day : week.day) {
    if (!day) continue;
    const int ahead = (7 + wanted - weekday(*day)) % 7;
    *day += (ends && week.span.empty() && ahead > 0 ? ahead - 7 : ahead) * kDay;
  }
  week.span = {};
  return week;
}

std::optional<WrittenTime> on_day_of_month(WrittenTime month, int wanted) {
  for (std::optional<Minutes>& day : month.day) {
    if (!day) continue;
    const long long number = month_number(*day);
    day = start_of_month(number) + (wanted - 1) * kDay;
    if (month_number(*day) != number) return std::nullopt;
  }
  month.span = {};
  return month;
}

}  // namespace waystop
