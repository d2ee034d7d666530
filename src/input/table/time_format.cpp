#include "input/table/time_format.h"

#include <fmt/format.h>

#include "support/text.h"

namespace waystop {
namespace {

constexpr std::array kOrders = {kDayFirst, kMonthFirst, kYearFirst};
constexpr std::array kOrderNames = {"day first", "month first", "year first"};
constexpr std::array kOrderSettings = {R"("dmy")", R"("mdy")", R"("ymd")"};

Minutes as_written(const WrittenTime& time, DateOrder order) {
  return time.day.at(order).value() + time.clock.value_or(0);
}

}  // namespace

void TimeFormat::see(const WrittenTime& time, long long row, std::string_view text) {
  for (const DateOrder order : kOrders) {
    auto& [misfit, first, last] = readings_.at(order);
    if (misfit) continue;
    if (!time.day.at(order)) {
      misfit = {row, std::string(text)};
      continue;
    }
    if (empty() || as_written(time, order) < as_written(first, order)) first = time;
    if (empty() || as_written(time, order) > as_written(last, order)) last = time;
  }
  const auto& [dmy, mdy, ymd] = time.day;
  if (!two_ways_ && (dmy != mdy || (ymd && ymd != dmy))) two_ways_ = {row, std::string(text)};
  ++(time.clock ? with_clock_ : without_clock_);
  if (time.zone) {
    const auto [least, most] = zones_.value_or(std::pair(*time.zone, *time.zone));
    zones_ = {std::min(least, *time.zone), std::max(most, *time.zone)};
  }
}

Minutes TimeFormat::span(DateOrder order) const {
  return as_written(readings_.at(order).last, order) - as_written(readings_.at(order).first, order);
}

// Nearly any date with a short year could also have its year first, which is rare. So that order
// counts only if it makes the log shorter than the others do.
std::vector<DateOrder> TimeFormat::likely_orders() const {
  std::vector<DateOrder> likely;
  for (const DateOrder order : kOrders) {
    if (readings_.at(order).misfit || file_.date_order.value_or(order) != order) continue;
    const auto no_longer = [&](DateOrder other) { return span(other) <= span(order); };
    if (order != kYearFirst || std::ranges::none_of(likely, no_longer)) likely.push_back(order);
  }
  // And where it would take decades, the other orders have met a mistake.
  const bool far_fetched = likely == std::vector{kYearFirst} && span(kYearFirst) > 3660 * kDay;
  if (far_fetched && !file_.date_order) likely.clear();
  return likely;
}

void TimeFormat::settle() {
  const std::vector<DateOrder> likely = likely_orders();
  if (likely.empty() && file_.date_order) {
    const auto& [row, text] = readings_.at(*file_.date_order).misfit.value();
    refuse("row {}: {} is no date with the {}; correct it, or date_order under [{}]", row,
           quote(text), kOrderNames.at(*file_.date_order), file_.section);
  }
  if (likely.empty()) {
    const Example& not_dmy = readings_[kDayFirst].misfit.value();
    const Example& not_mdy = readings_[kMonthFirst].misfit.value();
    refuse(
        "row {}: {} cannot have the day first, and row {}: {} cannot have the month first; "
        "write all dates one way",
        not_dmy.row, quote(not_dmy.text), not_mdy.row, quote(not_mdy.text));
  }
  order_ = likely.front();
  if (likely.size() == 1 || !two_ways_) return;
  refuse("row {}: {} could have the {} or the {}, and no other date settles it; {}", two_ways_->row,
         quote(two_ways_->text), kOrderNames.at(order_), kOrderNames.at(likely.back()),
         file_.how_to_set(fmt::format("date_order = {} or {}", kOrderSettings.at(order_),
                                      kOrderSettings.at(likely.back()))));
}

Timestamp TimeFormat::read(const WrittenTime& time) const {
  const Minutes written = as_written(time, order_);
  if (local_ == nullptr || !time.zone) return {written, time.clock.has_value()};
  return {local_->to_local(written - *time.zone), true};
}

bool TimeFormat::has_foreign_zones() const {
  if (local_ != nullptr || !zones_) return false;
  const auto [least, most] = *zones_;
  return (least == 0 && most == 0) || most - least > kHour;
}

std::string_view TimeFormat::order_name() const { return two_ways_ ? kOrderNames.at(order_) : ""; }

}  // namespace waystop
