#include "input/assemble/draft.h"

#include <cmath>

#include "support/numbers.h"

namespace waystop {
namespace {

using Choice = TableRecipe::Choice;

constexpr std::string_view kOpening =
    R"(# A waystop project. Replace the figures marked YOURS, which only you can know, and then run
#   waystop check, to see how the files are understood, and
#   waystop plan, for a schedule.
# A line that starts with # is a remark, or a setting that is turned off.
format = 1
placeholders = true  # delete this line once the figures are yours
)";

struct SettingLine {
  std::string_view key;
  std::string_view example;  ///< Shown as a remark if the key has no value.
  std::string_view remark;
};

constexpr std::string_view kColumnsOfTheQuestion =
    R"(# need = "COLUMN"  # a person counts in proportion to it
# group = "COLUMN"  # results are also given for each of its values
# building = "COLUMN"  # yes where one already serves; see buildings, above
)";

constexpr auto kLines = std::to_array<SettingLine>({
    {"goal", R"("service")", "serve the most that money.budget allows"},
    {"fairness", R"("most even")", R"(or "balanced", or by default "most people")"},
    {"buildings", "{ capacity = 20 }", "the visits in one period at each of places_file.building"},
    {"places"},
    {"demand"},
    {"timetable", "", "today's, which is priced beside every plan"},
    {"map", R"("region.osm.pbf")", "from OpenStreetMap: roads, places by name, and a backdrop"},
    {"codes"},
    {"positions", R"([{ id = "ID", lat = 35.87, lon = 14.44 }])",
     "where a place is; with role = \"site\" or \"depot\", a new one"},
    {"candidates", R"(["schools", "halls", "car parks"])", "those of the map, as more sites"},
    {"most_lost", "", "waystop stops if more than this share of a table would be left out"},
    {"service.name", R"("Mobile library")", "heads each paper"},
    {"service.contact", R"("01234 567890")", "whom the public should ring"},
    {"money.currency", R"("€")", "or a code, such as USD"},
    {"money.budget", "180000", "the most that may be spent in a year"},
    {"standard.served", R"("95%")", "find the least money that serves this share"},
    {"standard.reached", R"("90%")", "or that comes within reach of this share"},
    {"reach.within", R"("15 minutes")", "how far people will come, in minutes, km or miles"},
    {"reach.uptake", R"("50%")", "the share who still come from that far"},
    {"estimate.hourly", "", "YOURS: how many people come in an hour of today's stops"},
    {"estimate.rate", "", "YOURS: the visits that one person of a population makes"},
    {"estimate.expected", "", "YOURS: the visits at a place that has no figure"},
    {"estimate.per", "", "the time that the figures of demand are for"},
    {"estimate.unsure", "0.2", "by what share they are typically wrong"},
    {"estimate.weights", R"({ "Sat-Sun" = 0.5 })", "for days or hours that are busier or quieter"},
    {"fleet.capacity"},
    {"fleet.unit_cost"},
    {"fleet.yearly_cost", "", "YOURS: one unit and its crew, for a year"},
    {"fleet.units", "", "as today; or min_units and max_units"},
    {"fleet.max_units", "10", "or min_units, or units for an exact number"},
    {"fleet.types",
     R"([{ id = "van", capacity = 30, unit_cost = 2500 }, { id = "truck", capacity = 80, unit_cost = 4000 }])",
     "in place of capacity and unit_cost"},
    {"fleet.vans", R"([{ name = "North", depot = "ID", open = "Mon-Thu" }, { name = "South" }])",
     "each by name, with whatever is its own"},
    {"costs.unmet", "", "YOURS: the cost that you put on one visit that does not happen"},
    {"costs.access", "", "YOURS: the cost that you put on one visitor travelling one km"},
    {"costs.per_km", "0.5", "of a unit's driving"},
    {"costs.per_shift", "200", "of each day on which a unit goes out"},
    {"calendar.horizon", "", R"(what one plan spans: a number and m, h, d or w; or "1mo")"},
    {"calendar.period", "", "the shortest time that a unit stands at one site"},
    {"calendar.window", R"("1d")", "how long people wait for a unit"},
    {"calendar.start"},
    {"calendar.end"},
    {"calendar.days", R"("Mon-Fri")", "on which units work"},
    {"calendar.hours", R"("08:00-18:00")", "in which they work"},
    {"calendar.holidays", "[2027-12-25]",
     "no unit serves then; or the name of a table or an .ics file"},
    {"calendar.make_up", "true", "a holiday's visits are made on another day"},
    {"calendar.off_road", R"([{ unit = "1", from = 2027-03-01, until = 2027-03-14 }])",
     "gives a temporary timetable"},
    {"calendar.timezone", R"("America/New_York")", "for a log in UTC"},
    {"travel.speed_kmh", "", "unless a map or a matrix gives times"},
    {"travel.detour", "", "roads are this many times as long as straight lines"},
    {"travel.setup_minutes", "20", "added to every move"},
    {"travel.time_factor", "1.2",
     R"(on the times of a map or a matrix; or "timetable", to fit today's)"},
    {"travel.height_m", "3.2", "of a unit, on a map"},
    {"travel.weight_t", "7.5", "likewise, in tonnes"},
    {"travel.visitors", R"("walk")", R"(or by default "drive", on a map)"},
    {"travel.matrix", R"("roads")", "road times: see waystop roads --help"},
    {"rules.travel_limit", "15", "km: nobody is served from farther away"},
    {"rules.depot", R"({ site = "ID", every = "1d" })", "where units start and end each day"},
    {"rules.promised", R"([{ site = "ID", period = "Mon" }])", "stops that must be made"},
    {"rules.every", R"(["2w", "4w"])", "each stop has one weekday, one time and one of these"},
    {"rules.min_stay", R"("2d")", "the shortest stop"},
    {"rules.max_stay", R"("2h")", "the longest"},
    {"rules.stop_hours", R"("09:00-16:00")", "in which stops are made"},
    {"rules.driver_break", R"("12:30-13:00")", "nobody serves or drives then"},
    {"rules.keep", R"("villages")", R"(or "stops": all of today's are still served)"},
    {"rules.stops", "", "one stop's own rules replace the general ones"},
    {"rules.moves", R"({ tolerance = "15m", max_stops = 20 })",
     "on today's stops that move further or go: a cost for each visitor, max_stops or max_share"},
    {"rules.cover", "{ within = 5, periods = 1 }", "km: a unit comes this near to every place"},
});

