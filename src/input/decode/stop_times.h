#pragma once

#include "input/cells/recurrence.h"
#include "input/decode/listed_stops.h"

namespace waystop {

/// Reads on which days, and in which hours, each row of a timetable is made.
///
/// A word that is not understood throws a fault with the code "bad-cell", and a cell that is empty
/// or impossible throws "odd-row".
class StopTimes {
 public:
  explicit StopTimes(const TableRecipe& recipe) : recipe_(recipe) {}

  /// "Week 2" or "Tuesday" may stand over its stops. False for any other text.
  bool take_heading(std::string_view text);
  /// Without their units and sites.
  std::vector<ListedStop> read(const Row& row);
  /// Weeks A and B take turns, and so do A, B and C. Call after the last row.
  void settle_letters(std::vector<ListedStop>& stops) const;
  void explain(Remarks& remarks) const;

 private:
  [[noreturn]] void refuse_odd(const Row& row, int column, std::string_view wanted) const;
  /// One of the visits that a row lists, with what its own cell and header say of it.
  struct Slot {
    Recurrence when;
    std::optional<Hours> hours;
    int date_column = kNoColumn;
    std::string date;
  };

  [[nodiscard]] std::vector<Slot> slots_in(const Row& row, int column) const;
  void add_stops(const Row& row, const Slot& slot, std::vector<ListedStop>& stops);
  Recurrence recurrence_in(const Row& row, const Slot& slot);
  void read_date(const Row& row, const Slot& slot, const Recurrence& when, ListedStop& stop);
  [[nodiscard]] Minutes time_in(const Row& row, int column) const;
  [[nodiscard]] Minutes duration_in(const Row& row) const;
  std::optional<Hours> hours_in(const Row& row);

  const TableRecipe& recipe_;
  std::vector<int> across_ = recipe_.columns("across");
  int day_ = recipe_.column("day");
  int weeks_ = recipe_.column("weeks");
  int frequency_ = recipe_.column("frequency");
  int start_ = recipe_.column("start");
  int date_ = start_ == kNoColumn ? recipe_.column("date") : start_;
  int from_ = recipe_.column("from");
  int to_ = recipe_.column("to");
  int duration_ = recipe_.column("duration");
  std::optional<Minutes> stay_ = parse_duration(recipe_.text("stay"));
  Recurrence heading_;
  std::set<long long> lettered_;
  std::map<std::string_view, RowTally> assumed_;  ///< By what was assumed.
};

}  // namespace waystop
