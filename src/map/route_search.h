// Least-weight routes from one place, by Dijkstra's method with buckets for a heap. Within a bucket
// arcs are taken in any order, and one whose label falls is taken again, so the result is exact.
#pragma once

#include "map/kerb.h"

namespace waystop::map {

struct Drive {
  static constexpr float kNoRoute = std::numeric_limits<float>::infinity();

  float seconds = kNoRoute;
  float metres = kNoRoute;
};

class RouteSearch {
 public:
  explicit RouteSearch(const Network& network);

  /// Searches until the routes to `enough` of `targets` are known, or there is nowhere left to go.
  void run(const Kerb& from, std::vector<const Kerb*> targets, int enough);

  // These speak of the last run, and of any place whose route it came to know.
  [[nodiscard]] Drive drive_to(const Kerb& to) const;
  /// Empty if there is no route.
  [[nodiscard]] Line line_to(const Kerb& to) const;
  /// Flags the arcs of the route. This spoils `line_to` until the next run.
  void mark_route(const Kerb& to, std::vector<bool>& marks);

 private:
  /// At the start of an arc. The first arc of a route is not labelled, as it may be come to again.
  struct Label {
    float weight = Drive::kNoRoute;
    int before = -1;  ///< An arc, or else -2 less the number of one of the first kerb's.
    Drive drive;
  };

  struct Arrival {
    float weight = Drive::kNoRoute;
    Drive drive;
    Kerb::OnArc end;
    const Kerb::OnArc* start = nullptr;  ///< If the whole route lies on that one arc.
  };

  void fetch_ahead(std::span<const std::pair<int, float>> coming) const;
  [[nodiscard]] Label at_end_of(int arc) const;
  bool lower(const Network::Turn& turn, const Label& before);
  void leave(int arc, const Label& at_end);
  [[nodiscard]] Arrival arrival_at(const Kerb& to) const;

  const Network& network_;
  const Kerb* from_ = nullptr;
  std::vector<Label> labels_;
  std::vector<int> touched_;
  std::vector<std::vector<std::pair<int, float>>> buckets_;  ///< Arcs, with their weights then.
  float known_ = 0;                                          ///< Labels up to this are final.
};

}  // namespace waystop::map
