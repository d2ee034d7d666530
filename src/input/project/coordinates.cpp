#include "input/project/coordinates.h"

#include <algorithm>
#include <cmath>

#include "input/project/written_point.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// No grid is used this near its origin, so the mark in "549,269" is for thousands.
std::optional<double> parse_grid_number(std::string_view text) {
  const std::optional<double> point = parse_number(text, '.');
  const std::optional<double> comma = parse_number(text, ',');
  if (!point || !comma) return point ? point : comma;
  return std::abs(*point) > std::abs(*comma) ? point : comma;
}

bool is_on_earth(LatLon at) { return std::abs(at.lat) <= 90 && std::abs(at.lon) <= 180; }

LatLon middle_of(std::span<const LatLon> points) {
  std::vector<double> lats;
  std::vector<double> lons;
  for (const auto& [lat, lon] : points) {
    lats.push_back(lat);
    lons.push_back(lon);
  }
  return {median(lats), median(lons)};
}

bool names_east_first(std::string_view header) {
  const std::string name = lower_case(header);
  const std::size_t lat = name.find("lat");
  const bool east_before = std::min(name.find("lon"), name.find("lng")) < lat;
  return lat == std::string::npos ? plain_header(name).ends_with("xy") : east_before;
}

/// A drawing has X and Y too, in units of its own.
bool could_be_degrees(std::span<const LatLon> points) {
  const LatLon middle = middle_of(points);
  const auto is_fine = [](LatLon at) { return std::abs(std::remainder(at.lat, 0.01)) > 1e-7; };
  const auto is_near = [&](LatLon at) { return km_between(at, middle) < 500; };
  return std::ranges::any_of(points, is_fine) && std::ranges::all_of(points, is_near);
}

}  // namespace

Coordinates::Coordinates(Table& table, bool needed) : table_(table) {
  const Sample rows = top_rows(table);
  const bool as_usual = find_columns(table, rows);
  if (!found()) {
    forget();
    return;
  }
  try {
    in_context(table.title(), [&] { settle(rows, as_usual, needed); });
  } catch (const InputError&) {
    if (needed || as_usual || !table.file().crs.empty()) throw;
    forget();
  }
  for (const int column : {pair_.north, pair_.east, point_}) table.use(column);
}

// Returns whether they are the columns lat and lon, or were named.
bool Coordinates::find_columns(Table& table, const Sample& rows) {
  const Header& header = table.header();
  if (header.is_named(point_column())) point_ = table.use(point_column());
  if (point_ != kNoColumn) return true;
  if (has_lat_and_lon(header) || header.is_named(latitude_column()) ||
      header.is_named(longitude_column())) {
    pair_ = {table.use(latitude_column()), table.use(longitude_column())};
    return true;
  }
  // Degrees are better than a grid, which may be unknown.
  const std::vector<ColumnPair> pairs = axis_pairs(header);
  for (const ColumnPair& pair : pairs) {
    pair_ = pair;
    const std::vector<LatLon> points = written_in(rows);
    if (points.empty() || !is_on_earth(middle_of(points))) continue;
    if (pairs.size() > 1) rival_ = pairs[&pair == pairs.data() ? 1 : 0].north;
    return false;
  }
  pair_ = {};
  if (!header.is_named(point_column())) point_ = column_of_points(rows).value_or(kNoColumn);
  if (point_ != kNoColumn) return false;
  if (!pairs.empty()) {
    pair_ = pairs.front();
  } else if (has_coordinates(header)) {
    point_ = header.candidates(point_column()).front();
  }
  return false;
}

void Coordinates::forget() {
  pair_ = {};
  point_ = kNoColumn;
  doubt_.clear();
}

std::vector<LatLon> Coordinates::written_in(const Sample& rows) const {
  std::vector<LatLon> points;
  for (const std::vector<std::string>& cells : rows) {
    const std::optional<LatLon> at = as_written(Row(table_, 0, cells));
    if (at && (at->lat != 0 || at->lon != 0)) points.push_back(*at);
  }
  return points;
}

