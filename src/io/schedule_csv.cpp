#include "io/schedule_csv.h"

#include <fmt/core.h>

#include "support/text.h"

namespace waystop {
namespace {

std::string cell(std::string_view text) {
  const std::string_view start = trimmed(text).substr(0, 1);
  const bool formula = start.find_first_of("=+-@") == 0 || text.find_first_of("'\t\r") == 0;
  std::string result = formula ? "'" : "";
  for (const char letter : text) result.append(letter == '"' ? 2 : 1, letter);
  return text.find_first_of(",;\"\t\r\n") == std::string_view::npos ? result : '"' + result + '"';
}

std::string coordinate(std::optional<double> value) {
  return value ? fmt::format("{}", *value) : "";
}

}  // namespace

std::string schedule_csv(const Problem& problem, const Plan& plan) {
  std::string text = "\xEF\xBB\xBFunit,period,site,name,lat,lon\r\n";
  const Place nowhere;
  for (const Unit& unit : plan.units) {
    for (int t = 0; t < problem.period_count(); ++t) {
      const Place& place = unit.stops[t] == kNotServing ? nowhere : problem.sites[unit.stops[t]];
      text += fmt::format("{},{},{},{},{},{}\r\n", cell(unit.id), cell(problem.periods[t]),
                          cell(place.id), cell(place.label()), coordinate(place.lat),
                          coordinate(place.lon));
    }
  }
  return text;
}

}  // namespace waystop
