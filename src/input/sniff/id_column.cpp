#include "input/sniff/id_column.h"

#include "input/decode/place_ids.h"
#include "input/sniff/signs.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// How one column would do as the id.
struct IdSurvey {
  void add(const std::string& id, std::optional<LatLon> at) {
    rows += at || spots.contains(id) ? 1 : 0;
    if (!at) return;
    has_blank = has_blank || id.empty();
    if (spot_count > 2 * kMaxPlaces) return;
    Spots& known = spots[id];
    const int before = length(known.all());
    moves =
        moves || (before > 0 && (known.all()[0].lat != at->lat || known.all()[0].lon != at->lon));
    spot_count += known.add(*at) == before ? 1 : 0;
  }

  [[nodiscard]] bool identifies() const { return !has_blank && !moves; }

  int column = kNoColumn;
  std::unordered_map<std::string, Spots> spots;
  long long rows = 0;
  int spot_count = 0;
  bool has_blank = false;
  bool moves = false;  ///< An id has two positions.
};

bool names_an_area(const std::string& header) { return speaks_of(Topic::kArea, header); }

bool names_a_stop(const std::string& header) {
  return (names_an_area(header) || speaks_of(Topic::kStop, header)) &&
         !speaks_of(Topic::kNoName, header);
}

/// The usual names first, then what may name a stop, then the rest.
std::vector<int> id_candidates(const Sniffer& sheet) {
  constexpr int kMostCandidates = 30;
  std::vector<int> others = sheet.recipe().free_columns();
  std::vector<int> columns = sheet.called("id");
  std::ranges::copy(sheet.free([&](int at) { return sheet.name(at) == "feature id"; }),
                    std::back_inserter(columns));
  std::erase_if(columns, [&](int column) { return std::ranges::count(others, column) == 0; });
  std::erase_if(others, [&](int column) { return std::ranges::count(columns, column) > 0; });
  const auto rest = std::stable_partition(
      others.begin(), others.end(), [&](int column) { return names_a_stop(sheet.name(column)); });
  columns.insert(columns.end(), others.begin(), columns.empty() ? others.end() : rest);
  columns.resize(std::min(length(columns), kMostCandidates));
  return columns;
}

std::vector<IdSurvey> survey_ids(const Sniffer& sheet, const std::vector<int>& columns) {
  std::vector<IdSurvey> surveys;
  for (const int column : columns) surveys.push_back({.column = column});
  const Coordinates coordinates(sheet.recipe());
  if (!coordinates.found()) return surveys;
  for_each_row(sheet.recipe(), [&](const Row& row) {
    const std::optional<LatLon> at = row.is_footer() ? std::nullopt : coordinates.read(row);
    for (IdSurvey& survey : surveys) survey.add(row.text(survey.column), at);
  });
  return surveys;
}

/// The first that tells the places apart. In a timetable, that may be by chance, as with a
/// postcode.
const IdSurvey& likeliest_id(const Sniffer& sheet, const std::vector<IdSurvey>& surveys,
                             bool has_times) {
  const auto names_of = [&](const IdSurvey& survey) {
    const std::string& header = sheet.name(survey.column);
    return names_a_stop(header) ? length(survey.spots) * (names_an_area(header) ? 1 : 2) : 0;
  };
  auto best = std::ranges::find_if(surveys, &IdSurvey::identifies);
  const auto most_names = std::ranges::max_element(surveys, {}, names_of);
  if (has_times && names_of(*most_names) > 0 &&
      (best != surveys.begin() || sheet.called("id").empty()))
    best = most_names;
  return best == surveys.end() ? surveys.front() : *best;
}

