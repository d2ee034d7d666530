#include "input/sniff/position.h"

#include "input/audit/stray_places.h"
#include "input/cells/numbers.h"
#include "input/cells/points.h"
#include "input/decode/coordinates.h"
#include "support/numbers.h"

namespace waystop {
namespace {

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

/// Were these the columns, as north and east in the table's own units.
std::vector<LatLon> written_in(const Sniffer& sheet, const std::vector<int>& columns,
                               bool east_first) {
  TableRecipe trial(TableKind::kPlaces, sheet.recipe().path);
  trial.header = sheet.recipe().header;
  trial.choose(columns.size() == 1 ? "point" : "lat", sheet.name(columns.front()));
  trial.choose("lon", sheet.name(columns.back()));
  trial.choose("east_first", east_first);
  if (const std::optional<Node> scales = sheet.recipe().find("scale"))
    trial.choose("scale", scales->json());
  const Coordinates coordinates(trial);
  std::vector<LatLon> points;
  for (const Cells cells : sheet.rows()) {
    const std::optional<LatLon> at = coordinates.as_written(Row(trial, 0, cells));
    if (at && (at->lat != 0 || at->lon != 0)) points.push_back(*at);
  }
  return points;
}

/// The first whose cells are mostly points, whatever its header.
int column_of_points(const Sniffer& sheet) {
  for (int column = 0; column < length(sheet.recipe().header); ++column) {
    if (sheet.share(column, is_plainly_point) > 0.5 && !sheet.name(column).empty()) return column;
  }
  return kNoColumn;
}

class PositionSniffer {
 public:
  PositionSniffer(Sniffer& sheet, std::vector<int> columns)
      : sheet_(sheet), recipe_(sheet.recipe()), columns_(std::move(columns)) {}

  void settle(bool needed) {
    const bool is_sure = has_lat_and_lon(sheet_) || recipe_.has("point");
    const bool east_first = is_cell() && names_east_first(sheet_.name(columns_[0]));
    const std::vector<LatLon> points = written_in(sheet_, columns_, east_first);
    const LatLon middle = points.empty() ? LatLon() : middle_of(points);
    const bool on_grid = std::max(std::abs(middle.lat), std::abs(middle.lon)) > 360;
    if (!needed && !is_sure &&
        (points.empty() || !(on_grid ? knows_grid() : is_cell() || could_be_degrees(points))))
      return;
    name_columns();
    // In a grid, east comes first.
    if (east_first || (on_grid && is_cell())) recipe_.choose("east_first", true);
    if (points.empty()) return;
    if (on_grid) return settle_grid(points.front());
    is_sure && !is_cell() ? compare_with_points(middle) : settle_order(middle);
  }

 private:
  [[nodiscard]] bool is_cell() const { return columns_.size() == 1; }

  [[nodiscard]] std::string title() const {
    return is_cell() ? quote(sheet_.name(columns_[0]))
                     : fmt::format("{} and {}", quote(sheet_.name(columns_[1])),
                                   quote(sheet_.name(columns_[0])));
  }

  void name_columns() {
    if (is_cell()) return void(sheet_.settle("point", columns_[0]));
    if (has_lat_and_lon(sheet_)) return void((sheet_.pick("lat"), sheet_.pick("lon")));
    for (const auto& [north, east] : axis_pairs(recipe_.header)) {
      if (north != columns_[0] && lower_case(sheet_.name(north)).find("lat") != std::string::npos)
        recipe_.assume("lat", sheet_.name(columns_[0]), "took " + title() + " as the coordinates",
                       quote(sheet_.name(north)));
    }
    sheet_.settle("lat", columns_[0]);
    sheet_.settle("lon", columns_[1]);
  }

