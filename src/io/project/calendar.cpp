#include "io/project/calendar.h"

#include <array>

#include "model/limits.h"

namespace waystop {
namespace {

Minutes read_duration(const Node& node) {
  const std::optional<Minutes> duration =
      node.is_text() ? parse_duration(node.text()) : std::nullopt;
  if (!duration) node.expected(R"(a number and m, h, d or w, in quotes, such as "2h" or "1w")");
  return *duration;
}

std::optional<Minutes> read_day(const std::optional<Node>& node) {
  if (!node) return std::nullopt;
  const auto stamp = node->is_text() ? parse_timestamp(node->text()) : std::nullopt;
  if (!stamp || stamp->time != start_of_day(stamp->time)) {
    node->expected("a date such as 2016-01-04");
  }
  return stamp->time;
}

}  // namespace

Calendar::Calendar(const Node& node) {
  node.allow_keys({"horizon", "period", "hours", "start", "end"});
  horizon_ = read_duration(node.at("horizon"));
  period_ = read_duration(node.at("period"));
  start_ = read_day(node.find("start"));
  end_ = read_day(node.find("end"));
  if (const std::optional<Node> hours = node.find("hours")) read_hours(*hours);
  if (splits_hours() ? open_for_ % period_ != 0 : horizon_ % period_ != 0) {
    node.at("period").expected(splits_hours() ? "a length that divides calendar.hours evenly"
                                              : "a length that divides calendar.horizon evenly");
  }
  if (start_ && end_ && *end_ < *start_) node.at("end").expected("a day from calendar.start on");
  check_size(period_count(), 1, 1, 1);
}

void Calendar::read_hours(const Node& node) {
  const std::string text = node.text();
  const std::size_t dash = text.find('-');
  const std::optional<Minutes> opens = parse_clock(text.substr(0, dash));
  const std::optional<Minutes> closes = parse_clock(text.substr(dash + 1));
  if (dash == std::string::npos || !opens || !closes) {
    node.expected(R"(hours such as "06:00-22:00")");
  }
  opens_ = *opens % kDay;
  open_for_ = *closes > opens_ ? *closes - opens_ : *closes + kDay - opens_;
  if (horizon_ % kDay != 0 || (period_ > kDay && period_ % kDay != 0)) {
    refuse(
        "calendar.hours needs a horizon of whole days, and periods within a day or of whole days");
  }
}

void Calendar::settle(Minutes first, Minutes last) {
  const Minutes to_monday = horizon_ % kWeek == 0 ? (7 - weekday(first)) % 7 * kDay : 0;
  start_ = start_.value_or(start_of_day(first) + to_monday);
  end_ = end_.value_or(start_of_day(last));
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

std::string Calendar::day_name(Minutes offset) const {
  constexpr std::array kWeekdays = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  if (horizon_ % kWeek != 0) return fmt::format("Day {}", offset / kDay + 1);
  const char* const name = kWeekdays.at(weekday(start_.value() + offset));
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

long long Calendar::whole_horizons() const {
  return std::max(0LL, (end_.value() + kDay - start_.value()) / horizon_);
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
