#pragma once

#include <vector>

#include "io/document.h"
#include "io/project/clock.h"

namespace waystop {

/// The `[calendar]` of a project: how the log's time is cut into horizons and periods.
class Calendar {
 public:
  struct Slot {
    long long horizon;
    int period;  ///< -1 outside the hours.
  };

  explicit Calendar(const Node& node);

  /// Whether the log has to be read to settle the first and last day.
  [[nodiscard]] bool needs_span() const { return !start_ || !end_; }
  /// Takes whichever of the first and last day were not given from the log's own.
  void settle(Minutes first, Minutes last);

  [[nodiscard]] int period_count() const;
  [[nodiscard]] Minutes period_length() const { return period_; }
  /// Whether a date alone is enough to find the period.
  [[nodiscard]] bool by_whole_days() const { return period_ % kDay == 0; }
  [[nodiscard]] std::vector<std::string> period_names() const;
  /// As in `Problem::closed_after`.
  [[nodiscard]] std::vector<double> closed_after() const;

  [[nodiscard]] long long whole_horizons() const;
  [[nodiscard]] Minutes horizon_start(long long horizon) const {
    return start_.value() + horizon * horizon_;
  }
  [[nodiscard]] Minutes last_day() const { return end_.value(); }
  /// None outside the whole horizons.
  [[nodiscard]] std::optional<Slot> locate(const Timestamp& stamp) const;

 private:
  void read_hours(const Node& node);
  [[nodiscard]] bool splits_hours() const { return open_for_ < kDay && period_ < kDay; }
  [[nodiscard]] Minutes period_start(int period) const;
  [[nodiscard]] std::string day_name(Minutes offset) const;

  Minutes horizon_;
  Minutes period_;
  Minutes opens_ = 0;
  Minutes open_for_ = kDay;
  std::optional<Minutes> start_;
  std::optional<Minutes> end_;
};

}  // namespace waystop
