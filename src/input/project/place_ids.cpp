#include "input/project/place_ids.h"

#include <algorithm>

#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Timetables place one stop a little differently from row to row.
constexpr double kSameSpotKm = 0.25;
constexpr int kMostIdCandidates = 30;

bool mentions(std::string_view name, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(
      words, [&](std::string_view word) { return name.find(word) != std::string_view::npos; });
}

bool names_an_area(std::string_view name) {
  return mentions(name, {"community", "village", "town", "city", "parish", "locality", "area",
                         "district", "settlement", "location", "place"});
}

bool names_a_stop(std::string_view name) {
  return (names_an_area(name) || mentions(name, {"stop", "site", "station", "venue", "name"})) &&
         !mentions(name, {"time", "duration", "route", "day"});
}

bool is_timetable(const Header& header) {
  return std::ranges::any_of(header.cells(), [](const std::string& cell) {
    const std::string name = plain_header(cell);
    return mentions(name, {"arriv", "depart", "route", "week", "time"}) ||
           name.starts_with("day") || name.starts_with("date") || name.ends_with("date");
  });
}

/// The usual names first, then what may name a stop, then the rest.
std::vector<int> id_candidates(const Table& table) {
  const Header& header = table.header();
  std::vector<int> others = table.unused();
  std::vector<int> columns = header.candidates(id_column());
  std::ranges::copy(header.candidates({"feature id"}), std::back_inserter(columns));
  const auto holds_points = [&](int column) { return std::ranges::count(others, column) == 0; };
  std::erase_if(columns, holds_points);
  std::erase_if(others, [&](int column) { return std::ranges::count(columns, column) > 0; });
  const auto rest = std::stable_partition(others.begin(), others.end(), [&](int column) {
    return names_a_stop(plain_header(header.cells()[column]));
  });
  columns.insert(columns.end(), others.begin(), columns.empty() ? others.end() : rest);
  columns.resize(std::min(length(columns), kMostIdCandidates));
  return columns;
}

/// Adds `at` unless a spot is near it. Returns that spot's number.
int spot_among(std::vector<LatLon>& spots, LatLon at) {
  const auto near = std::ranges::find_if(spots, [&](LatLon spot) {
    return (spot.lat == at.lat && spot.lon == at.lon) || km_between(spot, at) <= kSameSpotKm;
  });
  const int number = static_cast<int>(near - spots.begin());
  if (near == spots.end()) spots.push_back(at);
  return number;
}

}  // namespace

Column id_column() {
  return {"id",
          {"placeid",  "siteid",     "locationid", "stationid", "code",     "place", "site",
           "location", "station",    "name",       "placename", "sitename", "zip",   "zipcode",
           "postcode", "postalcode", "town",       "community", "stopid",   "stop",  "stopname"}};
}

void PlaceIds::Survey::add(const std::string& id, std::optional<LatLon> position) {
  rows += position || spots.contains(id) ? 1 : 0;
  if (!position) return;
  const LatLon at = *position;
  has_blank = has_blank || id.empty();
  if (spot_count > 2 * kMaxPlaces) return;
  std::vector<LatLon>& known = spots[id];
  moves = moves || (!known.empty() && (known[0].lat != at.lat || known[0].lon != at.lon));
  spot_count -= length(known);
  spot_among(known, at);
  spot_count += length(known);
}

PlaceIds::PlaceIds(Table& table, const Coordinates& coordinates) : table_(table) {
  const Header& header = table.header();
  const std::vector<int> usual = header.candidates(id_column());
  const bool is_given =
      header.is_named(id_column()) || (!usual.empty() && header_of(usual[0]).ends_with("id"));
  std::vector<Survey> surveys;
  for (const int column : is_given ? std::vector{table.use(id_column())} : id_candidates(table)) {
    surveys.push_back({.column = column});
  }
  if (surveys.empty() || surveys[0].column == kNoColumn) {
    refuse("{}: no column names the places; add one called id", table.title());
  }
  if (coordinates.found()) {
    table.for_each_row([&](const Row& row) {
      const std::optional<LatLon> at = row.is_footer() ? std::nullopt : coordinates.read(row);
      for (Survey& survey : surveys) survey.add(row.text(survey.column), at);
    });
  }
  choose(std::move(surveys), is_given);
  is_guess_ = usual.empty() || column() != usual[0];
  if (!is_guess_ && !is_given) table.use(id_column());
  table.use(column());
}