/// The columns that give a stop its own name, as in "Church, Ash". Either may be kNoColumn.
std::pair<int, int> stop_and_area(const Sniffer& sheet) {
  std::vector<int> names = sheet.free([&](int column) {
    return names_a_stop(sheet.name(column)) && sheet.distinct(column) > 0 &&
           !holds_numbers(sheet, column) && !sheet.mostly(column, is_plainly_clock);
  });
  std::ranges::stable_sort(names, std::greater(),
                           [&](int column) { return sheet.distinct(column); });
  std::vector<int> stops = names;
  prefer(stops, [&](int column) {
    return column == sheet.usual(TableKind::kTimetable, "stop") &&
           !names_an_area(sheet.name(column));
  });
  prefer(stops, [&](int column) {
    return !names_an_area(sheet.name(column)) &&
           4 * sheet.distinct(column) > sheet.distinct(names.front());
  });
  std::erase_if(names, [&](int column) {
    return column == first_of(stops) || !names_an_area(sheet.name(column));
  });
  return {first_of(stops), first_of(names)};
}

/// As "Church" is. With no coordinates, nothing else tells two such places apart.
bool has_a_name_in_two_areas(const Sniffer& sheet, std::pair<int, int> columns) {
  if (columns.second == kNoColumn || Coordinates(sheet.recipe()).found()) return false;
  std::unordered_map<std::string, std::string> areas;
  bool found = false;
  for_each_row(sheet.recipe(), [&](const Row& row) {
    if (length(areas) > kMaxPlaces) return;
    const std::string& area = row.text(columns.second);
    found |= areas.try_emplace(row.text(columns.first), area).first->second != area;
  });
  return found;
}

}  // namespace

void sniff_ids(Sniffer& sheet, bool is_timetable) {
  TableRecipe& recipe = sheet.recipe();
  const auto name_in_full = [&](std::pair<int, int> columns) {
    sheet.settle("id", columns.first,
                 columns.second == kNoColumn ? "" : "with the area, it names each place");
    sheet.settle("area", columns.second);
    recipe.choose("names", "full");
    recipe.choose("repeats", true, "a place may have several rows");
  };
  const std::pair own =
      recipe.is_new && !recipe.has("id") ? stop_and_area(sheet) : std::pair(kNoColumn, kNoColumn);
  if (is_timetable && own.first != kNoColumn) name_in_full(own);
  if (recipe.has("id") && recipe.has("repeats") && (recipe.has("names") || !recipe.flag("repeats")))
    return void(sheet.pick("id"));
  const int usual = sheet.usual("id");
  const bool is_sure =
      recipe.has("id") || (usual != kNoColumn && plain_header(sheet.name(usual)).ends_with("id"));
  const std::vector<int> candidates = is_sure ? std::vector{usual} : id_candidates(sheet);
  if (first_of(candidates) == kNoColumn)
    refuse(recipe.fault("no-column", "id", R"("its header")"),
           "no column names the places; add one called id, or");
  const std::vector<IdSurvey> surveys = survey_ids(sheet, candidates);
  const bool has_times =
      std::ranges::any_of(recipe.header, std::bind_front(speaks_of, Topic::kTimetable));
  const IdSurvey& chosen = likeliest_id(sheet, surveys, has_times);
  const bool needs_area =
      !chosen.identifies() || (chosen.column == own.first && has_a_name_in_two_areas(sheet, own));
  if (!is_sure && needs_area && own.second != kNoColumn) return name_in_full(own);
  chosen.column == usual ? sheet.pick("id")
                         : sheet.settle("id", chosen.column, "told from its cells: is it right?");
  const int names = length(chosen.spots);
  // Where most names have many positions, the rows are visits at addresses, and not stops.
  const bool repeats = has_times ? chosen.rows > names && chosen.spot_count <= 2 * names + 10
                                 : chosen.rows > 3L * names && !chosen.moves;
  recipe.choose("repeats", repeats || is_timetable, "whether a place may have several rows");
  if (!recipe.flag("repeats")) return;
  sheet.settle("area",
               first_of(sheet.free([&](int column) { return names_an_area(sheet.name(column)); })));
  recipe.choose("names", recipe.is_new ? "short" : "numbered");
}

}  // namespace waystop
