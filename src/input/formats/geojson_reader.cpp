#include "input/formats/geojson_reader.h"

#include <algorithm>
#include <cmath>

#include "input/cells/words.h"
#include "input/formats/document.h"
#include "model/centroid.h"
#include "model/projection.h"

namespace waystop {
namespace {

/// Reads positions as degrees, in whatever grid the file is.
class Positions {
 public:
  /// RFC 7946 has only degrees, but servers still write the `crs` of the format before it.
  Positions(const Node& root, std::optional<int> code) {
    if (const std::optional<Node> crs = root.is_table() ? root.find("crs") : std::nullopt;
        crs && !code) {
      const Node properties = crs->at("properties");
      const Node name = properties.find("code") ? properties.at("code") : properties.at("name");
      code = epsg_code(name.label());
      if (!code) name.expected("an EPSG code");
    }
    if (code) projection_.emplace(*code);
    if (code && projection_->is_degrees()) projection_.reset();
  }

  LatLon operator()(const Node& node) {
    const LatLon at{node.at(1).number(), node.at(0).number()};
    // Some exports name a grid, and give degrees all the same.
    if (std::abs(at.lon) <= 360 && std::abs(at.lat) <= 360 && !converted_) return at;
    if (!projection_) {
      refuse({.code = "unknown-grid", .key = "places_file.crs", .value = R"("EPSG:<its code>")"},
             "{} is not in degrees but in a projected grid; to convert it,", node.path());
    }
    const std::optional<LatLon> degrees = (*projection_)(at.lon, at.lat);
    if (!degrees) refuse("{} is off the grid {}; check the crs", node.path(), projection_->name());
    converted_ = true;
    return *degrees;
  }

  void explain(Dialect& dialect) const {
    if (!converted_ || !projection_) return;
    dialect.notes.push_back(fmt::format("converted from {} to degrees.", projection_->name()));
  }

 private:
  std::optional<Projection> projection_;
  bool converted_ = false;
};

/// None for an empty geometry, which RFC 7946 lets a reader take as null.
std::optional<LatLon> position_of(const Node& geometry, Positions& positions) {
  const std::string type = geometry.at("type").text();
  if (type == "GeometryCollection" && geometry.at("geometries").size() == 1) {
    return position_of(geometry.at("geometries").at(0), positions);
  }
  if (type != "Point" && type != "MultiPoint" && type != "Polygon" && type != "MultiPolygon") {
    geometry.at("type").expected("Point, Polygon or MultiPolygon");
  }
  const Node shape = geometry.at("coordinates");
  if (shape.size() == 0) return std::nullopt;
  if (type == "Point") return positions(shape);
  if (type == "MultiPoint") {
    if (shape.size() > 1) geometry.at("type").expected("Point, Polygon or MultiPolygon");
    return positions(shape.at(0));
  }
  Centroid centroid;
  for (const Node& polygon : type == "Polygon" ? std::vector{shape} : shape.items()) {
    for (int ring = 0; ring < polygon.size(); ++ring) {
      std::vector<LatLon> corners;
      for (const Node& corner : polygon.at(ring).items()) corners.push_back(positions(corner));
      centroid.add(corners, ring > 0);
    }
  }
  if (!centroid.position()) refuse("{} encloses no area; use a point", shape.path());
  return centroid.position();
}

using Record = std::map<std::string, std::string>;

Record read_record(const Node& feature, Positions& positions) {
  Record record;
  const std::optional<Node> geometry = feature.find("geometry");
  const std::optional<LatLon> at = geometry ? position_of(*geometry, positions) : std::nullopt;
  const bool is_feature = geometry || feature.find("properties");
  if (const std::optional<Node> properties = is_feature ? feature.find("properties") : feature) {
    for (const std::string& key : properties->keys()) {
      const std::optional<Node> value = properties->find(key);
      const bool is_axis = plain_header(key) == "lat" || plain_header(key) == "lon";
      if (value && !(is_feature && is_axis)) record[key] = trimmed(value->as_cell());
    }
  }
  if (at) {
    record["lat"] = fmt::format("{}", at->lat);
    record["lon"] = fmt::format("{}", at->lon);
  }
  return record;
}

/// As "7", "stops.7", "node/7" or a UUID is, and "B7" is not.
bool is_made_by_a_program(std::string_view id) {
  const std::size_t last = id.find_last_not_of("0123456789");
  if (last == std::string_view::npos) return true;
  if (last + 1 < id.size() && (id[last] == '.' || id[last] == '/')) return true;
  return id.size() >= 20 &&
         id.find_first_not_of("0123456789abcdefABCDEF-{}") == std::string_view::npos;
}

/// A feature's own id is often just its row in some database, and then a property that names the
/// place is the better id. A mere name is not: a log may use names whatever the id is.
std::string header_for_ids(const std::set<std::string>& keys, std::span<const std::string> ids,
                           const TableFile& file) {
  const auto has_any = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::any_of(keys, [&](const std::string& key) {
      return std::ranges::count(names, plain_header(key)) > 0;
    });
  };
  if (has_any({"id"})) return "feature id";
  if (file.own_ids) return "id";
  if (!std::ranges::all_of(ids, is_made_by_a_program)) return "id";
  const bool named = has_any({"placeid", "siteid", "locationid", "stationid", "stopid", "code",
                              "place", "site", "location", "station", "stop"});
  const bool area = has_any({"zip", "zipcode", "postcode", "postalcode", "town", "community"});
  return named || (area && ids.front() == "0") ? "feature id" : "id";
}

std::vector<Node> features_of(const Node& root) {
  if (root.is_list() && (root.size() == 0 || root.at(0).is_table())) return root.items();
  if (root.is_table() && root.find("features")) return root.at("features").items();
  if (root.is_table() && root.find("geometry")) return {root};
  refuse({.code = "bad-format"},
         "this JSON is neither GeoJSON nor a list of records, so it is no table; save it as CSV");
}

/// `shape` is a list of positions, or any nesting of such lists.
void add_lines(const Node& shape, Positions& positions, std::vector<std::vector<LatLon>>& lines) {
  if (shape.size() == 0 || shape.at(0).size() == 0) return;
  if (shape.at(0).at(0).is_list()) {
    for (const Node& part : shape.items()) add_lines(part, positions, lines);
    return;
  }
  lines.emplace_back();
  for (const Node& corner : shape.items()) lines.back().push_back(positions(corner));
}

}  // namespace

