#include "map/network.h"

#include "map/lines.h"
#include "map/restrictions.h"
#include "support/numbers.h"
#include "support/reading.h"

namespace waystop::map {
namespace {

constexpr double kTurningRound = 20;     // Seconds.
constexpr double kEnteringLocal = 1800;  // Of weight: only a place within repays it.
constexpr double kWeightIfAwkward = 2;

/// In degrees, as the line sets off. Its first metres often wobble, so it looks a little farther.
template <typename Corner>
float heading_of(Corner first, Corner last) {
  constexpr double kLookAhead = 10;
  const Plane plane(*first);
  Offset ahead;
  while (++first != last && ahead.length() < kLookAhead) ahead = plane(*first);
  return static_cast<float>(std::atan2(ahead.x, ahead.y) * 180 / std::numbers::pi);
}

/// Next to nothing straight on, 5 s at a right angle, and 8.5 s for a hairpin.
double seconds_to_turn(double degrees) {
  const double sharpness = 13 * std::abs(std::remainder(degrees, 360)) / 180;
  return 7.5 / (1 + std::exp(6.5 - sharpness)) + 1 / (1 + std::exp(3.25 - sharpness));
}

class NetworkBuilder {
 public:
  NetworkBuilder(const Region& region, const Traveller& traveller)
      : region_(region), traveller_(traveller) {}

  Network build() {
    find_junctions();
    for (const Region::Road& road : region_.roads) {
      if (is_usable(road)) add_road(road);
    }
    ReadingWatch::tell("Joining the roads", 0.5);
    add_turns();
    if (!traveller_.walks) restrict_turns(region_, traveller_, ends_, network_);
    return std::move(network_);
  }

 private:
  static constexpr std::uint8_t kJunction = 3;

  /// What turning on to an arc, or off it, depends on.
  struct Approaches {
    float sets_off;
    float arrives;
    bool is_local;
  };

  [[nodiscard]] bool is_usable(const Region::Road& road) const {
    return traveller_.kmh(road.tags, 0) > 0 || traveller_.kmh(road.tags, 1) > 0;
  }

  void find_junctions() {
    ReadingWatch::tell("Joining the roads", 0);
    for (const Region::Road& road : region_.roads) {
      if (!is_usable(road)) continue;
      const std::span<const int> nodes = region_.nodes_of(road);
      for (int at = 0; at < road.count; ++at) {
        const int more = at == 0 || at + 1 == road.count ? 1 : 2;
        branches_[nodes[at]] = std::min<int>(kJunction, branches_[nodes[at]] + more);
      }
    }
    for (const auto& [node, obstacle] : region_.obstacles) {
      is_barred_[node] = traveller_.access(obstacle.allows) == Access::kNone;
      has_wait_[node] = obstacle.seconds > 0 && !traveller_.walks;
    }
  }

  [[nodiscard]] double waits_at(std::span<const int> nodes) const {
    double seconds = 0;
    for (const int node : nodes)
      seconds += has_wait_[node] ? region_.obstacles.at(node).seconds : 0;
    return seconds;
  }

  void add_road(const Region::Road& road) {
    const std::span<const int> nodes = region_.nodes_of(road);
    std::array<double, 2> kmh = {traveller_.kmh(road.tags, 0), traveller_.kmh(road.tags, 1)};
    if (road.tags.crossing_seconds > 0) {
      Line crossing;
      for (const int node : nodes) crossing.push_back(region_.points[node]);
      for (double& speed : kmh)
        speed = speed > 0 ? 3.6 * length_of(crossing) / road.tags.crossing_seconds : 0;
    }
    for (int from = 0, to = 1; to < road.count; ++to) {
      if (to + 1 < road.count && branches_[nodes[to]] < kJunction && !is_barred_[nodes[to]])
        continue;
      add_line(road, nodes.subspan(from, to - from + 1), kmh);
      from = to;
    }
  }

  void add_line(const Region::Road& road, std::span<const int> nodes, std::array<double, 2> kmh) {
    const int line = network_.line_count();
    for (const int node : nodes) network_.corners.push_back(region_.points[node]);
    network_.first_corner.push_back(length(network_.corners));
    const std::span<const Point> corners = network_.corners_of(line);
    const double metres = length_of(corners);
    const std::array headings = {heading_of(corners.begin(), corners.end()),
                                 heading_of(corners.rbegin(), corners.rend())};
    const RoadTags& tags = road.tags;
    const bool takes_stops =
        tags.road_class != RoadClass::kMotorway && tags.road_class != RoadClass::kFerry;
    for (const int back : {0, 1}) {
      if (kmh.at(back) == 0) continue;
      const double seconds =
          3.6 * metres / kmh.at(back) + waits_at(nodes.subspan(1 - back, nodes.size() - 1));
      const double weight = seconds * (tags.is_awkward && !traveller_.walks ? kWeightIfAwkward : 1);
      network_.arcs.push_back({line, back == 1, takes_stops, static_cast<float>(weight),
                               static_cast<float>(seconds), static_cast<float>(metres)});
      ends_.push_back({road.way, back == 1 ? nodes.back() : nodes.front(),
                       back == 1 ? nodes.front() : nodes.back()});
      approaches_.push_back({headings.at(back), headings.at(1 - back) + 180,
                             traveller_.access(tags.allows) == Access::kLocal});
    }
  }

