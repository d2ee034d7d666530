#include "input/assemble/project_rules.h"

#include "input/assemble/field_reader.h"
#include "input/calendar/opening_hours.h"
#include "model/villages.h"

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
    if (node.is_text() && is_among(node.text(), "0m 0h 0d 0w")) return 0;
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
  std::set<int> done;
  for (const int j : served) {
    if (what == "stops" || areas.empty() || areas[j].empty()) {
      problem.rules.one_of.push_back({j});
    } else if (!done.contains(j)) {
      const std::vector<int>& village =
          problem.rules.one_of.emplace_back(village_of(j, areas, problem.sites));
      done.insert(village.begin(), village.end());
    }
  }
}

void limit_hours(std::span<const int> periods, Site& site, const Problem& problem) {
  std::vector<bool> open(problem.periods.size());
  for (const int t : periods) open[t] = site.open.empty() || site.open[t];
  site.open = std::move(open);
}

/// One stop's own rules, in place of the general ones and of its row's.
void read_stop(const Node& node, const NameIndex& sites, const TimeGrid& calendar,
               Problem& problem) {
  node.allow_keys({"site", "serve", "every", "min_stay", "max_stay", "open"});
  const std::string id = node.at("site").label();
  if (!sites.find(id))
    node.at("site").expected("a site's id, such as " + quote(sites.nearest_to(id)));
  Site& site = problem.sites[sites.find(id).value()];
  const RuleTimes times = by_calendar(calendar);
  for (const char* key : {"every", "min_stay", "max_stay"}) refuse_bare_numbers(node.find(key));
  if (const std::optional<Node> every = node.find("every")) {
    check_repeats(*every, calendar, times);
    site.every.clear();
    for (const Node& repeat : every->is_list() ? every->items() : std::vector{*every})
      site.every.push_back(times.shift(repeat));
  }
  if (node.find("min_stay")) site.min_stay = times.shift(node.at("min_stay"));
  if (node.find("max_stay")) site.max_stay = times.shift(node.at("max_stay"));
  if (node.find("open")) limit_hours(times.periods(node.at("open")), site, problem);
  const std::string serve = node.text("serve").value_or("");
  if (!serve.empty() && serve != "always" && serve != "never")
    node.at("serve").expected(R"("always" or "never")");
  if (serve == "always") site.min_periods = std::max(1, site.min_periods);
  if (serve == "never") site.max_periods = 0;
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
  reader.read_record(*rules, problem.rules, {"keep", "stop_hours", "stops"});
  if (const std::optional<Node> every = rules->find("every"))
    check_repeats(*every, settings.calendar, times);
  if (const std::optional<Node> keep = rules->find("keep"))
    keep_serving(*keep, round, areas, problem);
  if (const std::optional<Node> stops = rules->find("stops")) {
    for (const Node& stop : stops->items()) read_stop(stop, sites, settings.calendar, problem);
  }
  if (const std::optional<Node> hours = rules->find("stop_hours")) {
    const std::vector<int> periods = times.periods(*hours);
    for (Site& site : problem.sites) limit_hours(periods, site, problem);
  }
}

}  // namespace waystop
