#include "input/project/coordinate_columns.h"

#include <algorithm>
#include <array>

#include "input/project/written_point.h"
#include "input/table/number_format.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using AxisWords = std::pair<std::string_view, std::string_view>;

constexpr auto kAxisWords = std::to_array<AxisWords>({{"latitude", "longitude"},
                                                      {"lat", "lon"},
                                                      {"lat", "lng"},
                                                      {"lat", "long"},
                                                      {"latitudine", "longitudine"},
                                                      {"breite", "länge"},
                                                      {"breite", "laenge"},
                                                      {"breedtegraad", "lengtegraad"},
                                                      {"y", "x"},
                                                      {"northing", "easting"},
                                                      {"northings", "eastings"},
                                                      {"north", "east"},
                                                      {"hochwert", "rechtswert"}});

/// Short words are parts of many others: "Max" and "May" are no coordinates.
bool may_go_with(std::string_view axis, std::string_view rest) {
  if (axis != "y" && axis != "north") return true;
  const auto words = {"geo",  "coord", "koord",   "grid", "pos",  "point", "map",
                      "gps",  "utm",   "bng",     "os",   "wgs",  "etrs",  "loc",
                      "stop", "site",  "lambert", "rd",   "cent", "ref"};
  const auto begins = [&](std::string_view word) { return rest.starts_with(word); };
  return rest.empty() ? axis == "y" : std::ranges::any_of(words, begins);
}

/// The header that would name the other axis.
std::optional<std::string> partner_of(std::string_view name, AxisWords words) {
  const auto [north, east] = words;
  const std::size_t at = name.starts_with(north) ? 0 : name.rfind(north);
  if (at == std::string_view::npos) return std::nullopt;
  const std::string before(name.substr(0, at));
  const std::string after(name.substr(at + north.size()));
  if (!may_go_with(north, before + after)) return std::nullopt;
  return before + std::string(east) + after;
}

}  // namespace

Column latitude_column() {
  return {"lat", {"latitude", "latitud", "breitengrad", "pointy", "ycoord"}};
}

Column longitude_column() {
  return {"lon", {"longitude", "lng", "long", "longitud", "längengrad", "pointx", "xcoord"}};
}

Column point_column() {
  return {"point",
          {"geometry",
           "geom",
           "thegeom",
           "wkt",
           "coordinates",
           "coords",
           "latlon",
           "latlong",
           "latlng",
           "lonlat",
           "longlat",
           "lnglat",
           "latitudelongitude",
           "longitudelatitude",
           "gps",
           "geopoint",
           "geopoint2d",
           "geolocation",
           "georeference",
           "geocodedcolumn",
           "gridref",
           "gridreference",
           "osgridref",
           "ngr"}};
}

std::vector<ColumnPair> axis_pairs(const Header& header) {
  std::vector<std::string> names;
  std::map<std::string, int> columns;
  for (const std::string& cell : header.cells()) {
    names.push_back(plain_header(cell));
    columns.try_emplace(names.back(), length(names) - 1);
  }
  std::vector<ColumnPair> pairs;
  std::set<int> taken;
  for (const AxisWords& words : kAxisWords) {
    for (int north = 0; north < length(names); ++north) {
      const std::optional<std::string> partner = partner_of(names[north], words);
      const auto east = partner ? columns.find(*partner) : columns.end();
      if (east != columns.end() && taken.insert(north).second) {
        pairs.push_back({north, east->second});
      }
    }
  }
  return pairs;
}

bool has_lat_and_lon(const Header& header) {
  return header.has(latitude_column()) && header.has(longitude_column());
}

bool has_coordinates(const Header& header) {
  if (has_lat_and_lon(header)) return true;
  if (header.is_named(latitude_column()) || header.is_named(longitude_column())) {
    return header.is_named(point_column()) && header.has(point_column());
  }
  // A column called Point is as likely to hold a name.
  const auto holds_points = [&](int column) {
    return header.is_named(point_column()) || plain_header(header.cells()[column]) != "point";
  };
  return std::ranges::any_of(header.candidates(point_column()), holds_points) ||
         !axis_pairs(header).empty();
}

std::vector<std::vector<std::string>> top_rows(const Table& table) {
  constexpr int kSampledRows = 300;
  std::vector<std::vector<std::string>> rows;
  in_context(table.title(), [&] {
    return read_rows(table.file(), [&](long long number, Cells cells) {
      cells = cells.first(std::min(cells.size(), table.header().cells().size()));
      if (number > table.header().row()) rows.emplace_back(cells.begin(), cells.end());
      return length(rows) < kSampledRows;
    });
  });
  return rows;
}

std::optional<int> column_of_points(std::span<const std::vector<std::string>> rows) {
  std::map<int, int> lead;
  for (const std::vector<std::string>& row : rows) {
    for (int column = 0; column < length(row); ++column) {
      if (!is_blank(row[column])) lead[column] += is_plainly_point(row[column]) ? 1 : -1;
    }
  }
  const auto found = std::ranges::find_if(lead, [](const auto& entry) { return entry.second > 0; });
  return found == lead.end() ? std::nullopt : std::optional(found->first);
}

}  // namespace waystop
