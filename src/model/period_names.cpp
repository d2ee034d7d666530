#include "model/period_names.h"

#include <algorithm>
#include <string_view>

#include "support/text.h"

namespace waystop {
namespace {

constexpr std::string_view kHoursPattern = "00:00-00:00";

bool ends_with_hours(std::string_view name) {
  const auto fits = [](char letter, char like) {
    return like == '0' ? is_digit(letter) : letter == like;
  };
  return name.size() >= kHoursPattern.size() &&
         std::ranges::equal(name.substr(name.size() - kHoursPattern.size()), kHoursPattern, fits);
}

/// "Week 2 " of "Week 2 Mon", and nothing of "Week 2".
std::string week_before_day(const std::string& name) {
  const std::size_t space = name.starts_with("Week ") ? name.find(' ', 5) : std::string::npos;
  return space == std::string::npos ? "" : name.substr(0, space + 1);
}

}  // namespace

std::string name_of_span(const std::string& first, const std::string& last) {
  if (first == last) return first;
  const std::size_t shared =
      week_before_day(first) == week_before_day(last) ? week_before_day(last).size() : 0;
  if (!ends_with_hours(first) || !ends_with_hours(last))
    return first + " to " + last.substr(shared);
  const std::string first_day = first.substr(0, first.size() - kHoursPattern.size());
  const std::string last_day = last.substr(0, last.size() - kHoursPattern.size());
  const std::string opens = first.substr(0, first.rfind('-'));
  const std::string closes = last.substr(last.rfind('-') + 1);
  if (first_day == last_day) return opens + "-" + closes;
  return opens + " to " + last_day.substr(shared) + closes;
}

}  // namespace waystop
