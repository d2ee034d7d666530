#include "input/decode/listed_stops.h"

#include "input/cells/labels.h"
#include "input/cells/numbers.h"
#include "input/decode/row_filter.h"
#include "input/decode/stop_sites.h"
#include "input/decode/stop_times.h"
#include "model/checks.h"
#include "support/numbers.h"
#include "waystop/plan.h"

namespace waystop {
namespace {

constexpr int kMostStopRows = 100'000;
constexpr Reason kNoStop{"with no stop", Reason::kSuspect};
constexpr Reason kUnknownStop{"whose stop is not among the sites", Reason::kFault,
                              "correct it, or add it to the places"};
constexpr Reason kOddRow{"with an empty or impossible cell", Reason::kLoss};

/// The row's only text, if it has just one.
std::string_view sole_cell(const Row& row) {
  std::string_view sole;
  for (const std::string& cell : row.cells()) {
    if (cell.empty() || cell == sole) continue;
    if (!sole.empty()) return "";
    sole = cell;
  }
  return sole;
}

class TimetableDecoder {
 public:
  TimetableDecoder(const TableRecipe& recipe, std::span<const Site> sites, Auditor& auditor)
      : recipe_(recipe), sites_(recipe, sites), auditor_(auditor) {}

  std::vector<ListedStop> read(Remarks& remarks) {
    const Dialect dialect = for_each_row(
        recipe_, [&](const Row& row) { add(row); }, &auditor_);
    if (std::ranges::all_of(stops_, &ListedStop::left_out) && !is_own_)
      refuse(recipe_.fault("no-rows"), "no row below the header names a stop; add the stops");
    times_.settle_letters(stops_);
    explain_table(recipe_, recipe_.free_columns(), dialect, remarks);
    sites_.explain(remarks);
    times_.explain(remarks);
    if (!odd_.empty()) remarks.warn({.code = "left-out"}, "left out {}", first_few(odd_, "; "));
    if (withdrawn_.rows > 0)
      remarks.warn("counted {}; delete any that is no longer made",
                   withdrawn_.describe("whose stop seems to be withdrawn"));
    if (has_end_) {
      remarks.warn(
          "the column {} is not read, since a plan is one usual round; delete any row whose stop "
          "is no longer made",
          quote(recipe_.header[until_]));
    }
    return std::move(stops_);
  }

 private:
  void add(const Row& row) {
    check_count(++rows_, kMostStopRows, "rows in the timetable");
    if (is_own_ && sites_.is_empty(row) && row.text(day_).empty()) return add_idle_unit(row);
    const std::string_view sole = sole_cell(row);
    if (times_.take_heading(sole)) return auditor_.drop(kHeading);
    if (!sole.empty() && (has_times_ || row.text(day_).empty())) return auditor_.drop(kRemark);
    if (sites_.is_empty(row)) return has_times_ ? auditor_.drop(kNoStop) : auditor_.use_row();
    const Reason* left_out = filter_.passes(row) ? nullptr : &kRuledOut;
    const std::vector<std::string> cells = filled_down(row);
    try {
      add_stops(Row(recipe_, row.number(), cells), left_out);
    } catch (const InputError& error) {
      const Fault fault = error.faults().front();
      if (left_out == nullptr &&
          ((fault.code != "odd-row" && fault.code != "bad-cell") || !recipe_.flag("skip_odd_rows")))
        throw;
      if (left_out == nullptr)
        odd_.push_back(fmt::format("row {}, where {}", row.number(), fault.text));
      auditor_.drop(left_out == nullptr ? kOddRow : *left_out, std::nullopt);
    }
  }

  std::vector<std::string> filled_down(const Row& row) {
    std::vector<std::string> cells(row.cells().begin(), row.cells().end());
    cells.resize(recipe_.header.size());
    for (const char* key : {"unit", "day", "weeks", "frequency", "date"}) {
      const int column = recipe_.column(key);
      if (column != kNoColumn && cells[column].empty() && recipe_.flag("fill_down") &&
          !above_.empty())
        cells[column] = above_[column];
    }
    return above_ = cells;
  }

  void add_idle_unit(const Row& row) {
    stops_.push_back({.row = row.number(),
                      .unit = row.name(unit_),
                      .type = row.name(type_),
                      .site = kNotServing});
    auditor_.use_row();
  }

  void add_stops(const Row& row, const Reason* left_out) {
    std::vector<ListedStop> stops = times_.read(row);
    const std::optional<int> site = left_out == nullptr ? sites_.find(row) : 0;
    if (!site && !sites_.lacks_position(row) && !recipe_.flag("skip_unknown"))
      sites_.refuse_row(row);
    if (!site) left_out = sites_.lacks_position(row) ? &kNoCoordinates : &kUnknownStop;
    if (unit_ != kNoColumn && row.text(unit_).empty())
      refuse(row.fault("odd-row", "skip_odd_rows", "true"),
             "{} is empty; use the unit's name or number in every row, or",
             printable(recipe_.header[unit_]));
    for (ListedStop& stop : stops) {
      std::tie(stop.unit, stop.type) = std::pair(row.name(unit_), row.name(type_));
      if (!is_own_)
        stop.unit = spellings_.try_emplace(lower_case(stop.unit), stop.unit).first->second;
      std::tie(stop.site, stop.left_out) = std::pair(site.value_or(0), left_out);
      stops_.push_back(std::move(stop));
    }
    left_out == nullptr ? auditor_.use_row() : auditor_.drop(*left_out);
    if (left_out == nullptr && !is_own_ &&
        status_in(row.text(recipe_.column("stop"))) == RowStatus::kOff)
      withdrawn_.add({row.number()});
    has_end_ = has_end_ || !is_blank(row.text(until_));
  }

  const TableRecipe& recipe_;
  StopSites sites_;
  Auditor& auditor_;
  StopTimes times_{recipe_};
  RowFilter filter_{recipe_};
  int unit_ = recipe_.column("unit");
  int type_ = recipe_.column("unit_type");
  int day_ = recipe_.column("day");
  int until_ = recipe_.column("until");
  bool has_times_ = recipe_.column("from") != kNoColumn || !recipe_.list("across").empty();
  bool is_own_ = is_own_stop_list(recipe_);
  bool has_end_ = false;
  long long rows_ = 0;
  std::vector<ListedStop> stops_;
  std::vector<std::string> odd_;
  std::vector<std::string> above_;
  std::map<std::string, std::string> spellings_;  ///< Of the units, by their lower case.
  RowTally withdrawn_;
};

}  // namespace

bool is_own_stop_list(const TableRecipe& recipe) {
  static const std::vector<std::string> own = {"unit", "week", "weekday",   "from", "to",
                                               "stop", "name", "frequency", "lat",  "lon"};
  return recipe.header.size() >= own.size() &&
         std::ranges::equal(Cells(recipe.header).first(own.size()), own);
}

std::vector<ListedStop> decode_timetable(const TableRecipe& recipe, std::span<const Site> sites,
                                         Auditor& auditor, Remarks& remarks) {
  return TimetableDecoder(recipe, sites, auditor).read(remarks);
}

}  // namespace waystop
