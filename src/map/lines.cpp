#include "map/lines.h"

#include <map>

#include "support/numbers.h"

namespace waystop::map {
namespace {

// Of the polyline format.
constexpr double kUnitsInAStep = 100;
constexpr unsigned kGoesOn = 32;
constexpr unsigned kFirstLetter = 63;

}  // namespace

std::vector<Line> joined(std::vector<Line> lines, Joining joining) {
  std::multimap<Point, int> ends;
  for (int at = 0; at < length(lines); ++at) {
    ends.emplace(lines[at].front(), at);
    ends.emplace(lines[at].back(), at);
  }
  // A line that has been taken is empty. The chain may be running backwards.
  const auto extend = [&](Line& chain, bool is_backwards) {
    const auto [first, last] = ends.equal_range(chain.back());
    for (auto end = first; end != last && chain.front() != chain.back(); ++end) {
      Line& next = lines[end->second];
      const bool must_turn = !next.empty() && next.front() != chain.back();
      if (next.empty() || (joining == Joining::kHeadToTail && must_turn != is_backwards)) continue;
      if (must_turn) std::ranges::reverse(next);
      chain.insert(chain.end(), next.begin() + 1, next.end());
      next.clear();
      return true;
    }
    return false;
  };
  std::vector<Line> chains;
  for (Line& line : lines) {
    if (line.empty()) continue;
    Line& chain = chains.emplace_back(std::exchange(line, {}));
    for (const bool is_backwards : {false, true}) {
      while (extend(chain, is_backwards)) {
      }
      std::ranges::reverse(chain);
    }
  }
  return chains;
}

Line simplified(std::span<const Point> line, double metres) {
  if (line.empty()) return {};
  const Plane plane(line.front());
  Line kept = {line.front()};
  std::vector<int> ends = {length(line) - 1};
  for (int from = 0; !ends.empty();) {
    const Offset start = plane(line[from]);
    const Offset end = plane(line[ends.back()]);
    std::pair<double, int> farthest = {metres, -1};
    for (int at = from + 1; at < ends.back(); ++at) {
      const auto [x, y] = plane(line[at]);
      const double off = Approach({start.x - x, start.y - y}, {end.x - x, end.y - y}).metres;
      if (off > farthest.first) farthest = {off, at};
    }
    if (farthest.second >= 0) {
      ends.push_back(farthest.second);
    } else {
      kept.push_back(line[from = ends.back()]);
      ends.pop_back();
    }
  }
  return kept;
}

double length_of(std::span<const Point> line) {
  double metres = 0;
  for (int at = 1; at < length(line); ++at) metres += metres_between(line[at - 1], line[at]);
  return metres;
}

double signed_area(std::span<const Point> ring) {
  const Plane plane(ring.front());
  double twice = 0;
  for (int at = 1; at < length(ring); ++at) {
    const Offset from = plane(ring[at - 1]);
    const Offset to = plane(ring[at]);
    twice += from.x * to.y - to.x * from.y;
  }
  return twice / 2;
}

std::string encoded(std::span<const Point> line) {
  std::string text;
  const auto add = [&](std::int32_t units, long& before) {
    const long now = std::lround(units / kUnitsInAStep);
    const long step = now - std::exchange(before, now);
    auto rest = static_cast<unsigned long>(step < 0 ? -2 * step - 1 : 2 * step);
    for (; rest >= kGoesOn; rest /= kGoesOn)
      text += static_cast<char>(kFirstLetter + kGoesOn + rest % kGoesOn);
    text += static_cast<char>(kFirstLetter + rest);
  };
  long north = 0;
  long east = 0;
  for (const Point point : line) {
    add(point.north, north);
    add(point.east, east);
  }
  return text;
}

Line decoded(std::string_view text) {
  const auto next = [&] {
    long value = 0;
    for (long scale = 1; !text.empty(); scale *= kGoesOn) {
      const unsigned digit = static_cast<unsigned char>(text.front()) - kFirstLetter;
      text.remove_prefix(1);
      value += digit % kGoesOn * scale;
      if (digit < kGoesOn) break;
    }
    const long step = value % 2 == 0 ? value / 2 : -(value + 1) / 2;
    return static_cast<double>(step) * kUnitsInAStep;
  };
  Line line;
  for (Point at; !text.empty(); line.push_back(at))
    at = {static_cast<std::int32_t>(at.north + next()),
          static_cast<std::int32_t>(at.east + next())};
  return line;
}

}  // namespace waystop::map
