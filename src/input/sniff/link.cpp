#include "input/sniff/link.h"

#include <set>

#include "input/cells/labels.h"
#include "input/sniff/position.h"
#include "input/sniff/signs.h"
#include "support/numbers.h"

namespace waystop {
namespace {

bool has_place_name(const Sniffer& sheet, int column) {
  return !columns_called({&sheet.name(column), 1}, TableKind::kLog, "place").empty();
}

/// The share of rows that match, to a tenth, and the places that they name. Nothing under a half.
std::pair<double, int> match_rows(const Sniffer& sheet, PlaceMatcher& places, int name, int area) {
  double rows = 0;
  double matched = 0;
  std::set<int> found;
  for (int row = 0; row < length(sheet.rows()); ++row) {
    const std::string& cell = sheet.cell(row, name);
    const std::optional<int> place =
        cell.empty() ? std::nullopt : places.find(cell, sheet.cell(row, area));
    rows += place || !(cell.empty() || sums_up(cell)) ? 1 : 0;
    matched += place ? 1 : 0;
    if (place) found.insert(*place);
  }
  return {matched == 0 || 2 * matched < rows ? 0 : std::round(10 * matched / rows) / 10,
          length(found)};
}

}  // namespace

PlaceLink best_link(const Sniffer& sheet, PlaceMatcher places, int usual) {
  constexpr std::size_t kMostColumns = 30;
  // Small numbers match the numbers of places by chance.
  constexpr double kTrustInNumbers = 0.6;
  const auto is_numbers = [&](int column) {
    return !has_place_name(sheet, column) && holds_numbers(sheet, column);
  };
  std::vector<int> names = sheet.free([&](int column) {
    return column != sheet.usual(TableKind::kLog, "count") &&
           !(rank_as_count(sheet.name(column)) && is_numbers(column));
  });
  if (names.size() > kMostColumns)
    std::stable_partition(names.begin(), names.end(), std::not_fn(is_numbers));
  names.resize(std::min(names.size(), kMostColumns));
  std::vector<int> areas = {kNoColumn};
  std::ranges::copy_if(names, std::back_inserter(areas),
                       [&](int column) { return speaks_of(Topic::kArea, sheet.name(column)); });
  PlaceLink best;
  std::tuple<double, int, bool> best_signs;
  for (const int area : areas) {
    for (const int name : names) {
      const auto [share, found] =
          name == area ? std::pair(0.0, 0) : match_rows(sheet, places, name, area);
      const std::tuple signs(share * (share > 0 && is_numbers(name) ? kTrustInNumbers : 1), found,
                             name == usual);
      if (share == 0 || signs <= best_signs) continue;
      best = {name, area, std::get<0>(signs)};
      best_signs = signs;
    }
  }
  return best;
}

int column_naming_points(const Sniffer& log) {
  const std::vector<int> coordinates = columns_of_position(log);
  std::vector<int> found = log.free([&](int column) {
    if (std::ranges::count(coordinates, column) > 0 || log.mostly(column, looks_like_date))
      return false;
    if (holds_numbers(log, column) && !has_place_name(log, column)) return false;
    std::map<std::string, std::string> point_of;
    std::set<std::string> points;
    for (int row = 0; row < length(log.rows()); ++row) {
      const std::string point =
          log.cell(row, coordinates.front()) + log.cell(row, coordinates.back());
      if (point.empty() || log.cell(row, column).empty()) continue;
      if (point_of.try_emplace(log.cell(row, column), point).first->second != point) return false;
      points.insert(point);
    }
    return points.size() > 1 && 2 * point_of.size() <= log.values(column).size();
  });
  prefer(found, [&](int column) { return column == log.usual(TableKind::kLog, "place"); });
  return found.empty() ? kNoColumn : found.front();
}

}  // namespace waystop
