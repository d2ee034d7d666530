#include "input/decode/road_replies.h"

#include <algorithm>

#include "input/formats/document.h"
#include "model/geography.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// A server moves a place to the nearest road. Any farther than this is suspect.
constexpr double kNearRoadKm = 2;

void refuse_server_error(const Node& root) {
  const std::optional<Node> code = root.find("code");
  const bool failed = code && code->as_cell() != "Ok";
  const std::optional<Node> message = root.find(failed ? "message" : "error");
  if (!failed && !message) return;
  refuse("the server refused the request: {}; mend that, delete this file, and ask again",
         quote((message ? *message : *code).as_cell()));
}

/// OpenRouteService repeats the request, whose unit is that of its reply. OSRM has only metres.
double km_in_unit(const Node& root) {
  const std::optional<Node> metadata = root.find("metadata");
  const std::optional<Node> query = metadata ? metadata->find("query") : std::nullopt;
  const std::optional<Node> unit = query ? query->find("units") : root.find("units");
  const std::string name = unit ? lower_case(unit->text()) : "m";
  if (name.starts_with("mi")) return kMileKm;
  if (name.starts_with('k')) return 1;
  if (name != "m" && !name.starts_with("met")) unit.value().expected(R"("m", "km" or "mi")");
  return 1e-3;
}

class RoadReply {
 public:
  RoadReply(std::span<const int> from, std::span<const int> to, RoadMatrix& matrix)
      : from_(from), to_(to), matrix_(matrix) {}

  void read(const Node& root) {
    const std::optional<Node> valhalla = root.find("sources_to_targets");
    if (!valhalla) return read_tables(root, km_in_unit(root));
    const double km = root.text("units").value_or("km").starts_with("mi") ? kMileKm : 1;
    if (valhalla->is_table()) return read_tables(*valhalla, km);
    int pairs = 0;
    for (const Node& item : valhalla->items()) {
      for (const Node& pair : item.is_list() ? item.items() : std::vector{item}) {
        read_pair(pair, km);
        ++pairs;
      }
    }
    if (pairs != length(from_) * length(to_)) refuse_size(counted(pairs, "pair"));
  }

 private:
  [[noreturn]] void refuse_size(const std::string& found) const {
    refuse(
        "the reply has {}, but {} x {} places need one each; ask again for all places, in the "
        "order of their table, as waystop roads does",
        found, from_.size(), to_.size());
  }

  void read_table(const Node& node, double scale, Matrix<double>& target) {
    const Matrix<double> cells = node.matrix(kInfinity);
    if (cells.rows() != length(from_) || cells.columns() != length(to_)) {
      refuse_size(fmt::format("{} x {} cells", cells.rows(), cells.columns()));
    }
    for (int row = 0; row < cells.rows(); ++row) {
      for (int column = 0; column < cells.columns(); ++column) {
        target[from_[row]][to_[column]] = scale * cells[row][column];
      }
    }
  }

  void read_tables(const Node& node, double km) {
    const std::optional<Node> durations = node.find("durations");
    const std::optional<Node> distances = node.find("distances");
    if (!durations && !distances) {
      refuse("there is no durations or sources_to_targets; use a reply from OSRM or Valhalla");
    }
    if (durations) read_table(*durations, 1.0 / 60, matrix_.minutes);
    if (distances) read_table(*distances, km, matrix_.km);
  }

  void read_pair(const Node& pair, double km) {
    const auto place = [&](const std::string& key, std::span<const int> places) {
      const int index = pair.at(key).whole_number();
      if (index < 0 || index >= length(places)) refuse_size(fmt::format("a {} of {}", key, index));
      return places[index];
    };
    const int from = place("from_index", from_);
    const int to = place("to_index", to_);
    matrix_.minutes[from][to] = pair.number("time").value_or(kInfinity) * (1.0 / 60);
    matrix_.km[from][to] = pair.number("distance").value_or(kInfinity) * km;
  }

  std::span<const int> from_;
  std::span<const int> to_;
  RoadMatrix& matrix_;
};

