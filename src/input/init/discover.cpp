#include "input/init/discover.h"

#include <algorithm>

#include "input/init/preview.h"
#include "input/project/coordinates.h"
#include "input/project/log_table.h"
#include "input/project/places.h"
#include "input/text_reader.h"
#include "support/numbers.h"

namespace waystop {
namespace {

namespace fs = std::filesystem;

std::optional<int> first_column(const Preview& sheet, const std::function<bool(int)>& fits) {
  for (int column = 0; column < length(sheet.header.cells()); ++column) {
    if (!sheet.header.cells()[column].empty() && fits(column)) return column;
  }
  return std::nullopt;
}

/// A bare number could be a date, but is more often a code or a count.
bool looks_like_date(const std::string& text) {
  return parse_time(text) && !parse_small_number(text);
}

std::optional<int> column_of_dates(const Preview& sheet) {
  return first_column(sheet, [&](int column) { return sheet.mostly(column, looks_like_date); });
}

bool names_a_time(const Preview& sheet) {
  return sheet.header.has(time_column()) || sheet.header.has(date_column());
}

bool has_points(const Preview& sheet) {
  return sheet.header.has(latitude_column()) && sheet.header.has(longitude_column());
}

bool is_matrix_table(const Preview& sheet) {
  return sheet.header.has({"from", {"origin"}}) && sheet.header.has({"to", {"destination"}}) &&
         !column_of_dates(sheet);
}

bool could_be_log(const Preview& sheet) {
  const bool dates_on_top = std::ranges::count_if(sheet.header.cells(), looks_like_date) > 1;
  return !is_matrix_table(sheet) && (names_a_time(sheet) || dates_on_top || column_of_dates(sheet));
}

/// Everything in the folder that could be a table or a matrix.
struct Folder {
  explicit Folder(const fs::path& path) {
    std::error_code error;
    const fs::directory_iterator listing(path, error);
    if (error) refuse("{}: cannot be read ({}); name a folder", path.string(), error.message());
    for (const fs::path& file : std::set<fs::path>(listing, {})) {
      try {
        look_at(file);
      } catch (const InputError& failure) {
        unreadable += fmt::format("\n  {}", failure.what());
      }
    }
  }

  void look_at(const fs::path& file) {
    const std::set<std::string> endings = {".csv",  ".tsv", ".txt",     ".xlsx",
                                           ".xlsm", ".xls", ".geojson", ".json"};
    const std::string ending = lower_case(file.extension().string());
    if (std::error_code ignored; fs::exists(file / "pieces.json", ignored)) matrix = file;
    if (!endings.contains(ending) || file.filename().string().find_first_of(".~") == 0) return;
    if (ending == ".json") {
      const std::string text = in_context(file.string(), [&] { return read_text(file, 1e9); });
      const auto holds = [&](std::string_view key) { return text.find(key) != std::string::npos; };
      if (holds(R"("durations")") || holds(R"("sources_to_targets")")) matrix = file;
      if (!holds(R"("FeatureCollection")")) return;
    }
    for (Preview& sheet : Preview::of(file)) {
      if (is_matrix_table(sheet)) matrix = file;
      sheets.push_back(std::move(sheet));
    }
  }

