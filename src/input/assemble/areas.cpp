#include "input/assemble/areas.h"

#include <cmath>

#include "input/formats/geojson_reader.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// With this many in all, a report grows by about a megabyte.
constexpr double kMostCorners = 50'000;

double degrees_apart(const LatLon& a, const LatLon& b) {
  return std::hypot(a.lat - b.lat, a.lon - b.lon);
}

/// Keeps both ends, and corners that are at least `step` apart.
Matrix<double> thinned(const std::vector<LatLon>& line, double step) {
  std::vector<LatLon> kept = {line.front()};
  for (int at = 1; at < length(line); ++at) {
    if (at + 1 == length(line) || degrees_apart(kept.back(), line[at]) >= step)
      kept.push_back(line[at]);
  }
  Matrix<double> corners(length(kept), 2);
  for (int at = 0; at < length(kept); ++at) {
    corners[at][0] = kept[at].lat;
    corners[at][1] = kept[at].lon;
  }
  return corners;
}

std::vector<Matrix<double>> thinned(const std::vector<std::vector<LatLon>>& lines) {
  double degrees = 0;
  double corners = 0;
  for (const std::vector<LatLon>& line : lines) {
    corners += length(line);
    for (int at = 1; at < length(line); ++at) degrees += degrees_apart(line[at - 1], line[at]);
  }
  const double step = corners > kMostCorners ? degrees / kMostCorners : 0;
  std::vector<Matrix<double>> outlines;
  for (const std::vector<LatLon>& line : lines) outlines.push_back(thinned(line, step));
  return outlines;
}

}  // namespace

std::vector<Matrix<double>> read_areas(const Settings& settings) {
  const std::optional<std::string> name =
      in_file(settings.path.string(), [&] { return settings.document.root().text("areas"); });
  TableFile file =
      settings.recipes.places.empty() ? TableFile() : settings.recipes.places.front().file();
  if (name) file.path = settings.path.parent_path() / *name;
  if (!name && !lower_case(file.path.extension().string()).ends_with("json")) return {};
  return in_file(file.path.string(), [&] {
    const std::vector<std::vector<LatLon>> lines = read_outlines(file);
    if (name && lines.empty()) refuse("it has no areas or lines; name another file as areas");
    return thinned(lines);
  });
}

}  // namespace waystop
