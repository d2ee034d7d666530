#pragma once

#include "input/decode/coordinates.h"
#include "input/decode/row_filter.h"
#include "input/decode/row_times.h"
#include "input/decode/wide_columns.h"

namespace waystop {

/// An amount at a place and a time. A row of a log has one, or one for each column of counts.
struct LogEntry {
  const Row& row;
  RowMark mark;
  WrittenTime time;
  std::string_view time_text;
  const std::string* place = nullptr;  ///< Null where there is a point instead.
  const std::string* area = nullptr;
  LatLon point;
  int count_column = kNoColumn;  ///< Without one, the entry is one visit.
  bool starts_row = true;

  /// Hashes, which are equal for equal places, and for equal times.
  [[nodiscard]] std::uint64_t where() const {
    const std::hash<std::string> hash;
    if (place != nullptr) return hash(*place) + (area == nullptr ? 0 : 3 * hash(*area));
    return std::hash<double>()(point.lat + 1024 * point.lon);
  }
  [[nodiscard]] std::uint64_t when() const {
    const Minutes day = time.day[0].value_or(time.day[1].value_or(time.day[2].value_or(0)));
    return day + time.clock.value_or(0);
  }
};

inline constexpr Reason kOfTotals{"of totals", Reason::kSuspect};

/// One sheet or file of a demand log, of any shape, as a stream of amounts at places and times.
class LogTable {
 public:
  using Sink = std::function<void(const LogEntry&)>;

  /// Messages call it `name` among the other parts of its log.
  LogTable(const TableRecipe& recipe, PlaceMatcher* customers, std::string name);

  [[nodiscard]] const TableRecipe& recipe() const { return recipe_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool is_wide() const { return !wide_.empty(); }
  [[nodiscard]] bool has_counts() const { return !count_columns_.empty(); }
  [[nodiscard]] const std::vector<int>& count_columns() const { return count_columns_; }
  [[nodiscard]] const std::vector<int>& unused_columns() const { return unused_; }
  [[nodiscard]] std::string_view time_header() const { return times_.title(); }

  /// An `auditor` is told of the rows that have no entry, and `visit` must tell it of the others.
  Dialect for_each_entry(const Sink& visit, Auditor* auditor = nullptr);
  /// Warns of columns that may have been meant as places or dates.
  void explain(Remarks& remarks) const;

 private:
  [[nodiscard]] bool describes_columns(const Row& row) const;
  [[nodiscard]] bool has_a_label(const Row& row) const;
  [[nodiscard]] std::optional<double> amount_in(const Row& row) const;
  bool begins_block(const Row& row);
  // These three return why the row has no entry, or null.
  const Reason* find_place(LogEntry& entry);
  const Reason* find_time(LogEntry& entry);
  const Reason* take(const Row& row, const Sink& visit);
  void take_across(LogEntry entry, const Sink& visit) const;

  const TableRecipe& recipe_;
  PlaceMatcher* customers_;
  std::string name_;
  RowTimes times_{recipe_};
  Coordinates coordinates_{recipe_};
  RowFilter filter_{recipe_};
  int place_ = recipe_.column("place");
  int area_ = recipe_.column("area");
  bool times_across_ = recipe_.text("across") == "times";
  bool fill_down_ = recipe_.flag("fill_down");
  std::string own_place_;  ///< From its name.
  std::vector<int> count_columns_;
  std::vector<WideColumn> wide_;
  std::vector<int> unused_;

  bool at_top_ = true;
  std::vector<WideColumn> block_;  ///< Takes the place of `wide_` below a further row of dates.
  std::string place_above_;
  std::string area_above_;
  std::optional<WrittenTime> time_above_;
};

}  // namespace waystop
