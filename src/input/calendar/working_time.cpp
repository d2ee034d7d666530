#include "input/calendar/working_time.h"

#include <algorithm>

#include "input/cells/hours_rules.h"

namespace waystop {
namespace {

constexpr std::string_view kSomeHours =
    R"(hours such as "06:00-22:00", or in order with a break, "09:00-12:30, 13:30-17:00")";

/// A list of texts says the same as one text with commas.
std::string with_commas(const Node& node) {
  if (!node.is_list()) return node.text();
  std::string text;
  for (const Node& item : node.items()) text += (text.empty() ? "" : ", ") + item.text();
  return text;
}

Days read_working_days(const Node& node) {
  constexpr std::string_view kWanted = R"(days of the week, such as "Mon-Fri" or "Tue, Thu")";
  const std::string text = with_commas(node);
  Days open;
  Days closed;
  for (const HoursRule& rule :
       at_key(node.path(), [&] { return group_hours(split_hours(text)); })) {
    if (!rule.hours.empty()) node.expected(kWanted);
    (rule.open ? open : closed) |= rule.days.value_or(Days().set());
  }
  if (open.none() && closed.any()) open.set();
  if ((open & ~closed).none()) node.expected(kWanted);
  return open & ~closed;
}

std::vector<std::string> between_commas(const std::string& text) {
  std::vector<std::string> parts(1);
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_and = text.compare(at, 5, " and ") == 0;
    if (is_and || text[at] == ',' || text[at] == ';' || text[at] == '&') {
      parts.emplace_back();
      at += is_and ? 4 : 0;
    } else {
      parts.back() += text[at];
    }
  }
  return parts;
}

/// After a morning, "2-5" is the afternoon. After an evening, "01:00-04:00" is the next day's.
std::optional<Hours> span_after(const WorkingTime& so_far, std::string_view text) {
  std::optional<Hours> hours = parse_hour_range(text);
  if (!hours) return std::nullopt;
  const Minutes closed = so_far.opens + so_far.extent();
  const bool is_vague = !text.starts_with('0') && lower_case(text).find('m') == std::string::npos;
  if (hours->start < closed && is_vague && hours->start + hours->duration <= 12 * kHour)
    hours->start += 12 * kHour;
  const bool next_day = hours->start < closed;
  hours->start += (next_day ? kDay : 0) - so_far.opens;
  const Minutes night = kDay - hours->start - hours->duration;
  const Minutes pause = hours->start - so_far.extent();
  return pause < 0 || night < (next_day ? pause : 0) ? std::nullopt : hours;
}

void read_working_hours(const Node& node, WorkingTime& time) {
  const std::vector<std::string> parts = between_commas(with_commas(node));
  const std::optional<Hours> first = parse_hour_range(parts[0]);
  if (!first) node.expected(kSomeHours);
  time.opens = first->start;
  time.spans = {{0, first->duration}};
  for (std::size_t at = 1; at < parts.size(); ++at) {
    const std::optional<Hours> next = span_after(time, trimmed(parts[at]));
    if (!next) node.expected(kSomeHours);
    if (next->start == time.extent()) {
      time.spans.back().duration += next->duration;
    } else {
      time.spans.push_back(*next);
    }
  }
}

}  // namespace

WorkingTime WorkingTime::read(const Node& calendar) {
  WorkingTime time;
  if (const std::optional<Node> days = calendar.find("days")) time.days = read_working_days(*days);
  if (const std::optional<Node> hours = calendar.find("hours")) read_working_hours(*hours, time);
  return time;
}

bool WorkingTime::includes(Minutes since_opening) const {
  return std::ranges::any_of(spans, [&](Hours span) {
    return span.start <= since_opening && since_opening < span.start + span.duration;
  });
}

}  // namespace waystop
