#include "input/calendar/time_grid.h"

#include <array>

#include "input/cells/dates.h"
#include "model/calendar.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

Minutes read_duration(const Node& node) {
  const std::optional<Minutes> duration =
      node.is_text() ? parse_duration(node.text()) : std::nullopt;
  if (!duration) {
    refuse({.code = "bad-duration", .key = node.path()},
           R"({} is {}; use a number and m, h, d, w or mo, in quotes, such as "2h" or "1w")",
           node.path(), quote(node.as_cell()));
  }
  return *duration;
}

}  // namespace

TimeGrid::TimeGrid(const Node& node, const std::filesystem::path& folder) {
  node.allow_keys({"horizon", "period", "window", "days", "hours", "start", "end", "skip",
                   "timezone", "holidays", "make_up", "off_road"});
  horizon_ = read_duration(node.at("horizon"));
  period_ = read_duration(node.at("period"));
  if (const std::optional<Node> start = node.find("start")) start_ = read_day(*start);
  is_monthly_ = is_in_months(node.at("horizon").text());
  if (start_ && !is_monthly_) first_weekday_ = weekday(*start_);
  if (const std::optional<Node> end = node.find("end")) end_ = read_day(*end);
  if (const std::optional<Node> skip = node.find("skip")) {
    for (const Node& day : skip->items()) skipped_days_.push_back(read_day(day));
  }
  if (const std::optional<Node> days = node.find("holidays"))
    holidays_ = read_holidays(*days, folder);
  makes_up_ = node.find("make_up") && node.at("make_up").flag();
  for (const auto& [day, name] : horizon_ <= kDay ? holidays_ : Holidays())
    skipped_days_.push_back(day);
  if (const std::optional<std::string> zone = node.text("timezone")) {
    zone_ = at_key("calendar.timezone", [&] { return TimeZone(*zone); });
  }
  if (start_ && end_ && *end_ < *start_) node.at("end").expected("a day from calendar.start on");
  work_ = WorkingTime::read(node);
  check_lengths(node);
  if (is_monthly_) check_month(node);
  lay_out_periods();
  if (const std::optional<Node> window = node.find("window")) read_window(*window);
}

void TimeGrid::check_lengths(const Node& node) const {
  if (horizon_ < period_)
    node.at("horizon").expected(
        R"(no less than calendar.period; m is for minutes, and a month is "1mo")");
  if (node.find("hours") && (horizon_ % kDay != 0 || (period_ > kDay && period_ % kDay != 0))) {
    refuse(
        bad_value("calendar.hours"),
        "calendar.hours needs a horizon of whole days, and periods within a day or of whole days");
  }
  if (!work_.days.all() && (!has_weekdays() || (!splits_hours() && kDay % period_ != 0)))
    refuse(bad_value("calendar.days"),
           "calendar.days needs a horizon of whole weeks, and periods that divide a day evenly");
  const auto divides = [&](Hours span) { return span.duration % period_ == 0; };
  if (splits_hours() && !std::ranges::all_of(work_.spans, divides)) {
    node.at("period").expected(work_.spans.size() == 1
                                   ? "a length that divides calendar.hours evenly"
                                   : "a length that divides each part of calendar.hours evenly");
  }
  if (!splits_hours() && horizon_ % period_ != 0)
    node.at("period").expected("a length that divides calendar.horizon evenly");
}

void TimeGrid::check_month(const Node& node) const {
  if (horizon_ != kPlannedMonth) node.at("horizon").expected(R"("1mo", or a number of weeks)");
  if (period_ > kDay) node.at("period").expected("a day or less, in a monthly plan");
  if (is_overnight()) node.at("hours").expected("hours that end by midnight, in a monthly plan");
}

Minutes TimeGrid::periods_in_a_day() const {
  Minutes open = 0;
  for (const Hours& span : work_.spans) open += span.duration;
  return splits_hours() ? open / period_ : kDay / period_;
}

