#include "input/sniff/folder.h"

#include <deque>
#include <set>

#include "input/decode/part_name.h"
#include "input/decode/places.h"
#include "input/formats/text_reader.h"
#include "input/sniff/kind.h"
#include "input/sniff/link.h"
#include "input/sniff/place_columns.h"
#include "input/sniff/position.h"
#include "input/sniff/signs.h"
#include "input/sniff/time_columns.h"
#include "map/extract.h"
#include "support/numbers.h"

namespace waystop {
namespace {

namespace fs = std::filesystem;

struct FoundTable {
  explicit FoundTable(TableRecipe found) : recipe(std::move(found)) {}
  FoundTable(const FoundTable&) = delete;
  FoundTable& operator=(const FoundTable&) = delete;
  ~FoundTable() = default;

  [[nodiscard]] bool has(const std::string& key) const {
    return sheet.usual(TableKind::kLog, key) != kNoColumn;
  }

  TableRecipe recipe;
  Sniffer sheet{recipe};
  Verdict verdict = kind_of(sheet);
  bool has_points = !columns_of_position(sheet).empty();
  std::vector<std::string> roles;
};

using Tables = std::vector<FoundTable*>;

bool is_same_file(const std::optional<fs::path>& one, const fs::path& other) {
  std::error_code ignored;
  return one && fs::equivalent(*one, other, ignored);
}

/// Whether two tables could be parts of one log: one has all the other's columns, and no more
/// counts.
bool look_alike(const FoundTable& one, const FoundTable& other) {
  const auto names = [](const FoundTable& table) {
    std::set<std::string> plain;
    for (const std::string& name : table.recipe.header)
      plain.insert(looks_like_date(name) ? "" : plain_header(name));
    return plain;
  };
  const auto is_dated = [](const FoundTable& table) {
    return names_a_time(table.sheet) && table.has("place");
  };
  if (one.recipe.path != other.recipe.path && is_dated(one) &&
      std::ranges::equal(one.sheet.rows(), other.sheet.rows()))
    return false;
  if (is_dated(one) && is_dated(other) && one.has("count") && other.has("count")) return true;
  return (std::ranges::includes(names(one), names(other)) ||
          std::ranges::includes(names(other), names(one))) &&
         one.has("count") == other.has("count") &&
         has_times_across(one.sheet) == has_times_across(other.sheet);
}

/// How well the rows of `other` refer to the places of a table, as it would be read with `id`.
double fit_of(const FoundTable& other, const FoundTable& places, int id = kNoColumn) {
  TableRecipe trial(TableKind::kPlaces, places.recipe.path);
  trial.sheet = places.recipe.sheet;
  trial.is_new = true;
  if (id != kNoColumn) trial.choose("id", places.sheet.name(id));
  Input input;
  try {
    sniff_places(trial, {.needs_coordinates = places.has_points,
                         .has_log = true,
                         .is_timetable = places.verdict.kind == TableKind::kTimetable});
    decode_places(trial, {.coordinates = places.has_points}, input);
  } catch (const InputError&) {
    return 0;
  }
  PlaceMatcher matcher(input.problem.customers, trial.text("names") == "full");
  const auto across = std::ranges::count_if(
      other.recipe.header, [&](const std::string& cell) { return matcher.find(cell).has_value(); });
  const double in_names =
      across > 1 ? 0.8 : (place_in_name(other.recipe, matcher).empty() ? 0 : 0.65);
  return std::max(in_names, best_link(other.sheet, matcher, kNoColumn).fit);
}

class FolderSniffer {
 public:
  FolderSniffer(const fs::path& folder, const FileHints& hints) : folder_(folder), hints_(hints) {
    std::error_code error;
    const fs::directory_iterator listing(folder, error);
    if (error) refuse("{}: cannot be read ({}); name a folder", folder.string(), error.message());
    std::set<fs::path> files(listing, {});
    for (const auto& hint :
         {hints.places, hints.demand, hints.timetable, hints.roads, hints.codes}) {
      if (!hint) continue;
      std::erase_if(files, [&](const fs::path& file) { return is_same_file(hint, file); });
      const auto is_known = [&](const FoundTable& table) {
        return is_same_file(hint, table.recipe.path);
      };
      if (std::ranges::none_of(all_, is_known) && !take_replies(*hint)) add_sheets(*hint);
    }
    for (const fs::path& file : files) look_at(file);
    if (hints.map) maps_ = {from_folder(*hints.map)};
  }