/// Replies carry no ids, so their own coordinates are the only check on the order.
void check_waypoints(Node waypoints, std::span<const int> indices, std::span<const Place> places,
                     std::vector<std::string>& strays) {
  if (waypoints.size() == 1 && waypoints.at(0).is_list()) waypoints = waypoints.at(0);
  int misplaced = 0;
  for (int at = 0; at < std::min(waypoints.size(), length(indices)); ++at) {
    const Node point = waypoints.at(at);
    const Place& place = places[indices[at]];
    if (!point.is_table() || !place.lat) continue;
    const std::optional<Node> location = point.find("location");
    if (!location && !point.find("lat")) continue;
    const LatLon used = location ? LatLon{location->at(1).number(), location->at(0).number()}
                                 : LatLon{point.at("lat").number(), point.at("lon").number()};
    const double km = km_between(used, LatLon::of(place));
    const double moved = point.number("distance").value_or(1000 * kNearRoadKm) / 1000;
    const bool elsewhere = km > 1.01 * moved + 0.2;
    misplaced += elsewhere ? 1 : 0;
    const std::string stray = fmt::format("{} ({} km)", quote(place.id), grouped(km, 1));
    if ((elsewhere || km > kNearRoadKm) && std::ranges::count(strays, stray) == 0)
      strays.push_back(stray);
  }
  if (2 * misplaced > length(indices)) {
    refuse(
        "{} are not where the places are: the order differs from their table's, or lat and lon "
        "were swapped; ask again, as waystop roads does",
        waypoints.path());
  }
}

void read_matrix_in(const Node& root, std::span<const int> from, std::span<const int> to,
                    RoadMatrix& matrix, ReplyDoubts& doubts) {
  refuse_server_error(root);
  RoadReply(from, to, matrix).read(root);
  for (const std::string key : {"sources", "destinations", "targets"}) {
    if (const std::optional<Node> waypoints = root.find(key)) {
      check_waypoints(*waypoints, key == "sources" ? from : to, matrix.places, doubts.strays);
    }
  }
}

Document read_fetched_json(const std::filesystem::path& path) {
  try {
    return Document::read_json(path);
  } catch (const InputError&) {
    refuse(
        "this is no road server's reply; delete it, and run fetch.sh again with the right address");
  }
}

}  // namespace

void ReplyDoubts::explain(Remarks& remarks) const {
  if (!strays.empty()) {
    remarks.warn(
        "the server used points far from these places, so check their coordinates and its map: {}",
        first_few(strays));
  }
  if (too_far.count > 0) {
    remarks.warn(
        "Valhalla refused {} as too far apart, such as {}; to have them, raise its "
        "max_matrix_distance, delete the replies, and fetch again",
        counted(too_far.count, "pair"), too_far.first);
  }
  if (unconnected.count > 0) {
    remarks.warn("Valhalla's map has no road for {}, such as {}",
                 counted(unconnected.count, "pair"), unconnected.first);
  }
}

void read_reply(const std::filesystem::path& path, RoadMatrix& matrix, ReplyDoubts& doubts) {
  const std::vector<int> all = counting(0, length(matrix.places));
  in_file(path.string(),
          [&] { read_matrix_in(Document::read_json(path).root(), all, all, matrix, doubts); });
}

bool read_fetched_reply(const std::filesystem::path& path, std::span<const int> from,
                        std::span<const int> to, RoadMatrix& matrix, ReplyDoubts& doubts) {
  return in_file(path.string(), [&] {
    constexpr int kTooFar = 154;
    constexpr int kUnconnected = 170;
    constexpr int kNoRoadNear = 171;
    const Document document = read_fetched_json(path);
    const int code = document.root().whole_number("error_code").value_or(0);
    if (code != kTooFar && code != kUnconnected && code != kNoRoadNear) {
      read_matrix_in(document.root(), from, to, matrix, doubts);
      return true;
    }
    if (from.size() > 1 || to.size() > 1) return false;
    matrix.minutes[from[0]][to[0]] = matrix.km[from[0]][to[0]] = kInfinity;
    if (from[0] != to[0])
      (code == kTooFar ? doubts.too_far : doubts.unconnected).add(matrix, from[0], to[0]);
    return true;
  });
}

}  // namespace waystop
