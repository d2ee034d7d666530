#include "input/init/discover.h"

#include <algorithm>

#include "input/init/guess_count.h"
#include "input/init/guess_estimate.h"
#include "input/init/guess_place.h"
#include "input/init/guess_time.h"
#include "input/log/log_columns.h"
#include "input/log/part_name.h"
#include "input/log/row_times.h"
#include "input/log/wide_columns.h"
#include "input/project/coordinate_columns.h"
#include "input/table/number_format.h"
#include "input/text_reader.h"
#include "input/timetable/stop_table.h"
#include "support/numbers.h"

namespace waystop {
namespace {

namespace fs = std::filesystem;

bool names_a_time(const Preview& sheet) { return RowTimes::found_in(sheet.header); }
bool has_points(const Preview& sheet) { return !sheet.coordinate_columns().empty(); }
bool has_dates_on_top(const Preview& sheet) {
  return std::ranges::count_if(sheet.header.cells(), looks_like_date) > 1 ||
         (sheet.header.has(year_column()) && has_times_across(sheet.header));
}

bool is_dated_by_name(const Preview& sheet) {
  return time_in_name(name_of_part(sheet.file)) && !has_points(sheet);
}

/// It has times of arrival and of leaving, and no dates but those from which stops recur.
bool is_stop_list(const Preview& sheet) {
  const auto is_clock = [](const std::string& cell) {
    return !parse_small_number(cell) && parse_stop_time(cell);
  };
  return sheet.columns([&](int at) {
                return !sheet.values(at).empty() && sheet.mostly(at, is_clock);
              }).size() > 1 &&
         StopTable::is_timed(sheet.header) && !sheet.header.has(count_column()) &&
         (columns_of_dates(sheet).empty() || sheet.header.has({"frequency", {"freq"}}));
}

bool is_matrix_table(const Preview& sheet) {
  return sheet.header.has({"from", {"origin"}}) && sheet.header.has({"to", {"destination"}}) &&
         columns_of_dates(sheet).empty() && !is_stop_list(sheet);
}

bool could_be_log(const Preview& sheet) {
  return !is_matrix_table(sheet) && (names_a_time(sheet) || has_dates_on_top(sheet) ||
                                     is_dated_by_name(sheet) || !columns_of_dates(sheet).empty());
}

/// Whether two tables could be parts of one log: one has all the other's columns, and no more
/// counts.
bool look_alike(const Preview& one, const Preview& other) {
  const auto names = [](const Preview& sheet) {
    std::set<std::string> plain;
    for (const int column : sheet.columns([&](int at) { return !looks_like_date(sheet.name(at)); }))
      plain.insert(plain_header(sheet.name(column)));
    return plain;
  };
  const bool is_copy = one.file.path != other.file.path && one.rows == other.rows &&
                       one.header.has(place_column()) && names_a_time(one);
  if (is_copy) return false;
  const std::set<std::string> first = names(one);
  const std::set<std::string> second = names(other);
  const auto is_plain = [](const Preview& sheet) {
    return names_a_time(sheet) && sheet.header.has(place_column()) &&
           sheet.header.has(count_column());
  };
  if (is_plain(one) && is_plain(other)) return true;
  return (std::ranges::includes(first, second) || std::ranges::includes(second, first)) &&
         one.header.has(count_column()) == other.header.has(count_column()) &&
         has_dates_on_top(one) == has_dates_on_top(other);
}

/// Whether a column has each value once, with empty cells under it. Subtotals leave fewer empty.
bool is_written_once(const Preview& log, int column) {
  const std::vector<std::string> filled = log.values(column);
  const auto has_clock = [](const std::string& text) {
    return parse_time(text).value_or(WrittenTime()).clock > 0;
  };
  return filled.size() > 1 && 20 * filled.size() <= 11 * log.rows.size() &&
         !log.cell(0, column).empty() && std::ranges::adjacent_find(filled) == filled.end() &&
         std::ranges::none_of(filled, has_clock);
}

void fill_down(Preview& log, int column) {
  for (int row = 1; row < length(log.rows); ++row) {
    if (column < length(log.rows[row]) && log.cell(row, column).empty())
      log.rows[row][column] = log.cell(row - 1, column);
  }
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

class Discovery {
 public:
  Discovery(const fs::path& folder, const FileHints& hints)
      : folder_(folder), hints_(hints), found_(folder) {}

  ProjectFiles run() {
    files_.unreadable = found_.unreadable;
    if (found_.matrix) files_.matrix = from_folder(*found_.matrix);
    if (const auto stops = std::ranges::find_if(found_.sheets, is_stop_list);
        stops != found_.sheets.end())
      files_.timetable = from_folder(stops->file.path);
    find_logs();
    const std::optional<Preview> places = find_places();
    if (!logs_.empty()) describe_log(logs_.front(), places);
    if (logs_.empty() && places && is_alone(*places)) do_without_log(*places);
    return files_;
  }

 private:
  [[nodiscard]] std::string from_folder(const fs::path& path) const {
    const auto full = [](const fs::path& any) { return fs::absolute(any).lexically_normal(); };
    return full(path).lexically_proximate(full(folder_)).generic_string();
  }

  /// The distinct files of some tables, and their sheets.
  [[nodiscard]] auto names_of(const std::vector<Preview>& tables) const {
    std::vector<std::string> files;
    std::vector<std::string> sheets;
    for (const Preview& table : tables) {
      const std::string file = from_folder(table.file.path);
      if (std::ranges::count(files, file) == 0) files.push_back(file);
      sheets.push_back(table.file.sheet);
    }
    return std::pair(files, sheets);
  }

  void choose_one(const std::vector<Preview>& tables, const std::string& key, std::string_view what,
                  Guesses& section) {
    const auto [files, sheets] = names_of(tables);
    files_.top.push_back(files.size() > 1 ? Guess::asking(key, files, what)
                                          : Guess::naming(key, files[0], ""));
    if (files.size() > 1) {
      files_.top.back().remark += fmt::format("; or run init again with --{} FILE", key);
    } else if (sheets.size() > 1) {
      section.push_back(Guess::asking("sheet", sheets, what));
    } else if (!sheets[0].empty()) {
      section.push_back(Guess::naming("sheet", sheets[0], ""));
    }
  }

  void find_logs() {
    logs_ = hints_.demand ? Preview::of(*hints_.demand) : found_.sheets;
    std::erase_if(logs_, [&](const Preview& sheet) { return !could_be_log(sheet); });
    prefer(logs_, [&](const Preview& sheet) {
      std::error_code ignored;
      return !hints_.places || !fs::equivalent(*hints_.places, sheet.file.path, ignored);
    });
    prefer(logs_, std::not_fn(is_stop_list));
    prefer(logs_, std::not_fn(has_points));
    prefer(logs_, [](const Preview& sheet) {
      return has_dates_on_top(sheet) || !columns_of_dates(sheet).empty() ||
             sheet.header.has(year_column());
    });
    prefer(logs_, [](const Preview& sheet) {
      return sheet.header.cells().size() > 2 || sheet.header.has(place_column());
    });
    prefer(logs_, names_a_time);
    if (logs_.empty()) {
      files_.top.push_back({"demand", "",
                            "no table here has dates; add a log of demand as .csv or .xlsx, with a "
                            "place and a date in each row",
                            true});
    } else if (logs_.size() > 1 && std::ranges::all_of(logs_, [&](const Preview& sheet) {
                 return look_alike(sheet, logs_[0]);
               })) {
      files_.logs = names_of(logs_).first;
      files_.top.push_back({"demand",
                            files_.logs.size() > 1 ? in_toml(files_.logs) : in_toml(files_.logs[0]),
                            "one log, in " + counted(length(logs_), "part")});
    } else {
      choose_one(logs_, "demand", "the demand log", files_.demand_file);
    }
  }

  std::optional<Preview> find_places() {
    std::vector<Preview> tables = hints_.places ? Preview::of(*hints_.places) : found_.sheets;
    std::erase_if(tables, [&](const Preview& sheet) {
      return !has_points(sheet) || std::ranges::count(logs_, sheet.title(), &Preview::title) > 0;
    });
    prefer(tables, std::not_fn(names_a_time));
    if (tables.size() > 1 && !logs_.empty())
      prefer(tables, [&](const Preview& sheet) { return link_places(logs_[0], sheet).fit > 0; });
    if (!tables.empty()) {
      choose_one(tables, "places", "the places", files_.places_file);
      return tables.front();
    }
    const bool log_will_do =
        !logs_.empty() && has_points(logs_[0]) &&
        (!hints_.places || logs_[0].file.path.filename() == hints_.places->filename());
    if (!log_will_do) {
      files_.top.push_back({"places", "",
                            "no table here has columns called lat and lon, or other coordinates; "
                            "add the places, with theirs",
                            true});
    }
    return std::nullopt;
  }

  /// Any other table might be a log that was not understood.
  [[nodiscard]] bool is_alone(const Preview& places) const {
    return !hints_.demand && found_.unreadable.empty() &&
           std::ranges::all_of(found_.sheets, [&](const Preview& sheet) {
             return sheet.title() == places.title() || is_matrix_table(sheet);
           });
  }

  void do_without_log(const Preview& places) {
    files_.has_log = false;
    std::erase_if(files_.top, [](const Guess& guess) { return guess.key == "demand"; });
    files_.estimate = guess_estimate(places);
  }

  PlaceLink link_to_places(const Preview& log, const std::optional<Preview>& places) {
    PlaceLink link = places ? link_places(log, *places) : PlaceLink();
    if (link.id != kNoColumn)
      files_.places_file.push_back(
          Guess::naming("id", places.value().name(link.id), "the column that matches the log"));
    if (!places && has_points(log) && logs_.size() == 1) link.place = column_naming_points(log);
    if (!places && link.place != kNoColumn) {
      choose_one({log}, "places", "", files_.places_file);
      files_.top.back().remark = "the log has the coordinates of its own places";
      files_.places_file.push_back(Guess::naming("id", log.name(link.place)));
    }
    const bool found_by_header = link.place == log.usual(place_column()) && !has_points(log);
    if (link.place != kNoColumn && !found_by_header) {
      files_.demand_file.push_back(Guess::naming("place", log.name(link.place)));
    } else if (link.place == kNoColumn && !has_coordinates(log.header) && has_points(log)) {
      files_.demand_file.push_back(
          Guess::naming("point", log.name(log.coordinate_columns().front())));
    }
    return link;
  }

  void describe_log(Preview log, const std::optional<Preview>& places) {
    const bool by_time = has_dates_on_top(log) && !names_a_time(log);
    const int time = by_time ? kNoColumn : guess_time(log, files_.demand_file);
    const PlaceLink link = link_to_places(log, places);
    std::vector<int> sparse = {time, link.place};
    std::erase_if(sparse, [&](int column) { return !is_written_once(log, column); });
    for (const int column : sparse) fill_down(log, column);
    if (!sparse.empty())
      files_.demand_file.push_back(
          {"fill_down", "true", "an empty place or date is the same as the one above"});
    if (!by_time && !link.in_header) guess_count(log, link.place, time, files_.demand_file);
  }

  const fs::path& folder_;
  const FileHints& hints_;
  Folder found_;
  std::vector<Preview> logs_;
  ProjectFiles files_;
};

}  // namespace

Guesses ProjectFiles::open() const {
  Guesses choices;
  for (const Guesses* section : {&top, &places_file, &demand_file})
    std::ranges::copy_if(*section, std::back_inserter(choices), &Guess::open);
  return choices;
}

ProjectFiles discover_files(const fs::path& folder, const FileHints& hints) {
  return Discovery(folder, hints).run();
}

}  // namespace waystop
