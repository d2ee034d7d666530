#include "input/sniff/kind.h"

#include <set>

#include "input/cells/hours.h"
#include "input/decode/listed_stops.h"
#include "input/decode/part_name.h"
#include "input/sniff/position.h"
#include "input/sniff/signs.h"
#include "input/sniff/time_columns.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using enum TableKind;

double overlap(Cells some, Cells others) {
  const std::set<std::string> own(some.begin(), some.end());
  const std::set<std::string> known(others.begin(), others.end());
  const auto shared =
      std::ranges::count_if(own, [&](const std::string& cell) { return known.contains(cell); });
  return own.size() < 2 ? 0 : static_cast<double>(shared) / length(own);
}

/// All that bears on a table's kind.
class KindEvidence {
 public:
  explicit KindEvidence(const Sniffer& sheet) : sheet_(sheet) {}

  [[nodiscard]] Verdict verdict() const {
    if (is_own_stop_list(sheet_.recipe()) ||
        (has(kSchedule, "unit") && has(kSchedule, "site") && has_header("period")))
      return {kSchedule, "it is a plan, as waystop writes them"};
    if (const std::string why = as_timetable(); !why.empty()) return {kTimetable, why};
    if (dates_.empty() && has_pairs()) return {kRoads, "it has a row for each pair of places"};
    if (dates_.empty() && is_square())
      return {kRoads, "it has places down the side and along the top"};
    if (has_times_across(sheet_) && (!names_a_time(sheet_) || dates_.empty()))
      return {kLog, "it has dates along the top"};
    if (!dates_.empty() && !is_register())
      return {kLog, "it has dates, under " + quote(sheet_.name(dates_.front()))};
    if (has_points_ && !weekdays_.empty() && !clocks_.empty())
      return {kPlaces, "it has coordinates, and hours of opening", true};
    if (has_points_) return {kPlaces, "it has coordinates"};
    const std::optional<WrittenTime> own = time_in_name(sheet_.recipe());
    if (own && (own->span != "year" || has_counts_)) return {kLog, "its name gives a time"};
    if (names_a_time(sheet_) || (has(kLog, "year") && has_counts_))
      return {kLog, "its header names a time"};
    return {kUnknown, "it has no coordinates, dates, or days and times"};
  }

 private:
  [[nodiscard]] bool has(TableKind kind, const std::string& key) const {
    return sheet_.usual(kind, key) != kNoColumn;
  }
  [[nodiscard]] bool has_header(std::string_view name) const {
    return std::ranges::count(sheet_.recipe().header, name, plain_header) > 0;
  }

  [[nodiscard]] bool has_times_under(const std::string& key) const {
    return std::ranges::any_of(
        columns_called(sheet_.recipe().header, kTimetable, key), [&](int column) {
          return sheet_.mostly(column, [](const std::string& cell) {
            return cell.size() > 2 && parse_time_of_day(cell).value_or(WrittenClock()).time > 0;
          });
        });
  }

  /// Whether some date could be that of a visit, as one from which a stop recurs could not.
  [[nodiscard]] bool dates_visits() const {
    return std::ranges::any_of(dates_, [&](int column) {
      const std::string& name = sheet_.name(column);
      const bool of_a_stop = !columns_called({&name, 1}, kTimetable, "start").empty() ||
                             !columns_called({&name, 1}, kTimetable, "until").empty();
      return !speaks_of(Topic::kPaperwork, name) && !(of_a_stop && !weekdays_.empty());
    });
  }

  /// Visits come at any minute. A timetable's dates have the same few round times again and again.
  [[nodiscard]] bool has_regular_times() const {
    const int from = sheet_.usual(kTimetable, "from");
    const int stop = sheet_.usual(kTimetable, "stop");
    std::set<std::string> slots;
    for (int row = 0; row < length(sheet_.rows()); ++row) {
      const std::optional<WrittenClock> clock = parse_time_of_day(sheet_.cell(row, from));
      if (clock && clock->time % 5 != 0) return false;
      slots.insert(fmt::format("{} {}", sheet_.cell(row, stop), clock ? clock->time : 0));
    }
    return stop != kNoColumn && 2 * length(slots) <= 3 * sheet_.distinct(stop);
  }

