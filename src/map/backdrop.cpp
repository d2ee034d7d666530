#include "map/backdrop.h"

#include <map>

#include "map/lines.h"
#include "support/json_writer.h"
#include "support/numbers.h"

namespace waystop::map {
namespace {

constexpr std::size_t kMostBytes = 700'000;
constexpr int kMostLabels = 1500;

/// Empty for what is not drawn.
std::string_view layer_of(const RoadTags& road) {
  using enum RoadClass;
  if (road.road_class <= kPrimary) return "main";
  if (road.road_class <= kTertiary) return "through";
  if (road.road_class == kUnclassified) return "lanes";
  if (road.road_class <= kLivingStreet) return "streets";
  return road.road_class == kFerry && road.allows.car != Access::kNone ? "ferries" : "";
}

std::map<std::string_view, std::vector<Line>> roads_by_layer(const Region& region,
                                                             const Box& near) {
  std::map<std::string_view, std::vector<Line>> layers;
  for (const Region::Road& road : region.roads) {
    const std::string_view layer = layer_of(road.tags);
    const std::span<const int> nodes = region.nodes_of(road);
    if (layer.empty() || (is_among(layer, "lanes streets") && !near.holds(region.points[nodes[0]])))
      continue;
    Line& line = layers[layer].emplace_back();
    for (const int node : nodes) line.push_back(region.points[node]);
  }
  return layers;
}

Line some_roads(const Region& region) {
  constexpr int kEnough = 200;
  Line points;
  for (int at = 0; at < length(region.roads); at += 1 + length(region.roads) / kEnough) {
    if (region.roads[at].tags.road_class != RoadClass::kFerry)
      points.push_back(region.points[region.nodes_of(region.roads[at]).front()]);
  }
  return points;
}

OrderedJson labels_json(std::vector<Region::Label> labels, const Box& near) {
  constexpr std::size_t kLongestName = 60;
  std::erase_if(labels,
                [](const Region::Label& label) { return label.name.size() > kLongestName; });
  std::ranges::stable_sort(labels, {}, [&](const Region::Label& label) {
    return label.rank + (near.holds(label.at) ? 0 : 2);
  });
  OrderedJson json = OrderedJson::array();
  for (const auto& [name, rank, at] :
       std::span(labels).first(std::min(kMostLabels, length(labels))))
    json.push_back({name, rank, encoded({&at, 1})});
  return json;
}

std::string as_text(const OrderedJson& json) {
  return json.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
}

class BackdropWriter {
 public:
  BackdropWriter(OrderedJson labels, double metres) : metres_(metres) {
    json_["names"] = std::move(labels);
    used_ = as_text(json_).size();
  }

  /// As finely as fits in its `share` of the room that is left, or else not at all.
  void add(std::string_view layer, const std::vector<Line>& lines, double share) {
    for (const double coarseness : {1, 3, 9}) {
      std::string text;
      for (const Line& line : lines) {
        if (Box::around(line).metres_across() > 4 * coarseness * metres_)
          text += (text.empty() ? "" : " ") + encoded(simplified(line, coarseness * metres_));
      }
      const std::size_t bytes = text.size() + std::ranges::count(text, '\\');
      if (static_cast<double>(bytes) > share * static_cast<double>(kMostBytes - used_)) continue;
      json_[std::string(layer)] = std::move(text);
      used_ += bytes;
      return;
    }
  }

  [[nodiscard]] std::string text() const { return as_text(json_); }

 private:
  double metres_;
  OrderedJson json_;
  std::size_t used_;
};

}  // namespace

std::string backdrop_of(const Region& region, const Box& near) {
  constexpr double kFinest = 4;
  constexpr double kDotsAcross = 8000;
  BackdropWriter writer(labels_json(region.labels, near),
                        std::max(kFinest, near.metres_across() / kDotsAcross));
  const std::vector<Line> sea =
      sea_within(region.box.within(region.covered), region.coast, some_roads(region));
  std::vector<Line> lakes;
  std::vector<Line> rivers = joined(region.rivers, Joining::kHeadToTail);
  for (const Line& lake : region.lakes)
    (lake.front() == lake.back() ? lakes : rivers).push_back(lake);
  if (sea.empty()) std::ranges::copy(region.coast, std::back_inserter(rivers));
  writer.add("sea", sea, 0.25);
  writer.add("lakes", lakes, 0.15);
  writer.add("rivers", rivers, 0.15);
  auto roads = roads_by_layer(region, near);
  for (const std::string_view layer : {"main", "through", "ferries", "lanes", "streets"})
    writer.add(layer, joined(std::move(roads[layer]), Joining::kEitherWay), 1);
  return writer.text();
}

}  // namespace waystop::map
