#include "input/sniff/log_columns.h"

#include "input/decode/part_name.h"
#include "input/decode/wide_columns.h"
#include "input/sniff/count_column.h"
#include "input/sniff/link.h"
#include "input/sniff/position.h"
#include "input/sniff/signs.h"
#include "input/sniff/status.h"
#include "input/sniff/time_columns.h"
#include "support/numbers.h"

namespace waystop {
namespace {

class LogSniffer {
 public:
  /// With `own_place`, its name may give the place of all its rows.
  LogSniffer(TableRecipe& recipe, PlaceMatcher* customers, bool by_cells, bool own_place)
      : recipe_(recipe),
        log_(recipe),
        customers_(customers),
        by_cells_(by_cells),
        own_place_(own_place && customers != nullptr &&
                   !place_in_name(recipe, *customers).empty()) {}

  void run() {
    sniff_time_columns(log_, by_cells_);
    customers_ == nullptr ? take_points() : sniff_place();
    for (const char* key : {"time", "date", "place", "area"}) {
      if (!recipe_.is_new || !is_written_once(log_, recipe_.column(key))) continue;
      recipe_.choose("fill_down", true, "an empty place or date is the same as the one above");
      log_.fill_down(recipe_.column(key));
    }
    sniff_count(log_);
    if (recipe_.is_new) sniff_status(log_);
    log_.doubt_rivals();
  }

 private:
  void take_points() {
    log_.settle("place", kNoColumn);
    sniff_position(log_, true);
  }

  /// By the columns that match the customers, and for a saved project, a doubt if they are others.
  void link_by_cells(int across) {
    const int usual = log_.usual("place");
    const PlaceLink link = best_link(log_, *customers_, usual);
    if (link.name == kNoColumn || (across > 1 && link.fit < 0.8) || (own_place_ && link.fit < 0.7))
      return;
    if (recipe_.is_new ||
        (usual == kNoColumn && across == 0 && !own_place_ && columns_of_position(log_).empty())) {
      log_.settle("place", link.name,
                  link.name == usual ? "" : "the column that matches the places");
      log_.settle("area", link.area,
                  link.area == kNoColumn ? "" : "with the place, it names the stop");
    }
  }

  void sniff_place() {
    if (recipe_.text("across") == "places" || recipe_.flag("place_from_name")) return;
    const int across =
        recipe_.has("across") ? 0 : length(columns_across(recipe_, "places", customers_));
    if (by_cells_ && !recipe_.has("place")) link_by_cells(across);
    const int usual = log_.usual("place");
    const bool is_sure =
        usual != kNoColumn && (recipe_.has("place") || recipe_.text("across") == "times" ||
                               !speaks_of(Topic::kVaguePlace, log_.name(usual)));
    if (!is_sure && (has_lat_and_lon(log_) || recipe_.has("point"))) return take_points();
    if (!is_sure && across > (usual == kNoColumn ? 0 : 1)) {
      recipe_.choose("across", "places", "a column for each place");
    } else if (!is_sure && own_place_) {
      recipe_.choose("place_from_name", true, "the name of the file or sheet gives the place");
    } else if (log_.pick("place") == kNoColumn) {
      if (!columns_of_position(log_).empty()) return take_points();
      Fault lack = recipe_.fault("no-column", "place", R"("its header")");
      lack.row = recipe_.header_row;
      refuse(lack,
             R"(the header has no column "place", and no other names the places; add it, or)");
    }
  }

  TableRecipe& recipe_;
  Sniffer log_;
  PlaceMatcher* customers_;
  bool by_cells_;
  bool own_place_;
};

bool look_the_same(const TableRecipe& one, const TableRecipe& other) {
  const auto shape = [](const TableRecipe& part) {
    return std::tuple(part.text("across"), part.text("place").empty(), part.flag("place_from_name"),
                      part.list("count").empty());
  };
  return shape(one) == shape(other);
}

/// A sheet for the whole log wins over those for single places, which would count it twice.
std::vector<TableRecipe> sheets_that_fit(const std::vector<TableRecipe>& sheets,
                                         PlaceMatcher* customers, bool by_places) {
  std::vector<TableRecipe> parts;
  std::vector<std::string> unfit;
  for (const bool of_places : {false, true}) {
    const bool has_whole = !parts.empty();
    for (TableRecipe sheet : sheets) {
      if ((customers == nullptr || place_in_name(sheet, *customers).empty()) == of_places) continue;
      try {
        LogSniffer(sheet, customers, sheet.is_new, by_places && !has_whole).run();
        parts.push_back(sheet);
      } catch (const InputError& error) {
        if (error.faults().front().code != "no-column") throw;
        if (!of_places && error.faults().front().key != "demand_file.time" &&
            columns_called(sheet.header, TableKind::kLog, "date").size() +
                    columns_called(sheet.header, TableKind::kLog, "time").size() >
                0)
          unfit.push_back(quote(sheet.sheet));
      }
    }
  }
  for (const TableRecipe& part : parts) {
    if (!look_the_same(parts.front(), part)) refuse_rival_sheets(parts.front(), part);
  }
  if (!parts.empty() && !unfit.empty()) {
    parts.front().doubts.push_back(
        worded(parts.front().fault("left-out", "sheet", quote(parts.front().sheet)),
               "left out sheets that have dates, but not the log's other columns: {}; give them "
               "the same header, or",
               first_few(unfit)));
  }
  return parts;
}

}  // namespace

void refuse_rival_sheets(const TableRecipe& one, const TableRecipe& other) {
  refuse(
      {.code = "ambiguous",
       .file = one.path.string(),
       .key = "demand_file.sheet",
       .value = quote(one.sheet)},
      "the sheets {0} and {1} could each be the whole log; add them up with sheet = [{0}, {1}], or",
      quote(one.sheet), quote(other.sheet));
}

bool sniff_log_columns(std::vector<TableRecipe>& parts, PlaceMatcher* customers) {
  std::vector<std::vector<TableRecipe>> books;
  int named_after_places = 0;
  for (const TableRecipe& file : parts) {
    for (const TableRecipe& sheet : books.emplace_back(sheets_for(file)))
      named_after_places +=
          customers != nullptr && !place_in_name(sheet, *customers).empty() ? 1 : 0;
  }
  parts.clear();
  bool joined_unasked = false;
  for (std::vector<TableRecipe>& sheets : books) {
    if (sheets.size() > 1 && !sheets.front().has("sheet")) {
      std::vector<TableRecipe> fitting = sheets_that_fit(sheets, customers, named_after_places > 1);
      joined_unasked = joined_unasked || fitting.size() > 1;
      sheets.resize(fitting.empty() ? 1 : 0, sheets.front());  // To say what the first one lacks.
      std::ranges::move(fitting, std::back_inserter(parts));
    }
    for (const TableRecipe& sheet : sheets)
      LogSniffer(parts.emplace_back(sheet), customers, true, named_after_places > 1).run();
  }
  return joined_unasked;
}

}  // namespace waystop