  [[nodiscard]] Network::Turn turn(int from, int to, double more_seconds = 0) const {
    const bool takes_time =
        !traveller_.walks && (branches_[ends_[from].to] == kJunction || more_seconds > 0);
    const double seconds =
        takes_time
            ? more_seconds + seconds_to_turn(approaches_[to].sets_off - approaches_[from].arrives)
            : 0;
    const bool enters = approaches_[to].is_local && !approaches_[from].is_local;
    return {to, static_cast<float>(seconds + (enters ? kEnteringLocal : 0)),
            static_cast<float>(seconds)};
  }

  /// A vehicle turns round only where it can do nothing else.
  void add_turns() {
    const std::vector<Network::Arc>& arcs = network_.arcs;
    std::vector<int> first_out(region_.points.size(), -1);
    std::vector<int> next_out(arcs.size());
    for (int arc = length(arcs) - 1; arc >= 0; --arc)
      next_out[arc] = std::exchange(first_out[ends_[arc].from], arc);
    for (int from = 0; from < length(arcs); ++from) {
      int way_back = -1;
      for (int to = first_out[ends_[from].to]; to >= 0; to = next_out[to]) {
        if (to != from && arcs[to].line == arcs[from].line) {
          way_back = to;
        } else if (!is_barred_[ends_[from].to]) {
          network_.turns.push_back(turn(from, to));
        }
      }
      if (way_back >= 0 && length(network_.turns) == network_.first_turn.back())
        network_.turns.push_back(turn(from, way_back, kTurningRound));
      network_.first_turn.push_back(length(network_.turns));
    }
  }

  const Region& region_;
  const Traveller& traveller_;
  Network network_;
  std::vector<ArcEnds> ends_;
  std::vector<Approaches> approaches_;
  // By node.
  std::vector<std::uint8_t> branches_ = std::vector<std::uint8_t>(region_.points.size());
  std::vector<bool> is_barred_ = std::vector<bool>(region_.points.size());
  std::vector<bool> has_wait_ = is_barred_;
};

/// The arcs by where they start, along Morton's curve. Neighbours on the ground are then neighbours
/// in memory, for which a search waits most of its time.
std::vector<int> in_z_order(const Network& network) {
  std::vector<std::pair<std::uint64_t, int>> keyed;
  keyed.reserve(network.arcs.size());
  for (const Network::Arc& arc : network.arcs) {
    const std::span<const Point> corners = network.corners_of(arc.line);
    const auto [north, east] = arc.is_reversed ? corners.back() : corners.front();
    std::uint64_t key = 0;
    for (unsigned bit = 31; bit >= 8; --bit)
      key = key << 2U | (static_cast<unsigned>(north) >> bit & 1U) << 1U |
            (static_cast<unsigned>(east) >> bit & 1U);
    keyed.emplace_back(key, length(keyed));
  }
  std::ranges::sort(keyed);
  std::vector<int> order;
  for (const auto& [key, arc] : keyed) order.push_back(arc);
  return order;
}

}  // namespace

Network Network::of(const Region& region, const Traveller& traveller) {
  const Network network = NetworkBuilder(region, traveller).build();
  std::vector<int> numbers;
  return network.part(in_z_order(network), numbers);
}

Network Network::part(std::span<const int> kept, std::vector<int>& numbers) const {
  Network rest;
  numbers.assign(arcs.size(), -1);
  std::vector<int> lines(line_count(), -1);
  for (const int arc : kept) {
    int& line = lines[arcs[arc].line];
    if (line < 0) {
      line = rest.line_count();
      std::ranges::copy(corners_of(arcs[arc].line), std::back_inserter(rest.corners));
      rest.first_corner.push_back(length(rest.corners));
    }
    numbers[arc] = length(rest.arcs);
    rest.arcs.emplace_back(arcs[arc]).line = line;
  }
  for (const int arc : kept) {
    for (const Turn& turn : turns_from(arc)) {
      if (numbers[turn.to] >= 0) rest.turns.emplace_back(turn).to = numbers[turn.to];
    }
    rest.first_turn.push_back(length(rest.turns));
  }
  return rest;
}

}  // namespace waystop::map
