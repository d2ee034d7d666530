#include "input/sniff/date_survey.h"

#include <fmt/format.h>

#include "input/cells/hours.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::array kOrders = {kDayFirst, kMonthFirst, kYearFirst};
constexpr std::array kOrderNames = {"day first", "month first", "year first"};
constexpr std::array kOrderSettings = {"dmy", "mdy", "ymd"};

Minutes as_written(const WrittenTime& time, DateOrder order) {
  return time.day.at(order).value() + time.clock.value_or(0);
}

}  // namespace

void DateSurvey::see_new_date(const WrittenTime& time, RowMark row, std::string_view text) {
  for (const DateOrder order : kOrders) {
    auto& [misfit, first, last, only_firsts] = readings_.at(order);
    if (const std::optional<Minutes> day = time.day.at(order)) {
      first = std::min(first, *day);
      last = std::max(last, *day);
      only_firsts = only_firsts && is_first_of_month(*day);
    } else if (!misfit) {
      misfit = {row, std::string(text)};
    }
  }
  const auto& [dmy, mdy, ymd] = time.day;
  if (!two_ways_ && (dmy != mdy || (ymd && ymd != dmy))) two_ways_ = {row, std::string(text)};
  spans_.try_emplace(time.span, Example{row, std::string(text)});
}

void DateSurvey::see(const WrittenTime& time, RowMark row, std::string_view text) {
  // Cells share a key if they fall on one local day, whichever order is right.
  std::uint64_t key = time.span.size();
  const bool moves = (local_ != nullptr && time.zone) || time.clock == kDay;
  for (const DateOrder order : kOrders) {
    const std::optional<Minutes> day = time.day.at(order);
    key = key * 0x9E3779B97F4A7C15 + day.value_or(1);
    if (moves && day && (order == kDayFirst || day != time.day[kDayFirst]))
      key += start_of_day(in_order(time, order).time) / kDay;
  }
  const auto [date, fresh] = dates_.try_emplace(key, Date{time, 0, row});
  ++date->second.entries;
  if (fresh) see_new_date(time, row, text);
  has_times_of_day_ = has_times_of_day_ || time.clock.value_or(0) != 0;
  if (const Minutes clock = time.clock.value_or(0); clock > 0) {
    const bool early = clock < kFirstMorningHour;
    vague_early_ += early ? 1 : 0;
    has_mornings_ = has_mornings_ || !early;
    has_whole_clock_ =
        has_whole_clock_ || clock >= 13 * kHour || clock < kHour || (early && time.sure_clock);
  }
  ++(time.clock ? with_clock_ : without_clock_);
  if (time.zone) {
    const auto [least, most] = zones_.value_or(std::pair(*time.zone, *time.zone));
    zones_ = {std::min(least, *time.zone), std::max(most, *time.zone)};
  }
}

Minutes DateSurvey::length_in(DateOrder order) const {
  return readings_.at(order).last - readings_.at(order).first;
}

// Nearly any date with a short year could also have its year first, which is rare. So that order
// counts only if it makes the log shorter than the others do.
std::vector<DateOrder> DateSurvey::likely_orders(std::optional<DateOrder> given) const {
  std::vector<DateOrder> likely;
  for (const DateOrder order : kOrders) {
    if (readings_.at(order).misfit || given.value_or(order) != order) continue;
    const auto no_longer = [&](DateOrder other) { return length_in(other) <= length_in(order); };
    if (order != kYearFirst || std::ranges::none_of(likely, no_longer)) likely.push_back(order);
  }
  // And where it would take decades, the other orders have met a mistake.
  const bool far_fetched = likely == std::vector{kYearFirst} && length_in(kYearFirst) > 3660 * kDay;
  if (far_fetched && !given) likely.clear();
  return likely;
}

