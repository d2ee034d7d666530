#include "input/init/guess_place.h"

#include "input/init/guess_time.h"
#include "input/log/log_columns.h"
#include "input/log/part_name.h"
#include "input/project/places.h"
#include "input/table/number_format.h"
#include "support/numbers.h"

namespace waystop {
namespace {

bool holds_numbers(const Preview& sheet, int column) {
  return sheet.mostly(column,
                      [](const std::string& text) { return parse_small_number(text).has_value(); });
}

bool has_place_name(const Preview& log, int column) {
  return std::ranges::count(log.header.candidates(place_column()), column) > 0;
}

/// How many rows have each text, for a column that might name places.
struct Names {
  int column;
  double trust;
  std::map<std::string, int> rows;
};

std::vector<Names> names_in(const Preview& log) {
  std::vector<Names> all;
  for (const int column : log.columns([&](int at) { return at != log.usual(count_column()); })) {
    // Small numbers match the numbers of places by chance.
    const bool numbers = !has_place_name(log, column) && holds_numbers(log, column);
    if (numbers && rank_as_count(log.name(column))) continue;
    Names& names = all.emplace_back(Names{column, numbers ? 0.6 : 1});
    for (const std::string& text : log.values(column)) {
      if (!sums_up(text)) ++names.rows[text];
    }
  }
  return all;
}

PlaceLink best_link(const Preview& log, std::span<const Names> columns, PlaceMatcher places) {
  const auto is_place = [&](const std::string& text) { return places.find(text).has_value(); };
  const bool named_after_one = !place_in_name(name_of_part(log.file), places).empty();
  PlaceLink best{.fit = named_after_one ? 0.65 : 0};
  std::pair<bool, int> best_signs;
  for (const auto& [column, trust, rows] : columns) {
    double all = 0;
    double matched = 0;
    for (const auto& [text, count] : rows) {
      all += count;
      if (is_place(text)) matched += count;
    }
    if (matched == 0 || 2 * matched < all) continue;
    const double fit = trust * std::round(10 * matched / all) / 10;
    const std::pair signs(column == log.usual(place_column()), length(rows));
    if (std::pair(fit, signs) <= std::pair(best.fit, best_signs)) continue;
    best = {.place = column, .fit = fit};
    best_signs = signs;
  }
  const bool wide = std::ranges::count_if(log.header.cells(), is_place) > 1;
  return wide && best.fit < 0.8 ? PlaceLink{.in_header = true, .fit = 0.8} : best;
}

/// As a reader would find them. None if it fails.
std::vector<Customer> customers_in(const Preview& places) {
  Input input;
  try {
    read_places(places.file, nullptr, true, input);
  } catch (const InputError&) {
    return {};
  }
  return input.problem.customers;
}

}  // namespace

PlaceLink link_places(const Preview& log, const Preview& places) {
  constexpr int kMostColumns = 100;
  std::vector<Names> columns = names_in(log);
  if (length(columns) > kMostColumns) columns.resize(kMostColumns);
  PlaceLink best = best_link(log, columns, PlaceMatcher(customers_in(places)));
  const std::vector<int> coordinates = places.coordinate_columns();
  std::vector<int> ids = places.columns([&](int column) {
    return column < kMostColumns && std::ranges::count(coordinates, column) == 0;
  });
  std::ranges::stable_sort(ids, std::greater(),
                           [&](int column) { return places.distinct(column); });
  for (const int id : ids) {
    // A county or a route is shared by too many places to be their name.
    if (best.fit == 1 || 4 * places.distinct(id) < places.distinct(coordinates.front())) break;
    const std::vector<std::string> texts = places.values(id);
    std::vector<Place> named;
    for (const std::string& text : std::set(texts.begin(), texts.end())) named.push_back({text});
    const PlaceLink link = best_link(log, columns, PlaceMatcher(named));
    if (link.fit <= best.fit) continue;
    best = link;
    best.id = id;
  }
  return best;
}

int column_naming_points(const Preview& log) {
  const std::vector<int> coordinates = log.coordinate_columns();
  std::vector<int> found = log.columns([&](int column) {
    if (std::ranges::count(coordinates, column) > 0 || log.mostly(column, looks_like_date))
      return false;
    if (holds_numbers(log, column) && !has_place_name(log, column)) return false;
    std::map<std::string, std::string> point_of;
    std::set<std::string> points;
    for (int row = 0; row < length(log.rows); ++row) {
      const std::string point =
          log.cell(row, coordinates.front()) + log.cell(row, coordinates.back());
      if (point.empty() || log.cell(row, column).empty()) continue;
      if (point_of.try_emplace(log.cell(row, column), point).first->second != point) return false;
      points.insert(point);
    }
    return points.size() > 1 && 2 * point_of.size() <= log.values(column).size();
  });
  prefer(found, [&](int column) { return column == log.usual(place_column()); });
  return found.empty() ? kNoColumn : found.front();
}

}  // namespace waystop