  ProjectFiles run() {
    const Tables timetables = choose_one(of_kind(TableKind::kTimetable, hints_.timetable),
                                         "timetable", files_.timetable, TableKind::kTimetable);
    const Tables logs = choose_logs();
    choose_roads();
    choose_map();
    choose_codes();
    choose_places(logs, timetables);
    if (logs.empty() && !hints_.no_log &&
        ((files_.places.empty() && maps_.empty()) || !unreadable_.empty()) && timetables.empty()) {
      files_.names.push_back({"demand", "",
                              "no table here has dates; add a log with a place and a date in each "
                              "row, or a timetable, or run init again with --no-log",
                              true});
    }
    for (const FoundTable& table : all_) report(table);
    std::ranges::move(unreadable_, std::back_inserter(files_.doubts));
    return std::move(files_);
  }

 private:
  [[nodiscard]] std::string from_folder(const fs::path& path) const {
    const auto full = [](const fs::path& any) { return fs::absolute(any).lexically_normal(); };
    return full(path).lexically_proximate(full(folder_)).generic_string();
  }

  /// A road server's reply, or a folder of them.
  bool take_replies(const fs::path& file) {
    std::error_code ignored;
    bool is_reply = fs::exists(file / "pieces.json", ignored);
    if (lower_case(file.extension().string()) == ".json") {
      const std::string text = in_file(file.string(), [&] { return read_text(file, 1e9); });
      is_reply = text.find(R"("durations")") != std::string::npos ||
                 text.find(R"("sources_to_targets")") != std::string::npos;
    }
    if (is_reply && (!hints_.roads || is_same_file(hints_.roads, file)))
      files_.roads = {TableRecipe(TableKind::kRoads, file)};
    return is_reply;
  }

  void add_sheets(const fs::path& file) {
    for (TableRecipe& sheet : sheets_for(TableRecipe(TableKind::kUnknown, file))) {
      if (all_.emplace_back(std::move(sheet)).sheet.rows().empty()) {
        all_.pop_back();
        refuse({.code = "no-rows", .file = file.string()},
               "there are no rows below the header; fill it in, or remove the file");
      }
    }
  }

  void look_at(const fs::path& file) {
    try {
      if (file.filename().string().find_first_of(".~") == 0) return;
      if (map::is_map_name(file)) maps_.push_back(from_folder(file));
      if (!take_replies(file) && is_table_name(file)) add_sheets(file);
    } catch (const InputError& error) {
      Fault fault = error.faults().front();
      fault.file = file.filename().string();
      // Notes and results lie beside tables, and are no log that failed.
      const bool is_text = file.extension() == ".txt" || file.extension() == ".json";
      (is_text && fault.code != "no-header" ? files_.doubts : unreadable_).push_back(fault);
    }
  }

  /// Those that the user named, or else those of that kind which the user did not name as another.
  Tables of_kind(TableKind kind, const std::optional<fs::path>& hint) {
    Tables tables;
    for (FoundTable& table : all_) {
      const fs::path& path = table.recipe.path;
      const bool is_other =
          table.recipe.sheet.empty() &&
          (is_same_file(hints_.demand, path) || is_same_file(hints_.timetable, path) ||
           is_same_file(hints_.roads, path) ||
           (kind != TableKind::kTimetable && is_same_file(hints_.places, path)));
      if (hint ? is_same_file(hint, path) : table.verdict.kind == kind && !is_other)
        tables.push_back(&table);
    }
    prefer(tables, [&](const FoundTable* table) { return table->verdict.kind == kind; });
    return tables;
  }

  [[nodiscard]] std::vector<std::string> files_of(const Tables& tables) const {
    std::vector<std::string> files;
    for (const FoundTable* table : tables) {
      if (std::ranges::count(files, from_folder(table->recipe.path)) == 0)
        files.push_back(from_folder(table->recipe.path));
    }
    return files;
  }

  /// Returns the one, which is the first if it must ask.
  Tables choose_one(const Tables& tables, const std::string& key, std::vector<TableRecipe>& recipes,
                    TableKind kind) {
    if (tables.empty()) return {};
    const std::vector<std::string> files = files_of(tables);
    files_.names.push_back({key, files.front()});
    TableRecipe& recipe = recipes.emplace_back(kind, tables.front()->recipe.path);
    recipe.is_new = true;
    std::vector<nlohmann::json> sheets;
    for (FoundTable* table : tables) {
      sheets.emplace_back(table->recipe.sheet);
      table->roles.push_back(tables.size() > 1 ? "perhaps " + key : key);
    }
    if (files.size() > 1) {
      files_.names.back().remark =
          fmt::format("it could be {}; or run init again with --{} FILE", in_toml(files), key);
      files_.names.back().open = true;
    } else if (sheets.size() > 1) {
      recipe.ask("sheet", sheets, "several sheets could be meant");
    }
    if (!tables.front()->recipe.sheet.empty()) recipe.choose("sheet", sheets.front());
    return {tables.front()};
  }