std::string line_of(const Choice& choice, bool settled, bool is_date = false) {
  const std::string value = is_date ? std::string(choice.value) : in_toml(choice.value);
  return fmt::format("{} = {}{}{}\n", choice.key, choice.open && !settled ? R"("?")" : value,
                     choice.remark.empty() ? "" : "  # ", printable(choice.remark));
}

/// The lists of cells in `only` and `except` add up over the parts of a log.
void add_cells(nlohmann::json& all, const nlohmann::json& more) {
  for (const auto& [column, cells] : more.items()) {
    for (const nlohmann::json& cell : cells) {
      if (std::count(all[column].begin(), all[column].end(), cell) == 0)
        all[column].push_back(cell);
    }
  }
}

/// The parts of a table share one section, so what differs between them is left to each reading.
std::vector<Choice> shared_choices(std::span<const TableRecipe> parts) {
  std::vector<Choice> shared;
  for (const TableRecipe& part : parts) {
    for (const Choice& choice : part.choices) {
      const std::optional<Node> now = part.find(choice.key);
      if (!now || now->json() != choice.value) continue;
      const bool adds_up = choice.key == "only" || choice.key == "except";
      const bool is_of_log = std::ranges::count(column_keys(part.kind), choice.key) == 0 &&
                             part.kind == TableKind::kLog && choice.key != "sheet" &&
                             choice.key != "separator" && choice.key != "across" &&
                             !choice.key.ends_with("_name");
      const auto agrees = [&](const TableRecipe& other) {
        return other.has(choice.key)
                   ? adds_up || other.find(choice.key).value().json() == choice.value
                   : is_of_log;
      };
      const auto known = std::ranges::find(shared, choice.key, &Choice::key);
      if (known == shared.end() && (choice.open || std::ranges::all_of(parts, agrees))) {
        shared.push_back(choice);
      } else if (known != shared.end() && adds_up) {
        add_cells(known->value, choice.value);
      }
    }
  }
  return shared;
}

std::vector<std::pair<std::string, std::vector<Choice>>> sections_of(const Recipes& recipes) {
  std::vector<std::pair<std::string, std::vector<Choice>>> sections;
  for (const auto* parts :
       {&recipes.roads, &recipes.codes, &recipes.places, &recipes.timetable, &recipes.log}) {
    if (!parts->empty())
      sections.emplace_back(TableRecipe::section_of(parts->front().kind), shared_choices(*parts));
  }
  return sections;
}

}  // namespace

nlohmann::json rounded(double value) {
  const double near = std::stod(fmt::format("{:.1e}", value));
  return near == std::floor(near) ? nlohmann::json(std::llround(near)) : nlohmann::json(near);
}

std::string SettingsDraft::text_of(const std::string& key) const {
  return values_.contains(key) && values_.at(key).value.is_string()
             ? std::string(values_.at(key).value)
             : "";
}

std::string SettingsDraft::text(const Recipes& recipes, bool settled) const {
  std::string text(kOpening);
  std::string_view section;
  const bool has_estimate = !values_.contains("demand");
  for (const SettingLine& line : kLines) {
    const std::size_t dot = line.key.find('.');
    const std::string_view own = dot == std::string_view::npos ? "" : line.key.substr(0, dot);
    if (own == "estimate" && !has_estimate) continue;
    if (own == "standard" && !values_.contains("standard.served")) continue;
    if (own != std::exchange(section, own)) text += fmt::format("\n[{}]\n", own);
    const auto found = values_.find(std::string(line.key));
    Choice choice = found == values_.end() ? Choice() : found->second;
    choice.key = line.key.substr(dot + 1);
    if (choice.remark.empty()) choice.remark = line.remark;
    if (found != values_.end())
      text += line_of(choice, settled, line.key == "calendar.start" || line.key == "calendar.end");
    if (found == values_.end() && !line.example.empty())
      text += fmt::format("# {} = {}  # {}\n", choice.key, line.example, line.remark);
  }
  for (const auto& [name, choices] : sections_of(recipes)) {
    text += fmt::format("\n[{}]  # how that table is read: see docs/recipes.md\n", name);
    for (const Choice& choice : choices) text += line_of(choice, settled);
    if (name == "places_file") text += kColumnsOfTheQuestion;
  }
  return text;
}

std::string SettingsDraft::questions(const Recipes& recipes) const {
  std::vector<Choice> all;
  for (const auto& [key, choice] : values_) all.push_back(choice);
  for (const auto& [name, choices] : sections_of(recipes))
    all.insert(all.end(), choices.begin(), choices.end());
  std::string text;
  for (const Choice& choice : all)
    text += choice.open ? fmt::format("\n  {} = \"?\": {}", choice.key, choice.remark) : "";
  return text;
}

}  // namespace waystop
