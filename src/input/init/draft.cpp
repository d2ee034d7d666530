#include "input/init/draft.h"

#include <algorithm>

#include "support/text.h"

namespace waystop {
namespace {

constexpr std::string_view kTemplate =
    R"(# A waystop project. Replace the figures marked YOURS, which only you can know, and then run
#   waystop check, to see how the files are understood, and
#   waystop plan, for a schedule.
# A line that starts with # is a remark, or a setting that is turned off.
format = 1
placeholders = true  # delete this line once the figures are yours
{files}{grid}
{estimate}[fleet]
capacity = {capacity}  # YOURS: visits that one unit can take in one period ({period})
unit_cost = {unit_cost}  # YOURS: the cost of one unit and its crew for one horizon ({horizon})
# max_units = 10  # or min_units, or units for an exact number
# For a mixed fleet, in place of capacity and unit_cost:
# types = [{{ id = "van", capacity = 30, unit_cost = 2500 }}, {{ id = "truck", capacity = 80, unit_cost = 4000 }}]

[costs]
unmet = {unmet}  # YOURS: the cost that you put on one visit that does not happen
access = {access}  # YOURS: the cost that you put on one visitor travelling one km
# per_km = 0.5  # of a unit's driving

[calendar]
horizon = "{horizon}"  # what one plan spans: a number and m, h, d or w
{round}period = "{period}"  # how long a unit stands at one site
{window}{start}# days = "Mon-Fri"  # on which units work
# hours = "08:00-18:00"  # in which they work; with a break, "09:00-12:00, 13:00-17:00"
# skip = [2025-12-25]  # leaves out the horizons that hold these days
# timezone = "America/New_York"  # for a log in UTC
{timetable}
[travel]
speed_kmh = 40  # along straight lines, unless a matrix gives times
{matrix}
# setup_minutes = 20  # added to every move

[rules]
# travel_limit = 15  # km: nobody is served from farther away
# depot = {{ site = "ID", every = "1d" }}
# promised = [{{ site = "ID", period = "Mon" }}]
# min_stay = "2d"  # the shortest stop
# cover = {{ within = 5, periods = 1 }}  # km: a unit comes this near to every place
# The places may also have the columns fee, max_units, open, priority, types, min_periods,
# max_periods and cover_periods.

[places_file]  # how that table is read; columns can be named here
{places_file}# crs = "EPSG:27700"  # for coordinates on a projected grid

[demand_file]
{demand_file}# date_order = "dmy"  # or "mdy", where the dates leave it open
# decimal = ","  # or ".", where the numbers leave it open
)";

std::string lines_of(const Guesses& guesses, bool settled) {
  std::string text;
  for (const Guess& guess : guesses) text += guess.line(settled);
  return text;
}

std::string estimate_lines(const Draft& draft) {
  if (draft.files.has_log) return "";
  return "# There is no log, so demand comes from the places' columns expected, low and high, or "
         "population.\n[estimate]\n" +
         lines_of(draft.files.estimate, true) +
         R"(per = "1w"  # the time that those figures are for
# unsure = 0.2  # by what share they are typically wrong
# weights = { "Sat-Sun" = 0.5 }  # for days or hours that are busier or quieter

)";
}

std::string window_lines(const Draft& draft) {
  if (draft.window.empty()) return "# window = \"1d\"  # if people wait for a unit, how long\n";
  std::string line =
      fmt::format("window = \"{}\"  # how long people wait for a unit\n", draft.window);
  if (draft.window != draft.period) return line;
  return line + fmt::format(
                    "# The log has no times. For several stops a day, set hours and a shorter "
                    "period. If people wait\n"
                    "# for the round to reach them, set window = \"{}\".\n",
                    draft.horizon);
}

std::string timetable_lines(const Draft& draft) {
  if (draft.timetable.empty()) return "";
  std::string text = fmt::format(
      "# To give {} as --current, use these in place of the lines above,\n"
      "# and state capacity and unit_cost for that period and horizon:\n",
      in_toml(draft.files.timetable.value_or("")));
  for (const std::string& setting : draft.timetable) text += "#   " + setting + "\n";
  return text;
}

}  // namespace

std::string Draft::text(bool settled) const {
  const bool has_places = std::ranges::count(files.top, "places", &Guess::key) > 0;
  return fmt::format(
      kTemplate, fmt::arg("files", lines_of(files.top, settled)),
      fmt::arg("grid", has_places
                           ? ""
                           : "# With no table of places, the log's points are put on a grid.\n"),
      fmt::arg("capacity", capacity), fmt::arg("unit_cost", unit_cost), fmt::arg("unmet", unmet),
      fmt::arg("access", access), fmt::arg("horizon", horizon), fmt::arg("period", period),
      fmt::arg(
          "round",
          has_round
              ? "# The log repeats after that time, so a shorter plan would take too many units.\n"
              : ""),
      fmt::arg("estimate", estimate_lines(*this)), fmt::arg("window", window_lines(*this)),
      fmt::arg("timetable", timetable_lines(*this)),
      fmt::arg("start", start.empty() ? "" : fmt::format("start = {}\nend = {}\n", start, end)),
      fmt::arg("matrix", files.matrix
                             ? "matrix = " + in_toml(*files.matrix)
                             : R"(# matrix = "roads"  # road times: see waystop roads --help)"),
      fmt::arg("places_file", lines_of(files.places_file, settled)),
      fmt::arg("demand_file", lines_of(files.demand_file, settled)));
}

}  // namespace waystop