  Tables choose_logs() {
    Tables logs = hints_.no_log ? Tables() : of_kind(TableKind::kLog, hints_.demand);
    prefer(logs, [](const FoundTable* log) { return !log->has_points; });
    prefer(logs, [](const FoundTable* log) {
      return has_times_across(log->sheet) || !columns_of_dates(log->sheet).empty() ||
             log->has("year");
    });
    prefer(logs, [](const FoundTable* log) {
      return log->recipe.header.size() > 2 || log->has("place");
    });
    prefer(logs, [](const FoundTable* log) { return names_a_time(log->sheet); });
    if (logs.size() < 2 || !std::ranges::all_of(logs, [&](const FoundTable* log) {
          return look_alike(*log, *logs[0]);
        }))
      return choose_one(logs, "demand", files_.log, TableKind::kLog);
    const std::vector<std::string> files = files_of(logs);
    for (const std::string& file : files)
      files_.log.emplace_back(TableKind::kLog, folder_ / file).is_new = true;
    for (FoundTable* log : logs) log->roles.emplace_back("demand");
    files_.names.push_back({"demand",
                            files.size() > 1 ? nlohmann::json(files) : nlohmann::json(files[0]),
                            "one log, in " + counted(length(logs), "part")});
    return logs;
  }

  void choose_roads() {
    for (FoundTable* table :
         files_.roads.empty() ? of_kind(TableKind::kRoads, hints_.roads) : Tables()) {
      table->roles.emplace_back("roads");
      if (std::ranges::count(files_.roads, table->recipe.path, &TableRecipe::path) == 0)
        files_.roads.emplace_back(TableKind::kRoads, table->recipe.path).is_new = true;
    }
    std::vector<std::string> files;
    for (const TableRecipe& recipe : files_.roads) files.push_back(from_folder(recipe.path));
    if (!files.empty())
      files_.names.push_back(
          {"matrix", files.size() > 1 ? nlohmann::json(files) : nlohmann::json(files[0])});
  }

  void choose_map() {
    if (maps_.empty()) return;
    const std::string rivals =
        fmt::format("it could be {}; or run init again with --map FILE", in_toml(maps_));
    files_.names.push_back(
        {"map", maps_.front(), maps_.size() > 1 ? rivals : "", maps_.size() > 1});
    files_.notes.push_back(printable(maps_.front()) + ": taken as the map.");
  }

  [[nodiscard]] bool can_look_up() const { return !maps_.empty() || !files_.codes.empty(); }

  /// A table that has no coordinates, but may well list places or stops.
  [[nodiscard]] static bool is_unplaced(const FoundTable& table) {
    return !table.has_points && (table.verdict.kind == TableKind::kUnknown ||
                                 table.verdict.kind == TableKind::kTimetable);
  }

  /// Postcodes with coordinates are the places themselves, unless another table needs them.
  void choose_codes() {
    const auto has_codes = [](const FoundTable& table) {
      return column_of_postcodes(table.sheet) != kNoColumn;
    };
    const bool are_needed = std::ranges::any_of(
        all_, [&](const FoundTable& table) { return is_unplaced(table) && has_codes(table); });
    Tables tables = of_kind(TableKind::kPlaces, hints_.codes);
    std::erase_if(tables, [&](const FoundTable* table) {
      const int id = table->sheet.usual(TableKind::kPlaces, "id");
      return !hints_.codes && (!are_needed || !has_codes(*table) ||
                               (id != kNoColumn && id != column_of_postcodes(table->sheet)));
    });
    choose_one(tables, "codes", files_.codes, TableKind::kCodes);
  }

  /// The column of the places that the log refers to, where that is not the one that names them.
  void choose_id(const FoundTable& other, const FoundTable& places) {
    constexpr int kMostColumns = 30;
    const std::vector<int> position = columns_of_position(places.sheet);
    const int spots =
        position.empty() ? length(places.sheet.rows()) : places.sheet.distinct(position.front());
    double best = position.empty() && !can_look_up() ? 1 : fit_of(other, places);
    int id = kNoColumn;
    for (int column = 0; best < 1 && column < std::min(kMostColumns, length(places.recipe.header));
         ++column) {
      // A county or a route is shared by too many places to be their name.
      if (std::ranges::count(position, column) > 0 || 4 * places.sheet.distinct(column) < 3 * spots)
        continue;
      if (const double fit = fit_of(other, places, column); fit > best)
        std::tie(best, id) = std::pair(fit, column);
    }
    if (id != kNoColumn)
      files_.places.front().choose(
          "id", places.sheet.name(id),
          "the column that matches " + other.recipe.path.filename().string());
  }

