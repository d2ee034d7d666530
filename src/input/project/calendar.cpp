#include "input/project/calendar.h"

#include <array>

#include "input/project/hours_words.h"
#include "model/limits.h"

namespace waystop {
namespace {

Minutes read_duration(const Node& node) {
  const std::optional<Minutes> duration =
      node.is_text() ? parse_duration(node.text()) : std::nullopt;
  if (!duration) node.expected(R"(a number and m, h, d or w, in quotes, such as "2h" or "1w")");
  return *duration;
}

Minutes read_day(const Node& node) {
  const std::optional<WrittenTime> time = node.is_text() ? parse_time(node.text()) : std::nullopt;
  if (!time || time->clock.value_or(0) != 0 || time->day[kDayFirst] != time->day[kYearFirst] ||
      time->day[kMonthFirst] != time->day[kYearFirst]) {
    node.expected("a date such as 2016-01-04");
  }
  return time->day[kYearFirst].value();
}

}  // namespace

Calendar::Calendar(const Node& node) {
  node.allow_keys({"horizon", "period", "hours", "start", "end", "skip", "timezone"});
  horizon_ = read_duration(node.at("horizon"));
  period_ = read_duration(node.at("period"));
  if (const std::optional<Node> start = node.find("start")) start_ = read_day(*start);
  if (start_) first_weekday_ = weekday(*start_);
  if (const std::optional<Node> end = node.find("end")) end_ = read_day(*end);
  if (const std::optional<Node> skip = node.find("skip")) {
    for (const Node& day : skip->items()) skipped_days_.push_back(read_day(day));
  }
  if (const std::optional<std::string> zone = node.text("timezone")) {
    zone_ = in_context("calendar.timezone", [&] { return TimeZone(*zone); });
  }
  if (const std::optional<Node> hours = node.find("hours")) read_hours(*hours);
  if (splits_hours() ? open_for_ % period_ != 0 : horizon_ % period_ != 0) {
    node.at("period").expected(splits_hours() ? "a length that divides calendar.hours evenly"
                                              : "a length that divides calendar.horizon evenly");
  }
  if (start_ && end_ && *end_ < *start_) node.at("end").expected("a day from calendar.start on");
  check_size(period_count(), 1, 1, 1);
}

void Calendar::read_hours(const Node& node) {
  // Figures alone are on the 24-hour clock where they can be, so "1:00-5:00" is at night.
  const std::string text = node.text();
  std::optional<Hours> hours = parse_hours(text);
  if (!hours || lower_case(text).find_first_of("ap") != std::string::npos)
    hours = parse_hour_range(text);
  if (!hours) node.expected(R"(hours such as "06:00-22:00")");
  opens_ = hours->start;
  open_for_ = hours->duration;
  if (horizon_ % kDay != 0 || (period_ > kDay && period_ % kDay != 0)) {
    refuse(
        "calendar.hours needs a horizon of whole days, and periods within a day or of whole days");
  }
}

void Calendar::settle(Minutes first, Minutes last, Weekdays idle) {
  if (has_weekdays()) {
    while (weekday(first) != first_weekday_ && idle[weekday(first - kDay)]) first -= kDay;
    first += (7 + first_weekday_ - weekday(first)) % 7 * kDay;
    while (weekday(last + kDay) != first_weekday_ && idle[weekday(last + kDay)]) last += kDay;
  }
  start_ = start_.value_or(first);
  end_ = end_.value_or(last);
}

int Calendar::period_count() const {
  return static_cast<int>(splits_hours() ? horizon_ / kDay * (open_for_ / period_)
                                         : horizon_ / period_);
}

Minutes Calendar::period_start(int period) const {
  if (!splits_hours()) return period * period_;
  const Minutes per_day = open_for_ / period_;
  return period / per_day * kDay + period % per_day * period_;
}

int Calendar::periods_in(const Node& duration) const {
  const Minutes time = read_duration(duration);
  if (splits_hours() && time % kDay == 0)
    return static_cast<int>(time / kDay * (open_for_ / period_));
  if (time % period_ != 0) duration.expected("a whole number of periods");
  return static_cast<int>(time / period_);
}

Hours Calendar::in_week(int period) const {
  const Minutes last_night = by_whole_days() ? kDay - open_for_ : 0;
  return {first_weekday_ * kDay + opens_ + period_start(period), period_ - last_night};
}

std::string Calendar::day_name(Minutes offset) const {
  constexpr std::array kWeekdays = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  if (!has_weekdays()) return fmt::format("Day {}", offset / kDay + 1);
  const char* const name = kWeekdays.at((first_weekday_ + offset / kDay) % 7);
  return horizon_ == kWeek ? name : fmt::format("Week {} {}", offset / kWeek + 1, name);
}

std::vector<std::string> Calendar::period_names() const {
  std::vector<std::string> names;
  for (int t = 0; t < period_count(); ++t) {
    const Minutes start = period_start(t);
    if (period_ == kWeek) {
      names.push_back(fmt::format("Week {}", t + 1));
    } else if (period_ == kDay) {
      names.push_back(day_name(start));
    } else if (period_ > kDay || horizon_ % kDay != 0) {
      names.push_back(fmt::format("Period {}", t + 1));
    } else {
      const Minutes from = (opens_ + start) % kDay;
      names.push_back(fmt::format("{}{}-{}", horizon_ > kDay ? day_name(start) + " " : "",
                                  format_clock(from), format_clock(from + period_)));
    }
  }
  return names;
}

std::vector<double> Calendar::closed_after() const {
  if (open_for_ == kDay || horizon_ == kDay || period_count() == 1) return {};
  const double night = static_cast<double>(kDay - open_for_) / static_cast<double>(period_);
  std::vector<double> closed(period_count());
  for (int t = 0; t + 1 < period_count(); ++t) {
    closed[t] = period_start(t + 1) % kDay == 0 ? night : 0;
  }
  return closed;
}

Timetable Calendar::timetable() const {
  Timetable table;
  if (has_weekdays()) table.weekday = first_weekday_;
  if (zone_) table.timezone = zone_->name();
  if (horizon_ == kDay || horizon_ == kWeek) table.horizon = horizon_ == kDay ? "day" : "week";
  const bool closes_within = open_for_ < kDay && by_whole_days();
  for (int t = 0; t < period_count(); ++t) {
    for (Minutes day = 0; day < (closes_within ? period_ : 1); day += kDay) {
      const Minutes start = opens_ + period_start(t) + day;
      table.spans.push_back({t, start, start + (closes_within ? open_for_ : period_)});
    }
  }
  return table;
}

long long Calendar::whole_horizons() const {
  return std::max(0LL, (end_.value() + kDay - start_.value()) / horizon_);
}

std::string Calendar::horizon_name(long long horizon) const {
  const Minutes start = horizon_start(horizon);
  if (horizon_ % kDay == 0) return format_date(start);
  return format_date(start) + " " + format_clock(start - start_of_day(start));
}

std::set<long long> Calendar::skipped_horizons() const {
  std::set<long long> skipped;
  for (const Minutes day : skipped_days_) {
    const Minutes from = day - start_.value();
    for (long long horizon = std::max(0LL, from / horizon_);
         horizon * horizon_ < from + kDay && horizon < whole_horizons(); ++horizon) {
      skipped.insert(horizon);
    }
  }
  return skipped;
}

std::optional<Calendar::Slot> Calendar::locate(const Timestamp& stamp) const {
  // Hours that run past midnight belong to the day on which they began.
  const bool overnight = opens_ + open_for_ > kDay;
  const Minutes since_opening = stamp.time - start_.value() - (stamp.has_clock ? opens_ : 0);
  const Minutes since_start = overnight ? since_opening : stamp.time - start_.value();
  if (since_start < 0 || since_start / horizon_ >= whole_horizons()) return std::nullopt;
  Slot slot{since_start / horizon_, -1};
  const Minutes into_hours = since_opening - start_of_day(since_opening);
  if (since_opening < 0 || into_hours >= open_for_) return slot;
  const Minutes offset = since_opening % horizon_;
  slot.period =
      static_cast<int>(splits_hours() ? offset / kDay * (open_for_ / period_) + into_hours / period_
                                      : offset / period_);
  return slot;
}

}  // namespace waystop
