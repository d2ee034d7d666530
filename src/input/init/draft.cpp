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
[fleet]
capacity = {capacity}  # YOURS: visits that one unit can take in one period ({period})
unit_cost = {unit_cost}  # YOURS: the cost of one unit and its crew for one horizon ({horizon})
# max_units = 10  # or min_units, or units for an exact number

[costs]
unmet = {unmet}  # YOURS: the cost that you put on one visit that does not happen
access = {access}  # YOURS: the cost that you put on one visitor travelling one km
# per_km = 0.5  # of a unit's driving

[calendar]
horizon = "{horizon}"  # what one plan spans: a number and m, h, d or w
{round}period = "{period}"  # how long a unit stands at one site
{start}# hours = "08:00-18:00"  # only these hours of each day count
# skip = [2025-12-25]  # leaves out the horizons that hold these days
# timezone = "America/New_York"  # for a log in UTC

[travel]
speed_kmh = 40  # along straight lines, unless a matrix gives times
{matrix}
# setup_minutes = 20  # added to every move

[rules]
# travel_limit = 15  # km: nobody is served from farther away
# depot = {{ site = "ID", every = "1d" }}
# promised = [{{ site = "ID", period = "Mon" }}]
# The places may also have the columns fee, max_units, open and priority.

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
      fmt::arg("start", start.empty() ? "" : fmt::format("start = {}\nend = {}\n", start, end)),
      fmt::arg("matrix", files.matrix
                             ? "matrix = " + in_toml(*files.matrix)
                             : R"(# matrix = "roads"  # road times: see waystop roads --help)"),
      fmt::arg("places_file", lines_of(files.places_file, settled)),
      fmt::arg("demand_file", lines_of(files.demand_file, settled)));
}

}  // namespace waystop
