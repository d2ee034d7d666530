#include "output/stop_records.h"

#include <fmt/ranges.h>

#include <array>
#include <cmath>

#include "model/calendar.h"
#include "model/patterns.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

std::string weeks_in_words(std::span<const int> own, int all, bool monthly) {
  if (own.empty()) return "";
  if (length(own) == all && !monthly) return ", every week";
  const std::string of = monthly ? "the month" : std::to_string(all);
  if (own.size() == 1) return fmt::format(", week {} of {}", own.front(), of);
  return fmt::format(", weeks {} and {} of {}", fmt::join(own.first(own.size() - 1), ", "),
                     own.back(), of);
}

}  // namespace

std::string slot_in_words(const Input& input, std::span<const Visit> visits) {
  const Calendar& calendar = input.timetable;
  const int weeks =
      has_days(calendar) && calendar.weekday ? static_cast<int>(calendar.length / kWeek) : 0;
  std::vector<std::pair<std::string, std::vector<int>>> slots;
  for (const Visit& visit : visits) {
    const int day = weeks > 0 ? time_of(calendar, visit.start).day : 0;
    if (weeks == 0 || time_of(calendar, visit.end - 1).day != day) {
      slots.emplace_back(span_name(input, visit.span()), std::vector<int>());
      continue;
    }
    const std::string when =
        day_name(calendar, day) +
        (has_hours(calendar) ? " " + span_name_within(input, visit.span(), visit.span()) : "");
    auto known = std::ranges::find_if(slots, [&](const auto& slot) { return slot.first == when; });
    if (known == slots.end()) known = slots.insert(known, {when, {}});
    if (std::ranges::count(known->second, day / 7 + 1) == 0) known->second.push_back(day / 7 + 1);
  }
  std::vector<std::string> lines;
  for (const auto& [when, own] : slots)
    lines.push_back(when + weeks_in_words(own, weeks, calendar.monthly));
  return fmt::format("{}", fmt::join(lines, "; "));
}

std::string_view name_of(StopChange::Kind kind) {
  constexpr std::array kNames = {"dropped", "moved", "thinned", "new", "kept"};
  return kNames.at(static_cast<int>(kind));
}

Sheet stop_changes_sheet(const Input& input, const Plan& current, const Plan& plan,
                         std::span<const StopChange> changes) {
  const std::vector<Site>& sites = input.problem.sites;
  const auto before = visits_by_site(current, length(sites));
  const auto after = visits_by_site(plan, length(sites));
  Sheet sheet{"stop changes",
              {"stop", "name", "change", "visitors", "before", "after", "nearest",
               "nearest_distance", "nearest_when"}};
  for (const auto& [kind, j, visitors, nearest, distance, is_rarer] : changes) {
    sheet.rows.push_back({sites[j].id, sites[j].label(), std::string(name_of(kind)), visitors,
                          slot_in_words(input, before[j]), slot_in_words(input, after[j]),
                          nearest ? sites[*nearest].label() : "", nearest ? distance : NAN,
                          nearest ? slot_in_words(input, after[*nearest]) : ""});
  }
  return sheet;
}

}  // namespace waystop