  void choose_places(const Tables& logs, const Tables& timetables) {
    Tables tables = hints_.places ? of_kind(TableKind::kPlaces, hints_.places) : Tables();
    for (FoundTable& table : all_) {
      const bool may_be = table.has_points || (can_look_up() && is_unplaced(table)) ||
                          (!files_.roads.empty() && table.verdict.kind == TableKind::kUnknown);
      const bool is_free = table.roles.empty() || std::ranges::count(timetables, &table) > 0;
      if (!hints_.places && may_be && is_free && table.verdict.kind != TableKind::kSchedule)
        tables.push_back(&table);
    }
    const FoundTable* const other =
        timetables.empty() ? (logs.empty() ? nullptr : logs.front()) : timetables.front();
    prefer(tables, [](const FoundTable* table) { return table->has_points; });
    if (other != nullptr && tables.size() > 1)
      prefer(tables, [&](const FoundTable* table) {
        return table == other || fit_of(*other, *table) >= (timetables.empty() ? 0.5 : 0.9);
      });
    prefer(tables,
           [](const FoundTable* table) { return table->verdict.kind == TableKind::kPlaces; });
    if (!choose_one(tables, "places", files_.places, TableKind::kPlaces).empty()) {
      if (!logs.empty() || (other != nullptr && other != tables.front()))
        choose_id(logs.empty() ? *other : *logs.front(), *tables.front());
    } else if (logs.empty() || !logs.front()->has_points) {
      files_.names.push_back(
          {"places", "",
           maps_.empty() ? "no table here has columns called lat and lon, or other coordinates; "
                           "add the places, with theirs, or an OpenStreetMap extract in which to "
                           "find them by name"
                         : "no table here lists places; add one, or have waystop places list the "
                           "map's villages, and run init again",
           true});
    } else if (const int id =
                   logs.size() == 1 ? column_naming_points(logs.front()->sheet) : kNoColumn;
               id != kNoColumn) {
      choose_one(logs, "places", files_.places, TableKind::kPlaces);
      files_.places.front().choose("id", logs.front()->sheet.name(id),
                                   "the log has the coordinates of its own places");
    }
  }

  void report(const FoundTable& table) {
    const Fault place{.code = "not-used",
                      .file = printable(table.recipe.path.filename().string()),
                      .sheet = table.recipe.sheet};
    const bool is_looked_up =
        can_look_up() && !table.roles.empty() && table.verdict.kind == TableKind::kUnknown;
    const std::string why =
        is_looked_up ? "it has no coordinates, so they are looked up" : table.verdict.evidence;
    if (table.verdict.may_be_timetable && files_.timetable.empty() && !hints_.places)
      files_.doubts.push_back(worded({.code = "guess", .file = place.file},
                                     "took its days and times for hours of opening; if they are "
                                     "today's stops, name it as the timetable"));
    if (!table.roles.empty()) {
      files_.notes.push_back(
          worded(place, "taken as {}: {}.", first_few(table.roles, " and "), why).message());
    } else {
      files_.doubts.push_back(worded(place,
                                     "this is not used: {}; if it should be, name it as the "
                                     "places, demand, timetable or roads",
                                     why));
    }
  }

  const fs::path& folder_;
  const FileHints& hints_;
  std::deque<FoundTable> all_;
  std::vector<std::string> maps_;
  std::vector<Fault> unreadable_;
  ProjectFiles files_;
};

}  // namespace

bool is_table_name(const fs::path& file) {
  const std::set<std::string> endings = {".csv",  ".tsv", ".txt",     ".xlsx",
                                         ".xlsm", ".xls", ".geojson", ".json"};
  return endings.contains(lower_case(file.extension().string()));
}

ProjectFiles sniff_folder(const fs::path& folder, const FileHints& hints) {
  FileHints found = hints;
  for (auto* hint :
       {&found.places, &found.demand, &found.timetable, &found.roads, &found.map, &found.codes}) {
    std::error_code ignored;
    if (*hint && !fs::exists(**hint, ignored) && fs::exists(folder / **hint, ignored))
      *hint = folder / **hint;
  }
  return FolderSniffer(folder, found).run();
}

}  // namespace waystop