  std::vector<Preview> sheets;
  std::optional<fs::path> matrix;
  std::string unreadable;
};

/// Drops those that fail `test`, unless that is all of them.
void prefer(std::vector<Preview>& sheets, const std::function<bool(const Preview&)>& test) {
  if (std::ranges::any_of(sheets, test)) std::erase_if(sheets, std::not_fn(test));
}

void refuse_if_several(const std::vector<Preview>& sheets, std::string_view what,
                       std::string_view flag) {
  if (sheets.size() <= 1) return;
  std::vector<std::string> titles;
  for (const Preview& sheet : sheets) titles.push_back(sheet.title());
  refuse("each of {} could be {}; name the file with {}, or join them into one", first_few(titles),
         what, flag);
}

TableFile describe_places(const Preview& sheet) {
  TableFile file = sheet.file;
  file.section = "places_file";
  if (sheet.header.has(id_column())) return file;
  const std::optional<int> unique = first_column(sheet, [&](int column) {
    return column != sheet.header.candidates(latitude_column())[0] &&
           column != sheet.header.candidates(longitude_column())[0] &&
           10 * sheet.distinct(column) >= 9 * length(sheet.rows);
  });
  if (unique) file.columns["id"] = sheet.header.cells()[*unique];
  return file;
}

std::optional<int> column_of_places(const Preview& log, PlaceMatcher places) {
  const auto is_place = [&](const std::string& text) { return places.find(text).has_value(); };
  const std::vector<int> usual = log.header.candidates(place_column());
  const bool wide = std::ranges::count_if(log.header.cells(), is_place) > 1;
  if (wide || (!usual.empty() && log.mostly(usual[0], is_place))) return std::nullopt;
  std::optional<int> best;
  for (int column = 0; column < length(log.header.cells()); ++column) {
    const bool counts = std::ranges::count(log.header.candidates(count_column()), column) > 0;
    if (counts || !log.mostly(column, is_place)) continue;
    if (!best || log.distinct(column) > log.distinct(*best)) best = column;
  }
  return best;
}

std::optional<int> column_of_counts(const Preview& log) {
  if (log.header.has(count_column())) return std::nullopt;
  return first_column(log, [&](int column) {
    const std::string name = plain_header(log.header.cells()[column]);
    const auto words = {"visits", "visitors", "patients", "people", "clients", "trips",
                        "calls",  "tests",    "cases",    "meals",  "served",  "households"};
    return std::ranges::any_of(
               words, [&](const char* word) { return name.find(word) != std::string::npos; }) &&
           log.mostly(column,
                      [](const std::string& text) { return parse_small_number(text).has_value(); });
  });
}

TableFile describe_log(const Preview& log, const std::optional<TableFile>& places) {
  TableFile file = log.file;
  const auto name = [&](const std::string& key, std::optional<int> column) {
    if (column) file.columns[key] = log.header.cells()[*column];
  };
  if (!log.header.has(date_column())) {
    const std::vector<int> times = log.header.candidates(time_column());
    const std::optional<int> dates = column_of_dates(log);
    if (times.empty() || !log.mostly(times[0], looks_like_date))
      name(times.empty() ? "time" : "date", dates);
  }
  name("count", column_of_counts(log));
  if (places) {
    Input input;
    read_places(*places, nullptr, true, input);
    name("place", column_of_places(log, PlaceMatcher(input.problem.customers)));
  }
  return file;
}

}  // namespace

ProjectFiles discover_files(const fs::path& folder, const FileHints& hints) {
  const Folder found(folder);
  std::vector<Preview> logs = hints.demand ? Preview::of(*hints.demand) : found.sheets;
  std::erase_if(logs, [&](const Preview& sheet) {
    std::error_code ignored;
    const bool is_places = hints.places && sheet.file.sheet.empty() &&
                           fs::equivalent(*hints.places, sheet.file.path, ignored);
    return is_places || !could_be_log(sheet);
  });
  prefer(logs, std::not_fn(has_points));
  prefer(logs, names_a_time);
  if (logs.empty()) {
    refuse(
        "{}: no table here has dates; add a log of demand as .csv or .xlsx, with a place and a "
        "date "
        "in each row{}",
        hints.demand.value_or(folder).string(), found.unreadable);
  }
  refuse_if_several(logs, "the demand log", "--demand");
  const Preview& log = logs[0];
  std::vector<Preview> tables = hints.places ? Preview::of(*hints.places) : found.sheets;
  std::erase_if(tables, [&](const Preview& sheet) {
    return !has_points(sheet) || sheet.title() == log.title();
  });
  prefer(tables, std::not_fn(names_a_time));
  refuse_if_several(tables, "the places", "--places");
  if (tables.empty() && (hints.places || !has_points(log))) {
    refuse(
        "{}: no table here has columns called lat and lon; add the places, with their "
        "coordinates{}",
        hints.places.value_or(folder).string(), found.unreadable);
  }
  const std::optional<TableFile> places =
      tables.empty() ? std::nullopt : std::optional(describe_places(tables[0]));
  return {places, describe_log(log, places), found.matrix};
}

}  // namespace waystop
