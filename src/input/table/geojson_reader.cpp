#include "input/table/geojson_reader.h"

#include <algorithm>
#include <cmath>

#include "input/document.h"
#include "input/table/table.h"

namespace waystop {
namespace {

struct Position {
  double lon = 0;
  double lat = 0;
};

Position read_position(const Node& node) { return {node.at(0).number(), node.at(1).number()}; }

/// The centre of area of some polygons, on the plane of longitude and latitude.
class Centroid {
 public:
  /// The first ring is the outline and the others are holes, whichever way each is wound.
  void add(const Node& polygon) {
    for (int ring = 0; ring < polygon.size(); ++ring) {
      double area = 0;
      Position moment;
      const std::vector<Node> corners = polygon.at(ring).items();
      for (std::size_t at = 0; at < corners.size(); ++at) {
        const Position a = from_origin(corners[at]);
        const Position b = from_origin(corners[(at + 1) % corners.size()]);
        const double cross = a.lon * b.lat - b.lon * a.lat;
        area += 3 * cross;
        moment = {moment.lon + (a.lon + b.lon) * cross, moment.lat + (a.lat + b.lat) * cross};
      }
      const double sign = (area > 0) == (ring == 0) ? 1 : -1;
      area_ += sign * area;
      moment_ = {moment_.lon + sign * moment.lon, moment_.lat + sign * moment.lat};
    }
  }

  [[nodiscard]] Position position(const Node& shape) const {
    if (!origin_ || !(area_ > 0)) refuse("{} encloses no area; use a point", shape.path());
    return {origin_->lon + moment_.lon / area_, origin_->lat + moment_.lat / area_};
  }

 private:
  Position from_origin(const Node& corner) {
    const Position position = read_position(corner);
    if (!origin_) origin_ = position;
    return {position.lon - origin_->lon, position.lat - origin_->lat};
  }

  std::optional<Position> origin_;
  double area_ = 0;
  Position moment_;
};

Position position_of(const Node& geometry) {
  const std::string type = geometry.at("type").text();
  const Node shape = geometry.at("coordinates");
  if (type == "Point") return read_position(shape);
  if (type == "MultiPoint" && shape.size() == 1) return read_position(shape.at(0));
  if (type != "Polygon" && type != "MultiPolygon") {
    geometry.at("type").expected("Point, Polygon or MultiPolygon");
  }
  Centroid centroid;
  for (const Node& polygon : type == "Polygon" ? std::vector{shape} : shape.items()) {
    centroid.add(polygon);
  }
  return centroid.position(shape);
}

using Record = std::map<std::string, std::string>;

Record read_record(const Node& feature) {
  Record record;
  if (const std::optional<Node> properties = feature.find("properties")) {
    for (const std::string& key : properties->keys()) {
      const std::optional<Node> value = properties->find(key);
      const std::string plain = plain_header(key);
      if (value && plain != "lat" && plain != "lon") record[key] = trimmed(value->as_cell());
    }
  }
  const auto is_id = [](const auto& entry) { return plain_header(entry.first) == "id"; };
  if (const auto id = feature.find("id"); id && std::ranges::none_of(record, is_id)) {
    record["id"] = id->as_cell();
  }
  if (const std::optional<Node> geometry = feature.find("geometry")) {
    const auto [lon, lat] = position_of(*geometry);
    record["lat"] = fmt::format("{}", lat);
    record["lon"] = fmt::format("{}", lon);
  }
  return record;
}

}  // namespace

void read_features(const std::filesystem::path& path, const RowVisitor& visit) {
  const Document document = Document::read_json(path);
  std::vector<Record> records;
  std::set<std::string> keys;
  for (const Node& feature : document.root().at("features").items()) {
    records.push_back(read_record(feature));
    for (const auto& [key, value] : records.back()) keys.insert(key);
  }
  if (keys.size() > kMostColumns) refuse("there are over {} properties; drop some", kMostColumns);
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
}

}  // namespace waystop