void PlaceIds::choose(std::vector<Survey> surveys, bool is_given) {
  const bool timetable = is_timetable(table_.header());
  const auto names_of = [&](const Survey& survey) {
    const std::string name = header_of(survey.column);
    return names_a_stop(name) ? length(survey.spots) * (names_an_area(name) ? 1 : 2) : 0;
  };
  auto best = std::ranges::find_if(surveys, &Survey::identifies);
  if (const auto most_names = std::ranges::max_element(surveys, {}, names_of);
      timetable && !is_given && names_of(*most_names) > 0 &&
      (best != surveys.begin() || !table_.header().has(id_column()))) {
    best = most_names;
  }
  chosen_ = std::move(best == surveys.end() ? surveys.front() : *best);
  const int names = length(chosen_.spots);
  // Where most names have many positions, the rows are visits at addresses, and not stops.
  repeats_ = timetable ? chosen_.rows > names && chosen_.spot_count <= 2 * names + 10
                       : chosen_.rows > 3L * names && !chosen_.moves;
  for (const int column : table_.unused()) {
    if (qualifier_ == kNoColumn && column != chosen_.column && names_an_area(header_of(column))) {
      qualifier_ = column;
    }
  }
}

std::string PlaceIds::header_of(int column) const {
  return plain_header(table_.header().cells()[column]);
}

bool PlaceIds::is_same_spot(const Place& one, const Place& other) {
  if (!one.lat || !other.lat) return !one.lat && !other.lat;
  return km_between(LatLon::of(one), LatLon::of(other)) <= kSameSpotKm;
}

std::string PlaceIds::of(const Row& row, std::optional<LatLon> at) {
  std::string id = row.text(column());
  const std::string& area = row.text(qualifier_);
  if (id.empty() && !(repeats_ && at && !area.empty())) {
    row.expected(column(), "a name or code for the place");
  }
  const auto known = chosen_.spots.find(id);
  const bool is_shared = known != chosen_.spots.end() && known->second.size() > 1;
  if (!repeats_ || !at || !(is_shared || id.empty())) return id;
  if (!area.empty() && area != id) id += (id.empty() ? "" : ", ") + area;
  if (const int spot = spot_among(qualified_[id], *at); spot > 0) {
    id += fmt::format(" ({})", spot + 1);
  }
  if (id != row.text(column())) renamed_.insert(quote(id));
  return id;
}

bool PlaceIds::can_leave_out(const Row& row, bool needs_coordinates) {
  const std::string& id = row.text(column());
  if (chosen_.spots.contains(id)) return repeats_;
  if (!repeats_ || !needs_coordinates) return false;
  if (length(unplaced_) < kMaxPlaces) unplaced_.insert(quote(id));
  return true;
}

void PlaceIds::explain(Remarks& remarks) const {
  const auto listed = [](const std::set<std::string>& ids) {
    return first_few(std::vector(ids.begin(), ids.end()));
  };
  if (is_guess_) {
    remarks.note("took {} as id; for another column, {}.", quote(table_.header().cells()[column()]),
                 table_.file().how_to_set("id"));
  }
  if (!renamed_.empty()) {
    remarks.warn("some names stand for several places, so a log must use these ids: {}",
                 listed(renamed_));
  }
  if (!unplaced_.empty()) {
    remarks.warn("left out places that have no coordinates in any row: {}", listed(unplaced_));
  }
}

}  // namespace waystop