void DateSurvey::settle(TableRecipe& recipe, bool monthly) {
  const std::optional<DateOrder> given =
      recipe.has("date_order") ? std::optional(recipe.date_order()) : std::nullopt;
  if (spans_.size() > 1) {
    const auto& [span, odd] = *spans_.rbegin();
    refuse(
        "{}: {} is a whole {}, unlike {}; write all dates one way, or if the row is a total, "
        "remove it",
        odd.row.name(), quote(odd.text), span, quote(spans_.begin()->second.text));
  }
  std::vector<DateOrder> likely = likely_orders(given);
  // The other order would have a log of the first days of January, year after year.
  const auto by_months = std::ranges::find_if(likely, [&](DateOrder order) {
    return readings_.at(order).only_firsts &&
           (monthly || (dates_.size() > 3 && length_in(order) > 360 * kDay));
  });
  if (by_months != likely.end()) likely = {*by_months};
  if (likely.empty() && given) {
    const auto& [row, text] = readings_.at(*given).misfit.value();
    refuse(recipe.fault("bad-cell", "date_order"),
           "{}: {} is no date with the {}; correct it, or date_order under [{}]", row.name(),
           quote(text), kOrderNames.at(*given), TableRecipe::section_of(recipe.kind));
  }
  if (likely.empty()) {
    const Example& not_dmy = readings_[kDayFirst].misfit.value();
    const Example& not_mdy = readings_[kMonthFirst].misfit.value();
    refuse(
        "{}: {} cannot have the day first, and {}: {} cannot have the month first; "
        "write all dates one way",
        not_dmy.row.name(), quote(not_dmy.text), not_mdy.row.name(), quote(not_mdy.text));
  }
  order_ = likely.front();
  check_years();
  if (!two_ways_) return;
  if (likely.size() == 1)
    return recipe.choose("date_order", kOrderSettings.at(order_),
                         fmt::format("the dates have the {}", kOrderNames.at(order_)));
  const std::string question =
      fmt::format("{} could have the {} or the {}, and no other date settles it",
                  quote(two_ways_->text), kOrderNames.at(order_), kOrderNames.at(likely.back()));
  amending([&](Fault& fault) { fault.row = two_ways_->row.number; },
           [&] {
             recipe.ask("date_order", {kOrderSettings.at(order_), kOrderSettings.at(likely.back())},
                        question);
           });
}

void DateSurvey::check_years() const {
  constexpr long long kEarliestYear = 1850;
  constexpr long long kLatestYear = 2150;
  const std::vector<Day> all = days();
  const Day& middle = all[all.size() / 2];
  const long long year = month_number(middle.day) / 12;
  if (year >= kEarliestYear && year <= kLatestYear) return;
  refuse({.code = "bad-cell", .row = middle.first.number},
         "the dates lie centuries in the {}, in {}; if those are the years of another era, as the "
         "Buddhist 2568 is 2025, write Gregorian dates",
         year < kEarliestYear ? "past" : "future", year);
}

void DateSurvey::settle_afternoons(TableRecipe& recipe, long long fewest) {
  if (vague_early_ >= fewest && has_mornings_ && !has_whole_clock_)
    recipe.assume("afternoons", true,
                  "no time is later than 12:59, so took those before 7:00 for the afternoon",
                  "false");
  afternoons_ = recipe.flag("afternoons");
}

std::vector<DateSurvey::Day> DateSurvey::days() const {
  std::map<Minutes, Day> by_day;
  for (const auto& [key, date] : dates_) {
    const Minutes day = start_of_day(read(date.time).time);
    Day& known = by_day.try_emplace(day, Day{day, 0, date.first}).first->second;
    known.entries += date.entries;
    if (date.first.number < known.first.number) known.first = date.first;
  }
  std::vector<Day> days;
  for (const auto& [day, rows] : by_day) days.push_back(rows);
  return days;
}

Timestamp DateSurvey::in_order(const WrittenTime& time, DateOrder order) const {
  const bool after_noon =
      afternoons_ && time.clock && !time.sure_clock && time.clock < kFirstMorningHour;
  const Minutes written = as_written(time, order) + (after_noon ? 12 * kHour : 0);
  if (local_ == nullptr || !time.zone) return {written, time.clock.has_value()};
  return {local_->to_local(written - *time.zone), true};
}

bool DateSurvey::has_foreign_zones() const {
  if (local_ != nullptr || !zones_) return false;
  const auto [least, most] = *zones_;
  return (least == 0 && most == 0) || most - least > kHour;
}

std::string_view DateSurvey::order_name() const { return two_ways_ ? kOrderNames.at(order_) : ""; }

}  // namespace waystop
