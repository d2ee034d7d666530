#include "input/assemble/project_rules.h"

#include "input/assemble/field_reader.h"
#include "input/calendar/opening_hours.h"

namespace waystop {
namespace {

/// A project's rules may speak of days and hours, where a problem file has only periods.
RuleTimes by_calendar(const TimeGrid& calendar) {
  const auto periods = [&](const Node& node) {
    const std::string text = node.text();
    const std::vector<bool> within =
        at_key(node.path(), [&] { return periods_within(calendar, text); });
    std::vector<int> found;
    for (int t = 0; t < length(within); ++t) {
      if (within[t]) found.push_back(t);
    }
    if (found.empty())
      node.expected("a whole period or more within calendar.days and hours, such as " +
                    quote(calendar.period_names()[0]));
    return found;
  };
  const auto shift = [&](const Node& node) {
    return node.is_text() ? calendar.periods_in(node) : node.whole_number();
  };
  return {periods, shift, calendar.period_count()};
}

/// Older keys take a bare number as periods. In these it would more likely be meant as minutes or
/// weeks.
void refuse_bare_numbers(const std::optional<Node>& node) {
  if (!node) return;
  for (const Node& time : node->is_list() ? node->items() : std::vector{*node}) {
    if (!time.is_text() && time.as_cell() != "0")
      time.expected(R"(a time with its unit, in quotes, such as "20m" or "2w")");
  }
}

void check_repeats(const Node& every, const TimeGrid& calendar, const RuleTimes& times) {
  for (const Node& repeat : every.is_list() ? every.items() : std::vector{every}) {
    if (times.shift(repeat) > 0 && calendar.period_count() % times.shift(repeat) == 0) continue;
    refuse(bad_value("rules.every"),
           "rules.every has {}, which does not divide calendar.horizon; make the horizon a "
           "multiple of each, such as \"4w\" for [\"2w\", \"4w\"]",
           quote(repeat.as_cell()));
  }
}

void keep_serving(const Node& keep, const std::optional<Round>& round,
                  std::span<const std::string> areas, Problem& problem) {
  const std::string what = keep.text();
  if (what != "stops" && what != "villages") keep.expected(R"("stops" or "villages")");
  if (!round)
    refuse(bad_value("rules.keep"),
           "rules.keep needs today's timetable; name its file as timetable");
  std::set<int> served;
  for (const TimedStop& stop : round->visits) served.insert(stop.site);
  std::set<std::string> done;
  for (const int j : served) {
    if (what == "stops" || areas.empty() || areas[j].empty()) {
      problem.rules.one_of.push_back({j});
    } else if (done.insert(areas[j]).second) {
      std::vector<int>& neighbours = problem.rules.one_of.emplace_back(counting(0, length(areas)));
      std::erase_if(neighbours, [&](int k) { return areas[k] != areas[j]; });
    }
  }
}

void limit_hours(std::span<const int> periods, Problem& problem) {
  for (Site& site : problem.sites) {
    std::vector<bool> open(problem.periods.size());
    for (const int t : periods) open[t] = site.open.empty() || site.open[t];
    site.open = std::move(open);
  }
}

}  // namespace

void read_project_rules(const Settings& settings, const std::optional<Round>& round,
                        std::span<const std::string> areas, Problem& problem) {
  const NameIndex sites = NameIndex::of_places(problem.sites, "site");
  const RuleTimes times = by_calendar(settings.calendar);
  FieldReader reader(sites, times);
  problem.fleet = reader.read_fleet(settings.question.fleet());
  const std::optional<Node> rules = settings.document.root().find("rules");
  if (!rules) return;
  for (const char* key : {"max_share", "max_stops", "tolerance"}) {
    if (rules->find(key))
      refuse(bad_value("rules.moves"), "{0} belongs in rules.moves; write moves = {{ {0} = ... }}",
             key);
  }
  refuse_bare_numbers(rules->find("every"));
  refuse_bare_numbers(rules->find("max_stay"));
  if (const std::optional<Node> moves = rules->find("moves"))
    refuse_bare_numbers(moves->find("tolerance"));
  reader.read_record(*rules, problem.rules, {"keep", "stop_hours"});
  if (const std::optional<Node> every = rules->find("every"))
    check_repeats(*every, settings.calendar, times);
  if (const std::optional<Node> keep = rules->find("keep"))
    keep_serving(*keep, round, areas, problem);
  if (const std::optional<Node> hours = rules->find("stop_hours"))
    limit_hours(times.periods(*hours), problem);
}

}  // namespace waystop
