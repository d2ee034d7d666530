#pragma once

#include <string>

#include "input/table/rows.h"
#include "input/time_zone.h"

namespace waystop {

/// How a column writes its times, decided from all of its cells.
class TimeFormat {
 public:
  /// Times that carry a zone are converted to `local`. Without it they are used as the clock reads.
  TimeFormat(const TableFile& file, const TimeZone* local) : file_(file), local_(local) {}

  void see(const WrittenTime& time, long long row, std::string_view text);
  /// Call after seeing every cell, and at least one. Throws InputError if the order is in doubt.
  void settle();

  [[nodiscard]] Timestamp read(const WrittenTime& time) const;
  [[nodiscard]] Minutes first() const { return read(readings_.at(order_).first).time; }
  [[nodiscard]] Minutes last() const { return read(readings_.at(order_).last).time; }
  [[nodiscard]] bool empty() const { return with_clock_ + without_clock_ == 0; }
  [[nodiscard]] long long with_clock() const { return with_clock_; }
  [[nodiscard]] long long without_clock() const { return without_clock_; }
  /// Whether zones that were not applied look like something other than the local clock.
  [[nodiscard]] bool has_foreign_zones() const;
  /// Such as "day first". Empty if every date showed its own order.
  [[nodiscard]] std::string_view order_name() const;

 private:
  struct Example {
    long long row = 0;
    std::string text;
  };
  /// The column as one order reads it.
  struct Reading {
    std::optional<Example> misfit;
    WrittenTime first;
    WrittenTime last;
  };

  [[nodiscard]] std::vector<DateOrder> likely_orders() const;
  [[nodiscard]] Minutes span(DateOrder order) const;

  const TableFile& file_;
  const TimeZone* local_;
  std::array<Reading, 3> readings_;
  std::optional<Example> two_ways_;  ///< The first date that depends on the order.
  DateOrder order_ = kDayFirst;
  long long with_clock_ = 0;
  long long without_clock_ = 0;
  std::optional<std::pair<Minutes, Minutes>> zones_;  ///< The least and the greatest.
};

}  // namespace waystop
