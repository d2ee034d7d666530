#include "input/cells/points.h"

#include <algorithm>
#include <cmath>

#include "input/cells/numbers.h"
#include "model/centroid.h"
#include "model/projection.h"

namespace waystop {
namespace {

bool holds_any(std::string_view text, std::string_view letters) {
  return text.find_first_of(letters) != std::string_view::npos;
}

std::optional<WrittenPoint> point_from(std::string_view one, std::string_view other) {
  const std::optional<double> first = parse_degrees(trimmed(one));
  const std::optional<double> second = first ? parse_degrees(trimmed(other)) : std::nullopt;
  if (!first || !second) return std::nullopt;
  WrittenPoint point{*first, *second};
  if (holds_any(one, "NS") && holds_any(other, "EW")) point.east_first = false;
  if (holds_any(one, "EW") && holds_any(other, "NS")) point.east_first = true;
  return point.east_first || !(holds_any(one, "NSW") || holds_any(other, "NSW"))
             ? std::optional(point)
             : std::nullopt;
}

/// Commas and spaces may also stand inside a coordinate, so just one cut must give two.
std::optional<WrittenPoint> parse_pair(std::string_view text) {
  constexpr std::size_t kLongestPair = 80;
  if (text.size() > kLongestPair) return std::nullopt;
  for (const std::string_view divider : {";", "/", ", ", ",", " "}) {
    std::optional<WrittenPoint> found;
    for (std::size_t at = 0; (at = text.find(divider, at + 1)) != std::string_view::npos;) {
      const auto point = point_from(text.substr(0, at), text.substr(at + divider.size()));
      if (!point) continue;
      if (found && (found->first != point->first || found->second != point->second)) return {};
      found = point;
    }
    if (found) return found;
  }
  return std::nullopt;
}

/// Without a height or a zoom.
std::string_view first_two(std::string_view text, char divider) {
  const std::size_t second = text.find_first_not_of(divider, text.find(divider));
  return text.substr(0, text.find(divider, second));
}

std::optional<WrittenPoint> ordered(std::string_view pair, bool east_first) {
  std::optional<WrittenPoint> point = parse_pair(pair);
  if (point) point->east_first = east_first;
  return point;
}

std::optional<WrittenPoint> parse_link(std::string_view text) {
  for (const std::string_view mark : {"geo:", "q=", "query=", "ll=", "/@"}) {
    const std::size_t at = text.find(mark);
    if (at == std::string_view::npos) continue;
    const std::string_view rest = text.substr(at + mark.size());
    const std::string_view numbers = rest.substr(0, rest.find_first_not_of("0123456789.,-"));
    if (const auto point = ordered(first_two(numbers, ','), false)) return point;
  }
  return std::nullopt;
}

/// "SRID=27700;".
std::optional<int> srid_of(std::string_view text) {
  if (lower_case(text.substr(0, 5)) != "srid=") return std::nullopt;
  return epsg_code(text.substr(5, text.find(';') - 5));
}

/// WKT's POLYGON or MULTIPOLYGON. A ring that follows a comma is a hole.
std::optional<WrittenPoint> parse_area(std::string_view text) {
  Centroid centroid;
  for (std::size_t open = 0; (open = text.find('(', open + 1)) != std::string_view::npos;) {
    const std::size_t close = text.find_first_of("()", open + 1);
    if (close == std::string_view::npos) return std::nullopt;
    if (text[close] == '(') continue;
    std::vector<LatLon> ring;
    for (std::size_t at = open + 1, end = 0; at < close; at = end + 1) {
      end = std::min(text.find(',', at), close);
      const auto corner = parse_pair(first_two(trimmed(text.substr(at, end - at)), ' '));
      if (!corner) return std::nullopt;
      ring.push_back({corner->second, corner->first});
    }
    centroid.add(ring, trimmed(text.substr(0, open)).ends_with(','));
  }
  const std::optional<LatLon> at = centroid.position();
  return at ? std::optional(WrittenPoint{at->lon, at->lat, true, srid_of(text)}) : std::nullopt;
}

/// "TL 492 622" is a square of the British grid, and stands for its middle.
std::optional<WrittenPoint> parse_grid_reference(std::string_view text) {
  constexpr std::string_view kSquares = "ABCDEFGHJKLMNOPQRSTUVWXYZ";
  if (text.size() < 8 || text.size() > 14 || !holds_any(text.substr(0, 1), "HNOST"))
    return std::nullopt;
  std::string digits(text.substr(2));
  std::erase(digits, ' ');
  const std::size_t half = digits.size() / 2;
  if (kSquares.find(text[1]) == std::string_view::npos || digits.size() % 2 != 0 || half < 3 ||
      half > 5 || !std::ranges::all_of(digits, is_digit)) {
    return std::nullopt;
  }
  const int large = static_cast<int>(kSquares.find(text[0]));
  const int small = static_cast<int>(kSquares.find(text[1]));
  const int squares_east = 5 * (large % 5 - 2) + small % 5;
  const int squares_north = 19 - 5 * (large / 5) - small / 5;
  const double step = std::pow(10, 5 - half);
  return WrittenPoint{1e5 * squares_east + step * (std::stoi(digits.substr(0, half)) + 0.5),
                      1e5 * squares_north + step * (std::stoi(digits.substr(half)) + 0.5), true,
                      kBritishGrid};
}

}  // namespace

std::optional<WrittenPoint> parse_point(std::string_view text) {
  if (text.starts_with("http") || text.starts_with("geo:")) return parse_link(text);
  if (const auto square = parse_grid_reference(text)) return square;
  const std::string shape = lower_case(trimmed(text.substr(0, text.find('('))));
  if (shape.ends_with("polygon") || shape.ends_with("polygon z")) return parse_area(text);
  const std::size_t open = text.find_last_of("([");
  if (open == std::string_view::npos) return parse_pair(text);
  const std::size_t close = text.find_first_of(")]", open);
  if (close == std::string_view::npos) return std::nullopt;
  const std::string_view inside = trimmed(text.substr(open + 1, close - open - 1));
  const std::string before = lower_case(text.substr(0, open));
  if (before.starts_with('{')) {
    return std::ranges::count(before, '[') == 0 ? ordered(first_two(inside, ','), true)
                                                : std::nullopt;
  }
  // A street may be called Point, but WKT has no comma between a point's coordinates.
  if (holds_any(inside, ",;") || before.find("point") == std::string::npos) {
    return before.starts_with("point") && before.size() <= 6 ? ordered(inside, true)
                                                             : parse_pair(inside);
  }
  if (holds_any(before, ",")) return std::nullopt;
  std::optional<WrittenPoint> point = ordered(first_two(inside, ' '), true);
  if (point) point->epsg = srid_of(text);
  return point;
}

bool is_plainly_point(std::string_view text) {
  const std::optional<WrittenPoint> point = parse_point(text);
  if (!point) return false;
  // "ST123456" may be any code.
  if (point->epsg && text.size() <= 14 && !holds_any(text, " ")) return false;
  const auto marks = std::ranges::count(text, '.');
  const bool bracketed = text.starts_with('(') || text.starts_with('[');
  // Two times of day, as in "10.30, 14.15", have two decimals at most.
  const auto is_fine = [](double value) {
    return std::abs(value * 100 - std::round(value * 100)) > 1e-6 || value < 0 || value > 24;
  };
  return point->east_first || bracketed ||
         ((marks > 0 || std::ranges::count(text, ',') > 1) &&
          (point->first != std::floor(point->first) ||
           point->second != std::floor(point->second)) &&
          (is_fine(point->first) || is_fine(point->second)));
}

}  // namespace waystop
