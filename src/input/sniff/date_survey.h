#pragma once

#include <map>
#include <unordered_map>

#include "input/audit/row_tally.h"
#include "input/decode/recipe.h"
#include "support/time_zone.h"

namespace waystop {

/// How a column writes its times, decided from all of its cells.
class DateSurvey {
 public:
  struct Day {
    Minutes day = 0;
    long long entries = 0;
    RowMark first;
  };

  /// Times that carry a zone are converted to `local`. Without it they are used as the clock reads.
  explicit DateSurvey(const TimeZone* local) : local_(local) {}

  void see(const WrittenTime& time, RowMark row, std::string_view text);
  /// Gives the recipe `date_order`, if it matters. Call after seeing every cell, and at least one.
  /// `monthly` says that the dates are those of months. Throws InputError.
  void settle(TableRecipe& recipe, bool monthly);
  /// Gives it `afternoons` if times such as 1:15 stand beside mornings, and nothing later does.
  /// `fewest` such cells make a case.
  void settle_afternoons(TableRecipe& recipe, long long fewest);
  [[nodiscard]] Timestamp read(const WrittenTime& time) const { return in_order(time, order_); }

  /// Each day that has a cell, in order.
  [[nodiscard]] std::vector<Day> days() const;
  /// As in `WrittenTime`; the same for all cells.
  [[nodiscard]] std::string_view span() const { return spans_.begin()->first; }
  /// Other than midnight.
  [[nodiscard]] bool has_times_of_day() const { return has_times_of_day_; }
  [[nodiscard]] bool empty() const { return with_clock_ + without_clock_ == 0; }
  [[nodiscard]] long long with_clock() const { return with_clock_; }
  [[nodiscard]] long long without_clock() const { return without_clock_; }
  /// Whether zones that were not applied look like something other than the local clock.
  [[nodiscard]] bool has_foreign_zones() const;
  /// Such as "day first". Empty if every date showed its own order.
  [[nodiscard]] std::string_view order_name() const;

 private:
  struct Example {
    RowMark row;
    std::string text;
  };
  /// The column as one order reads it.
  struct Reading {
    std::optional<Example> misfit;
    Minutes first = std::numeric_limits<Minutes>::max();
    Minutes last = std::numeric_limits<Minutes>::min();
    bool only_firsts = true;  ///< Of a month.
  };
  /// The cells that have one date.
  struct Date {
    WrittenTime time;
    long long entries = 0;
    RowMark first;
  };

  void see_new_date(const WrittenTime& time, RowMark row, std::string_view text);

  [[nodiscard]] Timestamp in_order(const WrittenTime& time, DateOrder order) const;
  [[nodiscard]] std::vector<DateOrder> likely_orders(std::optional<DateOrder> given) const;
  void check_years() const;
  [[nodiscard]] Minutes length_in(DateOrder order) const;

  const TimeZone* local_;
  std::array<Reading, 3> readings_;
  std::unordered_map<std::uint64_t, Date> dates_;
  std::map<std::string_view, Example> spans_;  ///< The first cell of each kind.
  bool has_times_of_day_ = false;
  std::optional<Example> two_ways_;  ///< The first date that depends on the order.
  DateOrder order_ = kDayFirst;
  bool afternoons_ = false;
  long long vague_early_ = 0;  ///< Such as 1:15.
  bool has_mornings_ = false;
  bool has_whole_clock_ = false;  ///< A time that only a clock of 24 hours has.
  long long with_clock_ = 0;
  long long without_clock_ = 0;
  std::optional<std::pair<Minutes, Minutes>> zones_;  ///< The least and the greatest.
};

}  // namespace waystop
