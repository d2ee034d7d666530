// OpenStreetMap has only the coast, with land on its left. Where that leaves the box, the land's
// outline follows the box's border anticlockwise, until the coast comes in again. An extract
// that was cut along a county's border has a coast that ends within the box. It is carried straight
// on to the nearest side.
#include <map>

#include "map/backdrop.h"
#include "map/lines.h"
#include "support/numbers.h"

namespace waystop::map {
namespace {

/// A position on the border runs from 0 to 4, anticlockwise from the south-west corner.
class Border {
 public:
  explicit Border(const Box& box)
      : corners_{
            box.low, {box.low.north, box.high.east}, box.high, {box.high.north, box.low.east}} {}

  [[nodiscard]] Point at(double position) const {
    const int side = static_cast<int>(position);
    return between(corners_.at(side % 4), corners_.at((side + 1) % 4), position - side);
  }

  [[nodiscard]] double position_nearest_to(Point point) const {
    const Plane plane(point);
    std::pair<double, double> best = {0, kInfinity};
    for (int side = 0; side < 4; ++side) {
      const Approach approach(plane(at(side)), plane(at(side + 1)));
      if (approach.metres < best.second) best = {side + approach.share, approach.metres};
    }
    return best.first;
  }

  void walk(double from, double to, Line& line) const {
    if (to < from) to += 4;
    line.push_back(at(from));
    for (int corner = static_cast<int>(from) + 1; corner < to; ++corner) line.push_back(at(corner));
    line.push_back(at(to));
  }

 private:
  std::array<Point, 4> corners_;
};

std::vector<Line> stretches_within(const Box& box, const std::vector<Line>& lines) {
  std::vector<Line> stretches;
  for (const Line& line : lines) {
    bool was_within = false;
    for (const Point point : line) {
      if (box.holds(point) && !was_within) stretches.emplace_back();
      was_within = box.holds(point);
      if (was_within) stretches.back().push_back(point);
    }
  }
  std::erase_if(stretches, [](const Line& line) { return line.size() < 2; });
  return stretches;
}

bool is_inside(Point at, const std::vector<Line>& rings) {
  bool inside = false;
  for (const Line& ring : rings) {
    for (Point from = ring.back(); const Point to : ring) {
      if ((from.north > at.north) != (to.north > at.north) &&
          at.east <
              between(from, to, (1.0 * at.north - from.north) / (1.0 * to.north - from.north)).east)
        inside = !inside;
      from = to;
    }
  }
  return inside;
}

std::vector<Line> shores_within(const Box& box, const std::vector<Line>& coast) {
  constexpr double kShareIfAScrap = 0.03;
  const Border border(box);
  std::vector<Line> rings;
  std::multimap<double, Line> by_entry;
  for (Line& line : joined(stretches_within(box, coast), Joining::kHeadToTail)) {
    if (line.front() == line.back()) {
      rings.push_back(std::move(line));
    } else if (Box::around(line).metres_across() > kShareIfAScrap * box.metres_across()) {
      by_entry.emplace(border.position_nearest_to(line.front()), std::move(line));
    }
  }
  // Around islands, the sea goes on as far as anyone will look.
  const Border horizon(by_entry.empty() ? box.grown(4 * box.metres_across()) : box);
  while (!by_entry.empty()) {
    const auto first = by_entry.begin();
    Line& ring = rings.emplace_back(first->second);
    for (bool is_open = true; is_open;) {
      const double exit = border.position_nearest_to(ring.back());
      const auto after = by_entry.lower_bound(exit);
      const auto next = after == by_entry.end() ? first : after;
      border.walk(exit, next->first, ring);
      is_open = next != first;
      if (is_open) ring.insert(ring.end(), next->second.begin(), next->second.end());
      by_entry.erase(next);
    }
  }
  if (!rings.empty()) horizon.walk(0, 4, rings.emplace_back());
  return rings;
}

}  // namespace

std::vector<Line> sea_within(const Box& box, const std::vector<Line>& coast,
                             std::span<const Point> on_land) {
  constexpr double kShareOnBridges = 0.03;
  std::vector<Line> rings = shores_within(box, coast);
  const auto flooded =
      std::ranges::count_if(on_land, [&](Point at) { return is_inside(at, rings); });
  return static_cast<double>(flooded) > kShareOnBridges * length(on_land) ? std::vector<Line>()
                                                                          : rings;
}

}  // namespace waystop::map
