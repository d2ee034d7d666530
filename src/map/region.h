// The part of an extract that lies in a box: its roads, and what a map shows beside them.
#pragma once

#include <unordered_map>

#include "map/road_tags.h"

namespace waystop::map {

struct Region {
  /// A way, or one stretch of a way that leaves the box.
  struct Road {
    Id way;
    int first;  ///< Into `road_nodes`.
    int count;
    RoadTags tags;
  };

  /// Bans a turn, or every other turn, after some ways in a row.
  struct Restriction {
    std::vector<Id> ways;  ///< From, any that are passed through, and to.
    int via = -1;          ///< With just two ways, the node between.
    bool is_only = false;
    bool is_for_lorries = false;  ///< And for no one else.
  };

  struct Label {
    std::string name;
    int rank;  ///< See `settlement_rank`.
    Point at;
  };

  static Region read(Extract& extract, const Box& box);

  [[nodiscard]] std::span<const int> nodes_of(const Road& road) const {
    return std::span(road_nodes).subspan(road.first, road.count);
  }

  Box box;
  Box covered;                ///< By the whole extract.
  std::vector<Point> points;  ///< By node.
  std::vector<int> road_nodes;
  std::vector<Road> roads;  ///< In order of their ways.
  std::unordered_map<int, Obstacle> obstacles;
  std::vector<Restriction> restrictions;

  std::vector<Line> coast;  ///< Land lies to the left.
  std::vector<Line> lakes;  ///< Water lies to the left of those that are closed.
  std::vector<Line> rivers;
  std::vector<Label> labels;
};

/// 0 for a city, up to 4 for a hamlet. None if the tag `place` names no settlement.
std::optional<int> settlement_rank(std::string_view place);

}  // namespace waystop::map
