#include "map/region.h"

#include <map>

#include "map/lines.h"
#include "model/limits.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::map {
namespace {

bool is_water(const Tags& tags) {
  return tags["natural"] == "water" || tags["waterway"] == "riverbank" ||
         tags["landuse"] == "reservoir";
}

/// Three passes: the nodes in the box, the relations, and then the ways, of which the relations
/// name some that have no tags of their own.
class RegionReader {
 public:
  RegionReader(Extract& extract, const Box& box) {
    region_.box = box;
    extract.scan(kNodes, "Reading the map", [&](const Element& node) { add_node(node); });
    if (!extract.stated_bounds.is_empty()) region_.covered = extract.stated_bounds;
    index_nodes();
    extract.scan(kRelations, "Reading its rules", [&](const Element& one) { add_relation(one); });
    extract.scan(kWays, "Reading its roads", [&](const Element& way) { add_way(way); });
    if (!has_roads_)
      refuse({.code = "bad-map"},
             "the map has no roads, so it may be cut short; download it again");
    std::ranges::stable_sort(region_.roads, {}, &Region::Road::way);
    for (auto& [ring, pieces] : shores_) add_lake(std::move(pieces), ring.second);
  }

  Region take() { return std::move(region_); }

 private:
  /// A relation, and whether these are its islands.
  using Ring = std::pair<Id, bool>;

  void add_node(const Element& node) {
    region_.covered.take(node.at);
    if (!region_.box.holds(node.at)) return;
    if (length(nodes_) == kMaxRegionNodes)
      refuse({.code = "too-large"},
             "the map has over {} nodes around these places; plan a smaller area at a time, and "
             "check that no place lies far from the rest by mistake",
             grouped(kMaxRegionNodes));
    nodes_.emplace_back(node.id, node.at);
    if (node.tags.all.empty()) return;
    if (const std::optional<Obstacle> obstacle = Obstacle::of(node.tags))
      obstacles_.emplace_back(node.id, *obstacle);
    if (const auto rank = settlement_rank(node.tags["place"]); rank && !node.tags["name"].empty())
      region_.labels.push_back({std::string(node.tags["name"]), *rank, node.at});
  }

  void index_nodes() {
    if (!std::ranges::is_sorted(nodes_)) std::ranges::sort(nodes_);
    ids_.reserve(nodes_.size());
    region_.points.reserve(nodes_.size());
    for (const auto& [id, at] : std::exchange(nodes_, {})) {
      ids_.push_back(id);
      region_.points.push_back(at);
    }
    for (const auto& [id, obstacle] : obstacles_) region_.obstacles[node_of(id)] = obstacle;
  }

  /// -1 outside the box.
  [[nodiscard]] int node_of(Id id) const {
    const auto found = std::ranges::lower_bound(ids_, id);
    return found == ids_.end() || *found != id ? -1 : static_cast<int>(found - ids_.begin());
  }

  void add_relation(const Element& relation) {
    if (relation.tags["type"].starts_with("restriction")) return add_restriction(relation);
    if (!is_water(relation.tags)) return;
    for (const Member& member : relation.members) {
      if (member.kind == kWays)
        rings_.emplace(member.id, Ring{relation.id, member.role == "inner"});
    }
  }

  void add_restriction(const Element& relation) {
    const Tags& tags = relation.tags;
    const std::string_view for_cars =
        tags.first_of({"restriction:motorcar", "restriction:motor_vehicle", "restriction:vehicle",
                       "restriction"});
    const std::string_view rule = for_cars.empty() ? tags["restriction:hgv"] : for_cars;
    if ((!rule.starts_with("no_") && !rule.starts_with("only_")) || rule.ends_with("_on_red") ||
        tags["except"].find("motorcar") != std::string_view::npos)
      return;
    std::map<std::string_view, std::vector<Id>> ways;
    int via = -1;
    for (const Member& member : relation.members) {
      if (member.kind == kWays) ways[member.role].push_back(member.id);
      if (member.kind == kNodes && member.role == "via") via = node_of(member.id);
    }
    if (via < 0 && ways["via"].empty()) return;
    for (const Id from : ways["from"]) {
      for (const Id to : ways["to"]) {
        std::vector<Id> course = ways["via"];
        course.insert(course.begin(), from);
        course.push_back(to);
        region_.restrictions.push_back({course, via, rule.starts_with("only_"), for_cars.empty()});
      }
    }
  }

  /// The runs of two nodes or more that lie in the box.
  [[nodiscard]] std::vector<std::vector<int>> stretches_of(const Element& way) const {
    std::vector<std::vector<int>> stretches(1);
    for (const Id id : way.nodes) {
      const int node = node_of(id);
      std::vector<int>& last = stretches.back();
      if (node >= 0 && (last.empty() || last.back() != node)) last.push_back(node);
      if (node < 0 && !last.empty()) stretches.emplace_back();
    }
    std::erase_if(stretches, [](const std::vector<int>& nodes) { return nodes.size() < 2; });
    return stretches;
  }

  void add_lines(const Element& way, std::vector<Line>& lines) const {
    for (const std::vector<int>& nodes : stretches_of(way)) {
      Line& line = lines.emplace_back();
      for (const int node : nodes) line.push_back(region_.points[node]);
    }
  }

  void add_way(const Element& way) {
    if (const std::optional<RoadTags> tags = RoadTags::of(way.tags)) {
      has_roads_ = true;
      for (const std::vector<int>& nodes : stretches_of(way)) {
        region_.roads.push_back({way.id, length(region_.road_nodes), length(nodes), *tags});
        std::ranges::copy(nodes, std::back_inserter(region_.road_nodes));
      }
    }
    if (way.tags["natural"] == "coastline") add_lines(way, region_.coast);
    if (is_among(way.tags["waterway"], "river canal")) add_lines(way, region_.rivers);
    const auto [first, last] = rings_.equal_range(way.id);
    for (auto ring = first; ring != last; ++ring) add_lines(way, shores_[ring->second]);
    if (first != last || !is_water(way.tags)) return;
    std::vector<Line> pieces;
    add_lines(way, pieces);
    add_lake(std::move(pieces), false);
  }

  void add_lake(std::vector<Line> pieces, bool is_island) {
    for (Line& ring : joined(std::move(pieces), Joining::kEitherWay)) {
      if ((signed_area(ring) < 0) != is_island) std::ranges::reverse(ring);
      region_.lakes.push_back(std::move(ring));
    }
  }

  Region region_;
  std::vector<std::pair<Id, Point>> nodes_;
  std::vector<Id> ids_;
  std::vector<std::pair<Id, Obstacle>> obstacles_;
  std::unordered_multimap<Id, Ring> rings_;  ///< By way.
  std::map<Ring, std::vector<Line>> shores_;
  bool has_roads_ = false;
};

}  // namespace

Region Region::read(Extract& extract, const Box& box) { return RegionReader(extract, box).take(); }

std::optional<int> settlement_rank(std::string_view place) {
  constexpr std::array kRanks = {"city", "town borough", "village", "suburb quarter",
                                 "hamlet neighbourhood"};
  for (int rank = 0; rank < length(kRanks); ++rank) {
    if (is_among(place, kRanks.at(rank))) return rank;
  }
  return std::nullopt;
}

}  // namespace waystop::map