std::vector<std::vector<LatLon>> read_outlines(const TableFile& file) {
  const Document document = Document::read_json(file.path);
  Positions positions(document.root(), file.crs);
  std::vector<std::vector<LatLon>> lines;
  for (const Node& feature : features_of(document.root())) {
    const std::optional<Node> geometry = feature.find("geometry");
    if (!geometry) continue;
    const std::optional<Node> several = geometry->find("geometries");
    for (const Node& part : several ? several->items() : std::vector{*geometry}) {
      if (!part.at("type").text().ends_with("Point"))
        add_lines(part.at("coordinates"), positions, lines);
    }
  }
  return lines;
}

Dialect read_features(const TableFile& file, const RowVisitor& visit) {
  const Document document = Document::read_json(file.path);
  Positions positions(document.root(), file.crs);
  std::vector<Record> records;
  std::vector<std::string> ids;
  std::set<std::string> keys;
  for (const Node& feature : features_of(document.root())) {
    records.push_back(read_record(feature, positions));
    for (const auto& [key, value] : records.back()) keys.insert(key);
    const std::optional<Node> id = feature.find("id");
    ids.push_back(id && !document.root().is_list() ? id->as_cell() : "");
  }
  if (keys.size() > kMostColumns) refuse("there are over {} properties; drop some", kMostColumns);
  if (std::ranges::count(ids, std::string()) < std::ssize(ids)) {
    const std::string key = header_for_ids(keys, ids, file);
    for (std::size_t at = 0; at < ids.size(); ++at) {
      records[at].try_emplace(key, ids[at]);
      if (keys.contains("id")) records[at].try_emplace("id", ids[at]);
    }
    keys.insert(key);
  }
  const std::vector<std::string> header(keys.begin(), keys.end());
  bool wanted = visit(0, header);
  for (std::size_t at = 0; wanted && at < records.size(); ++at) {
    std::vector<std::string> cells;
    for (const std::string& key : header) {
      const auto value = records[at].find(key);
      cells.push_back(value == records[at].end() ? "" : value->second);
    }
    wanted = visit(static_cast<long long>(at) + 1, cells);
  }
  Dialect dialect;
  positions.explain(dialect);
  return dialect;
}

}  // namespace waystop