  /// A site is open on most days, and a van comes on few.
  [[nodiscard]] bool has_opening_hours() const {
    const std::vector<int> days = sheet_.free(
        [&](int at) { return weekday_called(plain_header(sheet_.name(at))).has_value(); });
    int filled = 0;
    for (const int day : days) filled += length(sheet_.values(day));
    return days.size() >= 5 && 2 * filled > length(days) * length(sheet_.rows());
  }

  [[nodiscard]] std::string as_timetable() const {
    if (has_points_ && has_opening_hours()) return "";
    const bool has_hours =
        !sheet_.free([&](int at) { return sheet_.mostly(at, lists_hours); }).empty();
    if (has_hours && dates_.empty() &&
        !sheet_.free([&](int at) { return sheet_.mostly(at, lists_dates); }).empty())
      return "it has hours, and lists of dates";
    const bool has_ends =
        clocks_.size() > 1 ||
        (has_times_under("from") && (has_times_under("to") || has(kTimetable, "duration")));
    const bool has_times = has_ends || has_hours || !clocks_.empty() || has_times_under("from");
    const bool recurs = has(kTimetable, "frequency") || !columns_of_frequencies(sheet_).empty();
    const bool has_rota = recurs || has(kTimetable, "unit") || has(kTimetable, "weeks");
    const int from = sheet_.usual(kTimetable, "from");
    if (recurs && has_times && !(has_counts_ && dates_visits()))
      return "it has times, and says how often each stop is made";
    if (dates_visits())
      return !has_counts_ && has_ends && has_regular_times()
                 ? "it has dates, with the same times for each stop, and no counts"
                 : "";
    if (has_points_ && !has_rota &&
        (!has_times || (from != kNoColumn && speaks_of(Topic::kOpening, sheet_.name(from)))))
      return "";
    if (has_counts_ && !has_ends) return "";
    if (!weekdays_.empty())
      return has_times ? "it has days of the week and times, and no dates of visits"
                       : "it has days of the week, and no dates";
    return has_ends && (clocks_.size() > 1 || has_rota)
               ? "it has times of arriving and leaving, and no dates"
               : "";
  }

  [[nodiscard]] bool has_pairs() const {
    if (has(kRoads, "from") && has(kRoads, "to")) return true;
    constexpr std::size_t kMostColumns = 6;
    std::vector<int> ends = sheet_.free([&](int at) {
      return !time_unit_in(sheet_.name(at)) && !distance_unit_in(sheet_.name(at));
    });
    if (has_points_ || ends.size() < 2 || ends.size() == sheet_.recipe().free_columns().size())
      return false;
    ends.resize(std::min(ends.size(), kMostColumns));
    return std::ranges::adjacent_find(ends, [&](int from, int to) {
             return overlap(sheet_.values(from), sheet_.values(to)) >= 0.5;
           }) != ends.end();
  }

  [[nodiscard]] bool is_square() const {
    return overlap(sheet_.values(0), Cells(sheet_.recipe().header).subspan(1)) >= 0.8;
  }

  /// One row for each place, with a date such as that of its opening.
  [[nodiscard]] bool is_register() const {
    const int id = sheet_.usual(kPlaces, "id");
    return has_points_ && !dates_visits() && id != kNoColumn &&
           sheet_.distinct(id) == length(sheet_.rows()) && !holds_numbers(sheet_, id);
  }

  const Sniffer& sheet_;
  std::vector<int> dates_ = columns_of_dates(sheet_);
  std::vector<int> clocks_ = columns_of_clocks(sheet_);
  std::vector<int> weekdays_ = columns_of_weekdays(sheet_);
  bool has_points_ = !columns_of_position(sheet_).empty();
  bool has_counts_ =
      !sheet_
           .free([&](int at) {
             return (rank_as_count(sheet_.name(at)) || at == sheet_.usual(kLog, "count")) &&
                    holds_numbers(sheet_, at);
           })
           .empty();
};

}  // namespace

Verdict kind_of(const Sniffer& sheet) { return KindEvidence(sheet).verdict(); }

}  // namespace waystop