void Coordinates::settle(const Sample& rows, bool as_usual, bool needed) {
  std::optional<int> code = stated_crs(table_.file());
  if (point_ != kNoColumn) {
    east_first_ = names_east_first(table_.header().cells()[point_]);
    for (const std::vector<std::string>& cells : rows) {
      const auto point = parse_point(Row(table_, 0, cells).text(point_));
      if (!code && point) code = point->epsg;
    }
  }
  std::vector<LatLon> points = written_in(rows);
  if (points.empty()) return needed || as_usual ? void() : forget();
  const LatLon middle = middle_of(points);
  if (std::max(std::abs(middle.lat), std::abs(middle.lon)) > 360) {
    // In a grid, east comes first unless the header says otherwise.
    if (point_ != kNoColumn) east_first_ = true;
    projection_.emplace(code ? *code : guess_grid(written_in(rows)));
    if (projection_->is_degrees()) projection_.reset();
  } else if (as_usual && point_ == kNoColumn) {
    compare_with_points(rows, middle);
  } else if (!needed && point_ == kNoColumn && !could_be_degrees(points)) {
    forget();
  } else {
    settle_order(middle);
  }
}

int Coordinates::guess_grid(std::span<const LatLon> points) {
  const LatLon middle = middle_of(points);
  const bool fits_britain =
      middle.lon > 0 && middle.lon < 700'000 && middle.lat > 0 && middle.lat < 1'250'000;
  const auto sounds_british = [](const std::string& cell) {
    const std::string name = plain_header(cell);
    return name.find("easting") != std::string::npos || name.ends_with("postcode");
  };
  const std::string cure = table_.file().how_to_set(R"(crs = "EPSG:<its code>")");
  if (!fits_britain || std::ranges::none_of(table_.header().cells(), sounds_british)) {
    refuse(
        "the values under {}, such as {:.0f} and {:.0f}, are not degrees but a projected grid; to "
        "convert them, {}{}",
        title(), points[0].lon, points[0].lat, cure,
        fits_britain ? " (the British National Grid is 27700)" : "");
  }
  doubt_ = fmt::format(
      "took {} for the British National Grid; distances hold for any projected grid in metres, "
      "but if it is another, {}",
      title(), cure);
  return kBritishGrid;
}

// Only a column called lat is sure of its axis: X and Y, and pairs, are written both ways round.
void Coordinates::settle_order(LatLon middle) {
  const std::string_view region = empty_region(middle);
  const bool unlikely = !is_on_earth(middle) || (!region.empty() && region != "Arctic");
  swapped_ = unlikely && is_on_earth(middle.swapped()) && empty_region(middle.swapped()).empty();
  if (!swapped_) return;
  doubt_ =
      fmt::format("lat and lon seem swapped in {}, so took them the other way round: {}", title(),
                  region.empty() ? "no latitude is beyond 90"
                                 : fmt::format("they would lie in the {}", region));
}

void Coordinates::compare_with_points(const Sample& rows, LatLon middle) {
  Coordinates other = *this;
  other.point_ = column_of_points(rows).value_or(kNoColumn);
  if (other.point_ == kNoColumn) return;
  other.east_first_ = names_east_first(table_.header().cells()[other.point_]);
  const std::vector<LatLon> points = other.written_in(rows);
  if (points.empty()) return;
  const LatLon there = middle_of(points);
  if (km_between(there, middle) > 100 && km_between(there, middle.swapped()) < 100) {
    doubt_ = fmt::format("lat and lon are swapped, either in {} or in {}; took the former as it is",
                         title(), other.title());
  }
}

std::string Coordinates::title() const {
  const Cells names = table_.header().cells();
  if (point_ != kNoColumn) return quote(names[point_]);
  return fmt::format("{} and {}", quote(names[pair_.east]), quote(names[pair_.north]));
}

