#include "map/kerb.h"

#include <map>

#include "map/lines.h"
#include "support/numbers.h"

namespace waystop::map {
namespace {

/// By arc, the size of its strongly connected component. This is Tarjan's method, without
/// recursion.
std::vector<int> component_sizes(const Network& network) {
  const int count = length(network.arcs);
  std::vector<int> sizes(count);
  std::vector<int> low(count, -1);  // The least depth in `open` that an arc leads back to.
  std::vector<int> open;
  struct Frame {
    int arc, depth, turn;
  };
  std::vector<Frame> path;
  const auto enter = [&](int arc) {
    path.push_back({arc, low[arc] = length(open), network.first_turn[arc]});
    open.push_back(arc);
  };
  for (int root = 0; root < count; ++root) {
    if (low[root] < 0) enter(root);
    while (!path.empty()) {
      auto& [arc, depth, turn] = path.back();
      if (turn == network.first_turn[arc + 1]) {
        for (int at = depth; low[arc] == depth && at < length(open); ++at)
          sizes[open[at]] = length(open) - depth;
        if (low[arc] == depth) open.resize(depth);
        path.pop_back();
      } else if (const int next = network.turns[turn].to; low[next] < 0) {
        enter(next);
      } else {
        if (sizes[next] == 0) low[arc] = std::min(low[arc], low[next]);
        ++turn;
      }
    }
  }
  return sizes;
}

/// The lines that take stops, by the squares of a grid that they cross.
class LineGrid {
 public:
  explicit LineGrid(const Network& network) {
    std::vector<bool> is_added(network.line_count());
    for (const Network::Arc& arc : network.arcs) {
      if (arc.takes_stops && !is_added[arc.line]) add(network.corners_of(arc.line), arc.line);
      is_added[arc.line] = true;
    }
    std::ranges::sort(entries_);
  }

  /// All that come within `metres`, and some more.
  [[nodiscard]] std::vector<int> near(Point at, double metres) const {
    const Box box = Box{at, at}.grown(metres + kSide * kMetresInAUnit);
    std::vector<int> lines;
    for (int row = square_of(box.low).north; row <= square_of(box.high).north; ++row) {
      const Point last{row, square_of(box.high).east};
      for (auto entry =
               std::ranges::lower_bound(entries_, Entry{{row, square_of(box.low).east}, 0});
           entry != entries_.end() && entry->first <= last; ++entry)
        lines.push_back(entry->second);
    }
    std::ranges::sort(lines);
    lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
    return lines;
  }

 private:
  using Entry = std::pair<Point, int>;
  static constexpr int kSide = 20'000;  // About 220 m.

  static Point square_of(Point at) { return {at.north / kSide, at.east / kSide}; }

  void add(std::span<const Point> corners, int line) {
    for (int at = 1; at < length(corners); ++at) {
      const auto [from, to] = std::pair(corners[at - 1], corners[at]);
      const double steps = std::ceil(std::max({1.0, std::abs(1.0 * to.north - from.north),
                                               std::abs(1.0 * to.east - from.east)}) /
                                     kSide);
      for (int step = 0; step <= steps; ++step) {
        const Entry entry{square_of(between(from, to, step / steps)), line};
        if (entries_.empty() || entries_.back() != entry) entries_.push_back(entry);
      }
    }
  }

  std::vector<Entry> entries_;
};

struct NearLine {
  int line = -1;
  double metres = kFarthestRoadMetres;
  double share = 0;
};

NearLine approach_to(const Network& network, int line, const Plane& plane) {
  const std::span<const Point> corners = network.corners_of(line);
  NearLine nearest{line, kInfinity};
  double along = 0;
  for (int at = 1; at < length(corners); ++at) {
    const auto [from, to] = std::pair(plane(corners[at - 1]), plane(corners[at]));
    const Approach approach(from, to);
    const double step = Offset{to.x - from.x, to.y - from.y}.length();
    if (approach.metres < nearest.metres)
      nearest = {line, approach.metres, along + approach.share * step};
    along += step;
  }
  nearest.share = along > 0 ? nearest.share / along : 0;
  return nearest;
}

/// By line, whether one can drive from it to much else, and back.
std::vector<bool> connected_lines(const Network& network) {
  constexpr int kPlentyOfArcs = 1000;
  const std::vector<int> sizes = component_sizes(network);
  const int least = sizes.empty() ? 0 : std::min(kPlentyOfArcs, std::ranges::max(sizes) / 2);
  std::vector<bool> is_connected(network.line_count());
  for (int arc = 0; arc < length(sizes); ++arc) {
    if (sizes[arc] > least) is_connected[network.arcs[arc].line] = true;
  }
  return is_connected;
}

}  // namespace

std::vector<Kerb> find_kerbs(const Network& network, std::span<const Point> places) {
  constexpr double kFirstLook = 200;
  constexpr double kMostExtraMetres = 1000;
  const LineGrid grid(network);
  const std::vector<bool> is_connected = connected_lines(network);
  std::vector<Kerb> kerbs(places.size());
  std::multimap<int, std::pair<int, double>> on_line;
  for (int at = 0; at < length(places); ++at) {
    const Plane plane(places[at]);
    NearLine nearest;
    NearLine connected;
    for (const double radius : {kFirstLook, kFarthestRoadMetres}) {
      for (const int line : grid.near(places[at], radius)) {
        const NearLine near = approach_to(network, line, plane);
        if (near.metres < nearest.metres) nearest = near;
        if (near.metres < connected.metres && is_connected[line]) connected = near;
      }
      if (connected.metres <= radius) break;
    }
    const bool leaves_scrap =
        connected.line >= 0 && connected.metres < nearest.metres + kMostExtraMetres;
    const NearLine& chosen = leaves_scrap ? connected : nearest;
    kerbs[at] = {{}, static_cast<float>(chosen.metres), static_cast<float>(nearest.metres)};
    on_line.emplace(chosen.line, std::pair(at, chosen.share));
  }
  for (int arc = 0; arc < length(network.arcs); ++arc) {
    const auto [first, last] = on_line.equal_range(network.arcs[arc].line);
    for (auto entry = first; entry != last; ++entry) {
      const auto [place, share] = entry->second;
      kerbs[place].arcs.push_back(
          {arc, static_cast<float>(network.arcs[arc].is_reversed ? 1 - share : share)});
    }
  }
  return kerbs;
}

}  // namespace waystop::map