  [[nodiscard]] std::optional<int> grid_in_cells() const {
    for (const std::string& cell :
         is_cell() ? sheet_.values(columns_[0]) : std::vector<std::string>()) {
      if (const auto point = parse_point(cell); point && point->epsg) return point->epsg;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool fits_britain() const {
    const LatLon middle = middle_of(written_in(sheet_, columns_, true));
    return middle.lon > 0 && middle.lon < 700'000 && middle.lat > 0 && middle.lat < 1'250'000;
  }

  [[nodiscard]] bool sounds_british() const {
    return fits_britain() &&
           std::ranges::any_of(recipe_.header, std::bind_front(speaks_of, Topic::kBritish));
  }

  [[nodiscard]] bool knows_grid() const {
    return !recipe_.text("crs").empty() || grid_in_cells() || sounds_british();
  }

  void settle_grid(LatLon first) {
    constexpr double kMillion = 1e6;
    if (recipe_.text("crs").empty()) recipe_.forget("crs");
    if (const std::optional<int> code = grid_in_cells())
      recipe_.choose("crs", fmt::format("EPSG:{}", *code));
    if (sounds_british())
      recipe_.assume("crs", fmt::format("EPSG:{}", kBritishGrid),
                     "took " + title() + " for the British National Grid", R"("EPSG:<its code>")");
    if (recipe_.has("crs")) return;
    const std::string values = fmt::format("the values under {}, such as {:.0f} and {:.0f},",
                                           title(), first.lon, first.lat);
    if (has_lat_and_lon(sheet_) && std::max(std::abs(first.lat), std::abs(first.lon)) >= kMillion) {
      const double scale =
          is_on_earth({first.lat / kMillion, first.lon / kMillion}) ? 1 / kMillion : 0.1 / kMillion;
      refuse(recipe_.fault(
                 "unknown-grid", "scale",
                 in_toml({{sheet_.name(columns_[0]), scale}, {sheet_.name(columns_[1]), scale}})),
             "{} seem to be degrees whose decimal point is missing; for a projected grid give its "
             "crs, or to read those as {:g} and {:g},",
             values, first.lon * scale, first.lat * scale);
    }
    refuse(recipe_.fault("unknown-grid", "crs", R"("EPSG:<its code>")"),
           "{} are not degrees but a projected grid{}; to convert them,", values,
           fits_britain() ? " (the British National Grid is 27700)" : "");
  }

  // Only a column called lat is sure of its axis: X and Y, and pairs, are written both ways round.
  void settle_order(LatLon middle) {
    const std::string_view region = empty_region(middle);
    const bool unlikely = !is_on_earth(middle) || (!region.empty() && region != "Arctic");
    if (!unlikely || !is_on_earth(middle.swapped()) || !empty_region(middle.swapped()).empty())
      return;
    recipe_.assume(
        "swapped", true,
        fmt::format("lat and lon seem swapped in {}, so took them the other way round: {}", title(),
                    region.empty() ? "no latitude is beyond 90"
                                   : fmt::format("they would lie in the {}", region)),
        "false");
  }

  void compare_with_points(LatLon middle) {
    const int other = column_of_points(sheet_);
    if (other == kNoColumn) return;
    const LatLon there =
        middle_of(written_in(sheet_, {other}, names_east_first(sheet_.name(other))));
    if (km_between(there, middle) <= 100 || km_between(there, middle.swapped()) >= 100) return;
    recipe_.assume(
        "swapped", false,
        fmt::format(
            "lat and lon are swapped, either in {} or in {}, and the former was taken as it is",
            title(), quote(sheet_.name(other))),
        "true");
  }

  Sniffer& sheet_;
  TableRecipe& recipe_;
  std::vector<int> columns_;
};

}  // namespace

bool has_lat_and_lon(const Sniffer& sheet) {
  const auto has = [&](const std::string& key) {
    return (sheet.recipe().has(key) ? sheet.usual(key) : sheet.usual(TableKind::kPlaces, key)) !=
           kNoColumn;
  };
  return has("lat") && has("lon");
}

std::vector<int> columns_of_position(const Sniffer& sheet) {
  const TableRecipe& recipe = sheet.recipe();
  const auto usual = [&](const std::string& key) {
    return recipe.has(key) ? recipe.column(key) : sheet.usual(TableKind::kPlaces, key);
  };
  if (!recipe.text("point").empty()) return {usual("point")};
  if (has_lat_and_lon(sheet)) return {usual("lat"), usual("lon")};
  if (recipe.has("lat") || recipe.has("lon")) return {};
  // Degrees are better than a grid, which may be unknown.
  const std::vector<ColumnPair> pairs = axis_pairs(recipe.header);
  for (const auto& [north, east] : pairs) {
    const std::vector<LatLon> points = written_in(sheet, {north, east}, false);
    if (!points.empty() && is_on_earth(middle_of(points))) return {north, east};
  }
  if (const int points = recipe.has("point") ? kNoColumn : column_of_points(sheet);
      points != kNoColumn)
    return {points};
  if (!pairs.empty()) return {pairs.front().north, pairs.front().east};
  // A column called Point is as likely to hold a name.
  const int named = usual("point");
  return named == kNoColumn || plain_header(sheet.name(named)) == "point" ? std::vector<int>()
                                                                          : std::vector{named};
}

void sniff_position(Sniffer& sheet, bool needed) {
  const std::vector<int> columns = columns_of_position(sheet);
  if (!columns.empty()) return PositionSniffer(sheet, columns).settle(needed);
  if (!needed) return;
  const std::string key = sheet.usual("lat") == kNoColumn ? "lat" : "lon";
  Fault lack = sheet.recipe().fault("no-column", key, R"("its header")");
  lack.row = sheet.recipe().header_row;
  refuse(lack, "the header has no column {}, and no other has coordinates; add it, or", quote(key));
}

}  // namespace waystop