std::optional<LatLon> Coordinates::as_written(const Row& row) const {
  if (point_ != kNoColumn) {
    const std::optional<WrittenPoint> point = parse_point(row.text(point_));
    if (!point) return std::nullopt;
    const LatLon at{point->first, point->second};
    return point->east_first.value_or(east_first_) ? at.swapped() : at;
  }
  const auto parse = [&](int column) {
    const std::optional<double> degrees =
        projection_ ? std::nullopt : parse_degrees(row.text(column));
    return degrees ? degrees : parse_grid_number(row.text(column));
  };
  const std::optional<double> north = parse(pair_.north);
  const std::optional<double> east = parse(pair_.east);
  return north && east ? std::optional(LatLon{*north, *east}) : std::nullopt;
}

bool Coordinates::is_empty(const Row& row) const {
  if (point_ == kNoColumn) return is_blank(row.text(pair_.north)) && is_blank(row.text(pair_.east));
  return is_blank(row.text(point_)) || row.text(point_).ends_with(" EMPTY");
}

std::optional<LatLon> Coordinates::read(const Row& row) const {
  if (point_ == kNoColumn && !projection_) {
    return swapped_ ? read_coordinates(row, pair_.east, pair_.north)
                    : read_coordinates(row, pair_.north, pair_.east);
  }
  if (is_empty(row)) return std::nullopt;
  std::optional<LatLon> at = as_written(row);
  if (at && projection_) {
    if (at->lat == 0 && at->lon == 0) return std::nullopt;
    at = (*projection_)(at->lon, at->lat);
  }
  if (at && swapped_) at = at->swapped();
  if (!at || !is_on_earth(*at)) refuse_row(row);
  return at;
}

void Coordinates::refuse_row(const Row& row) const {
  if (point_ != kNoColumn) {
    row.expected(point_, R"-(a point, such as "POINT (-75.49 40.61)" or "40.61, -75.49")-");
  }
  if (!projection_) row.expected(pair_.north, "degrees, such as 40.61, or remove the row");
  row.expected(parse_grid_number(row.text(pair_.east)) ? pair_.north : pair_.east,
               "a coordinate in the grid " + projection_->name());
}

void Coordinates::see(const Row& row, NumberFormat& numbers) const {
  if (projection_) return;
  numbers.see_small(row.text(pair_.north));
  numbers.see_small(row.text(pair_.east));
}

void Coordinates::explain(Remarks& remarks) const {
  if (!found()) return;
  if (projection_) {
    remarks.note("converted {} from {} to degrees.", title(), projection_->name());
  } else if (point_ != kNoColumn || !has_lat_and_lon(table_.header())) {
    remarks.note("read {} as {}.", title(), point_ != kNoColumn ? "points" : "lon and lat");
  }
  if (!doubt_.empty()) remarks.warn("{}", doubt_);
  const auto is_latitude = [&](int column) {
    return lower_case(table_.header().cells()[column]).find("lat") != std::string::npos;
  };
  if (rival_ != kNoColumn && is_latitude(rival_)) {
    remarks.warn("took {} as the coordinates; for {}, {}", title(),
                 quote(table_.header().cells()[rival_]), table_.file().how_to_set("lat and lon"));
  }
}

std::optional<LatLon> read_coordinates(const Row& row, int lat_column, int lon_column) {
  if (is_blank(row.text(lat_column)) && is_blank(row.text(lon_column))) return std::nullopt;
  const std::optional<double> lat = parse_degrees(row.text(lat_column));
  const std::optional<double> lon = parse_degrees(row.text(lon_column));
  if (!lat) row.expected(lat_column, "degrees, such as 40.61");
  if (!lon) row.expected(lon_column, "degrees, such as -75.49");
  if (std::abs(*lon) > 180) row.expected(lon_column, "degrees from -180 to 180, as GPS gives");
  if (std::abs(*lat) > 90)
    row.expected(lat_column, "degrees from -90 to 90; are lat and lon swapped?");
  return LatLon{*lat, *lon};
}

}  // namespace waystop