void TimeGrid::lay_out_periods() {
  const Minutes days = horizon_ / kDay * static_cast<Minutes>(work_.days.count()) / 7;
  const bool by_day = splits_hours() || !work_.days.all();
  check_size(by_day ? days * periods_in_a_day() : horizon_ / period_, 1, 1, 1);
  for (Minutes from = 0; from < horizon_; from += by_day ? kDay : period_) {
    if (!work_.days[(first_weekday_ + from / kDay) % 7]) continue;
    if (!by_day || period_ == kDay) {
      starts_.push_back(from);
      continue;
    }
    for (const auto& [start, duration] : work_.spans) {
      for (Minutes into = 0; into < duration; into += period_)
        starts_.push_back(from + start + into);
    }
  }
}

void TimeGrid::read_window(const Node& node) {
  constexpr std::string_view kWanted =
      "a length that cuts calendar.horizon into parts of equally many whole periods";
  const Minutes window = read_duration(node);
  window_ = window;
  if (!by_whole_days()) {
    periods_in_window_ = periods_in(node);
    if (period_count() % periods_in_window_ != 0) node.expected(kWanted);
    return;
  }
  if (horizon_ % window != 0 || (!splits_hours() && window % period_ != 0)) node.expected(kWanted);
  std::set<int> sizes;
  for (Minutes from = 0; from < horizon_; from += window)
    sizes.insert(periods_before(from + window) - periods_before(from));
  sizes.erase(0);
  if (sizes.size() > 1) node.expected(kWanted);
  periods_in_window_ = *sizes.begin();
}

void TimeGrid::settle(Minutes first, Minutes last, Weekdays idle) {
  if (is_monthly_) {
    // A monthly round may have no visit in a month's first or last few days.
    if (first - start_of_month(month_number(first)) < kWeek)
      first = start_of_month(month_number(first));
    if (day_in_planned_month(last) >= 21) last = start_of_month(month_number(last) + 1) - kDay;
  } else if (has_weekdays()) {
    idle |= ~work_.days;
    while (weekday(first) != first_weekday_ && idle[weekday(first - kDay)]) first -= kDay;
    first += (7 + first_weekday_ - weekday(first)) % 7 * kDay;
    while (weekday(last + kDay) != first_weekday_ && idle[weekday(last + kDay)]) last += kDay;
  }
  if (step_day_ && !is_monthly_ && has_weekdays() && weekday(*step_day_) == first_weekday_) {
    const Minutes in_step = first + ((*step_day_ - first) % horizon_ + horizon_) % horizon_;
    if ((last + kDay - in_step) / horizon_ == (last + kDay - first) / horizon_) first = in_step;
  }
  std::tie(has_own_start_, has_own_end_) = std::pair(start_.has_value(), end_.has_value());
  start_ = start_.value_or(first);
  end_ = end_.value_or(last);
}

int TimeGrid::periods_before(Minutes offset) const {
  return static_cast<int>(std::ranges::lower_bound(starts_, offset) - starts_.begin());
}

std::optional<int> TimeGrid::periods_in(Minutes time) const {
  if ((splits_hours() || !work_.days.all()) && time % kDay == 0) {
    const Minutes days =
        time % kWeek == 0 ? time / kWeek * static_cast<Minutes>(work_.days.count()) : time / kDay;
    return static_cast<int>(days * periods_in_a_day());
  }
  return time % period_ == 0 ? std::optional(static_cast<int>(time / period_)) : std::nullopt;
}

int TimeGrid::periods_in(const Node& duration) const {
  const std::optional<int> periods = periods_in(read_duration(duration));
  if (!periods)
    duration.expected(
        fmt::format("a whole number of periods, which are {} long", counted(period_, "minute")));
  return *periods;
}

Hours TimeGrid::in_week(int period) const {
  return {first_weekday_ * kDay + opens() + period_start(period), period_ - last_night()};
}

std::vector<std::string> TimeGrid::period_names() const {
  const Calendar whole = calendar();
  std::vector<std::string> names;
  for (int t = 0; t < period_count(); ++t) names.push_back(period_name(whole, t));
  return names;
}

