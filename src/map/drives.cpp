#include "map/drives.h"

#include "map/lines.h"
#include "platform/parallel.h"
#include "support/numbers.h"
#include "support/reading.h"

namespace waystop::map {
namespace {

/// Those that another place's search must meet.
constexpr int kHubsToMeet = 4;

/// Each is the farthest from all before it.
std::vector<int> spread_out(std::span<const Point> places, std::span<const int> among, int count) {
  std::vector<int> hubs;
  std::vector<double> nearest(among.size(), kInfinity);
  for (int next = 0; length(hubs) < count && nearest[next] > 0;) {
    hubs.push_back(among[next]);
    const Plane plane(places[hubs.back()]);
    for (int at = 0; at < length(among); ++at)
      nearest[at] = std::min(nearest[at], plane(places[among[at]]).length());
    next = static_cast<int>(std::ranges::max_element(nearest) - nearest.begin());
  }
  return hubs;
}

/// Searches on one network, with a RouteSearch for each thread.
class TableFiller {
 public:
  TableFiller(const Network& network, std::span<const Kerb> kerbs, Matrix<Drive>& table)
      : network_(network), kerbs_(kerbs), table_(table) {}

  /// Fills in what each of `sources` finds on its way to `enough` of `targets`.
  void search(std::span<const int> sources, std::span<const int> targets, int enough,
              std::string_view doing) {
    constexpr int kSteps = 50;
    std::vector<const Kerb*> ends;
    for (const int target : targets) ends.push_back(&kerbs_[target]);
    const int lanes = length(searches_);
    const int batch = lanes * std::max(1, length(sources) / lanes / kSteps);
    for (int first = 0; first < length(sources); first += batch) {
      ReadingWatch::tell(doing, 1.0 * first / length(sources));
      parallel_for(lanes, 10.0 * length(network_.arcs), [&](int lane) {
        for (int at = first + lane; at < std::min(first + batch, length(sources)); at += lanes) {
          searches_[lane].run(kerbs_[sources[at]], ends, enough);
          fill_row(sources[at], lane);
        }
      });
    }
  }

  /// The arcs of all routes so far, with the arcs back along them, and those that pass a place.
  [[nodiscard]] Routes routes() const {
    std::vector<bool> is_used(network_.line_count());
    for (const std::vector<bool>& marks : marks_) {
      for (int arc = 0; arc < length(marks); ++arc) {
        if (marks[arc]) is_used[network_.arcs[arc].line] = true;
      }
    }
    for (const Kerb& kerb : kerbs_) {
      for (const Kerb::OnArc& on : kerb.arcs) is_used[network_.arcs[on.arc].line] = true;
    }
    std::vector<int> kept = counting(0, length(network_.arcs));
    std::erase_if(kept, [&](int arc) { return !is_used[network_.arcs[arc].line]; });
    std::vector<int> numbers;
    Routes routes{network_.part(kept, numbers), {kerbs_.begin(), kerbs_.end()}};
    for (Kerb& kerb : routes.kerbs) {
      for (Kerb::OnArc& on : kerb.arcs) on.arc = numbers[on.arc];
    }
    return routes;
  }

 private:
  void fill_row(int from, int lane) {
    for (int to = 0; to < length(kerbs_); ++to) {
      if (table_[from][to].seconds != Drive::kNoRoute) continue;
      table_[from][to] = searches_[lane].drive_to(kerbs_[to]);
      searches_[lane].mark_route(kerbs_[to], marks_[lane]);
    }
  }

  const Network& network_;
  std::span<const Kerb> kerbs_;
  Matrix<Drive>& table_;
  std::vector<RouteSearch> searches_ = std::vector(thread_count(), RouteSearch(network_));
  std::vector<std::vector<bool>> marks_{searches_.size(), std::vector<bool>(network_.arcs.size())};
};

/// Those that still lack a drive which some hub's drives show to exist.
std::vector<int> with_gaps(const Matrix<Drive>& table, std::vector<int> sources,
                           std::span<const int> hubs) {
  const auto is_route = [](const Drive& drive) { return drive.seconds != Drive::kNoRoute; };
  std::erase_if(sources, [&](int from) {
    const auto hub = std::ranges::find_if(hubs, [&](int to) { return is_route(table[from][to]); });
    for (int to = 0; hub != hubs.end() && to < table.columns(); ++to) {
      if (is_route(table[*hub][to]) && !is_route(table[from][to])) return false;
    }
    return true;
  });
  return sources;
}

}  // namespace

Drives Drives::among(std::span<const Point> places, const Network& network, double effort) {
  const int count = length(places);
  const std::vector<Kerb> kerbs = find_kerbs(network, places);
  Drives drives{Matrix<Drive>(count, count)};
  std::vector<int> all = counting(0, count);
  std::erase_if(all, [&](int place) { return kerbs[place].arcs.empty(); });
  // With so many hubs, their searches and the others' take about equally long.
  const int hub_count = static_cast<int>(std::ceil(std::sqrt(kHubsToMeet * length(all))));
  const bool is_small =
      1.0 * length(all) * length(network.arcs) <= effort || 2 * hub_count >= length(all);
  const std::vector<int> hubs = is_small ? all : spread_out(places, all, hub_count);
  std::vector<int> others = all;
  std::erase_if(others, [&](int place) { return std::ranges::count(hubs, place) > 0; });

  TableFiller whole(network, kerbs, drives.table);
  whole.search(hubs, all, length(all), "Finding the drives");
  if (!others.empty()) {
    whole.search(others, hubs, kHubsToMeet, "Finding the short drives");
    const Routes found = whole.routes();
    TableFiller(found.skeleton, found.kerbs, drives.table)
        .search(others, all, length(all), "Finding the long drives");
    whole.search(with_gaps(drives.table, others, hubs), all, length(all),
                 "Finding the last drives");
  }
  drives.routes = whole.routes();
  return drives;
}

std::vector<int> Drives::cut_off() const {
  const auto are_joined = [&](int one, int other) {
    return std::max(table[one][other].seconds, table[other][one].seconds) != Drive::kNoRoute;
  };
  std::vector<int> places = counting(0, table.rows());
  std::vector<int> joined;
  for (const int place : places)
    joined.push_back(
        static_cast<int>(std::ranges::count_if(places, std::bind_front(are_joined, place))));
  const int best = static_cast<int>(std::ranges::max_element(joined) - joined.begin());
  std::erase_if(places, [&](int place) {
    return routes.kerbs[place].arcs.empty() || are_joined(best, place);
  });
  return places;
}

std::vector<Line> Routes::lines(std::span<const std::pair<int, int>> pairs) const {
  RouteSearch search(skeleton);
  std::vector<Line> found;
  for (const auto& [from, to] : pairs) {
    search.run(kerbs[from], {&kerbs[to]}, 1);
    found.push_back(search.line_to(kerbs[to]));
  }
  return found;
}

}  // namespace waystop::map
