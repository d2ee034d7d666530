#include "papers/dossier.h"

#include <array>

#include "diary/date_words.h"
#include "map/name_keys.h"
#include "model/unit_types.h"
#include "model/villages.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {

Dossier::Dossier(const PlanView& plan)
    : view(plan),
      input(plan.input),
      diary(plan.breakdown.dated.value().diary),
      particulars(Particulars::of(input)),
      patterns(patterns_in_words(diary.clock, plan.plan, length(diary.stops))),
      patterns_today(patterns_in_words(diary.clock, plan.current ? plan.current->plan : Plan(),
                                       length(diary.stops))),
      whereabouts(neighbours_of_namesakes(particulars.villages, input.problem.sites)),
      changes(diary.stops.size()),
      visits(diary.stops.size()),
      in_order(counting(0, length(diary.stops))) {
  whereabouts.resize(diary.stops.size());
  for (std::string& near : whereabouts) near = near.empty() ? "" : fmt::format(" (near {})", near);
  for (const DatedVisit& visit : diary.visits) visits[visit.slot.site].push_back(&visit);
  std::vector<std::array<std::string, 3>> keys;
  for (int site = 0; const Diary::Stop& stop : diary.stops) {
    const std::string own = map::unaccented(name(site));
    keys.push_back(
        {stop.village.empty() ? own : map::unaccented(stop.village), whereabouts[site++], own});
  }
  std::ranges::stable_sort(
      in_order, {}, [&](int site) -> const auto& { return keys[site]; });
  if (!plan.current) return;
  habits = habits_of(diary.clock, plan.current->plan, plan.plan, length(diary.stops));
  for (const StopChange& change : plan.current->stops) changes[change.site] = &change;
}

std::string Dossier::full_name(int site) const {
  const std::string& village = diary.stops[site].village;
  const bool says_it = lower_case(name(site)).find(lower_case(village)) != std::string::npos;
  return (says_it ? "" : village + ", ") + name(site) + whereabouts[site];
}

std::string Dossier::span() const {
  return long_date(diary.first) + " to " + long_date(diary.last);
}

std::string Dossier::distance(double km) const {
  constexpr double kKmInAMile = 1.609344;
  const bool in_miles = input.reach_in_words.find("mile") != std::string::npos;
  const double figure = in_miles ? km / kKmInAMile : km;
  return grouped(figure, figure < 100 ? 1 : 0) + (in_miles ? " miles" : " km");
}

std::string Dossier::nearest_to(const StopChange& change) const {
  if (!change.nearest) return "";
  return fmt::format("{} ({}): {}", full_name(*change.nearest), distance(change.nearest_distance),
                     in_mid_sentence(patterns[*change.nearest]));
}

std::vector<std::string> Dossier::absences() const {
  std::vector<std::string> lines;
  for (const auto& [unit, from, until] : particulars.off_road) {
    if (until >= diary.first && from <= diary.last)
      lines.push_back(fmt::format("{} is off the road from {} to {}.", van_name(unit),
                                  long_date(from), long_date(until)));
  }
  return lines;
}

Html Dossier::contact() const {
  return if_any("p.contact",
                particulars.contact.empty() ? "" : "To ask about it: " + particulars.contact);
}

std::optional<int> depot_of(const Problem& problem, const Unit& unit) {
  if (!problem.rules.depot) return std::nullopt;
  const std::vector<UnitType> types = unit_types(problem.fleet);
  return types[std::max(0, find_type(types, unit.type))].depot.value_or(problem.rules.depot->site);
}

Html unbroken(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  std::string joined;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view before = text.substr(0, at);
    const bool is_within = !before.empty() && (is_digit(before.back()) || before.ends_with(" to"));
    joined += text[at] == ' ' && is_within ? kNoBreakSpace : text.substr(at, 1);
  }
  return joined;
}

std::string in_mid_sentence(std::string pattern) {
  if (pattern.starts_with("Every") || pattern.starts_with("The") || pattern.starts_with("Day"))
    pattern.replace(0, 1, lower_case(pattern.substr(0, 1)));
  return pattern;
}

}  // namespace waystop::papers