std::vector<double> TimeGrid::closed_after() const {
  std::vector<double> closed(period_count());
  for (int t = 0; t + 1 < period_count(); ++t) {
    const Minutes gap = starts_[t + 1] - starts_[t] - period_ + last_night();
    closed[t] = static_cast<double>(gap) / static_cast<double>(period_);
  }
  return sum(closed) > 0 ? closed : std::vector<double>();
}

Calendar TimeGrid::calendar() const {
  Calendar table{.length = horizon_, .first_day = start_, .period = period_};
  if (has_weekdays()) table.weekday = first_weekday_;
  table.monthly = is_monthly_;
  if (zone_) table.timezone = zone_->name();
  if (horizon_ == kDay || horizon_ == kWeek) table.horizon = horizon_ == kDay ? "day" : "week";
  if (has_weekdays() && horizon_ > kWeek) table.horizon = is_monthly_ ? "month" : "round";
  for (int t = 0; t < period_count(); ++t) {
    const Minutes first = opens() + period_start(t);
    if (work_.is_all_day() || period_ < kDay) {
      table.spans.push_back({t, first, first + period_});
      continue;
    }
    for (Minutes day = first; day < first + period_; day += kDay) {
      for (const auto& [start, duration] : work_.spans)
        table.spans.push_back({t, day + start, day + start + duration});
    }
  }
  return table;
}

Minutes TimeGrid::horizon_start(long long horizon) const {
  if (!is_monthly_) return start_.value() + horizon * horizon_;
  return start_of_month(month_number(start_.value() - kDay) + 1 + horizon);
}

std::pair<long long, Minutes> TimeGrid::split(Minutes time) const {
  if (is_monthly_)
    return {month_number(time) - month_number(horizon_start(0)),
            day_in_planned_month(time) * kDay + time - start_of_day(time)};
  const Minutes since = time - start_.value();
  const Minutes offset = (since % horizon_ + horizon_) % horizon_;
  return {(since - offset) / horizon_, offset};
}

long long TimeGrid::whole_horizons() const {
  return std::max(0LL, split(end_.value() + kDay).first);
}

std::string TimeGrid::horizon_name(long long horizon) const {
  const Minutes start = horizon_start(horizon);
  if (horizon_ % kDay == 0) return format_date(start);
  return format_date(start) + " " + format_clock(start - start_of_day(start));
}

std::set<long long> TimeGrid::skipped_horizons() const {
  std::set<long long> skipped;
  for (const Minutes day : skipped_days_) {
    for (long long horizon = std::max(0LL, split(day).first);
         horizon <= split(day + kDay - 1).first && horizon < whole_horizons(); ++horizon) {
      skipped.insert(horizon);
    }
  }
  return skipped;
}

int TimeGrid::period_at(Minutes since_opening) const {
  if (since_opening < 0 || !work_.includes(since_opening % kDay)) return -1;
  const Minutes offset = since_opening % horizon_;
  if (period_count() * period_ == horizon_) return static_cast<int>(offset / period_);
  const int period = periods_before(offset + 1) - 1;
  return period >= 0 && offset < starts_[period] + period_ ? period : -1;
}

std::optional<TimeGrid::Slot> TimeGrid::locate(const Timestamp& stamp) const {
  // Hours that run past midnight belong to the day on which they began.
  const Minutes opening = stamp.has_clock ? opens() : 0;
  const auto [horizon, offset] = split(stamp.time - (is_overnight() ? opening : 0));
  if (horizon < 0 || horizon >= whole_horizons()) return std::nullopt;
  int period = -1;
  if (window_ && by_whole_days()) {
    // Demand that waits also counts if it arose while the service was closed.
    const bool waits_for_round = offset >= horizon_ && *window_ > kDay;
    const Minutes from = (waits_for_round ? horizon_ - 1 : offset) / *window_ * *window_;
    if (periods_before(from) < periods_before(from + *window_)) period = periods_before(from);
  } else if (offset < horizon_) {
    period = period_at(is_overnight() ? offset : offset - opening);
  }
  return Slot{horizon, period < 0 ? -1 : period / periods_in_window_};
}

}  // namespace waystop
