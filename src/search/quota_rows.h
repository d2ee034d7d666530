#pragma once

#include "instance/instance.h"

namespace waystop {

/// The instance's rows on counts, and one more for each site that has promised stops. These are the
/// rules that one unit's route cannot keep alone, and so get penalties or multipliers.
class QuotaRows {
 public:
  struct Link {
    int row;
    const CountRow::Group* group;
    int index;  ///< Among the groups of all rows.
  };

  explicit QuotaRows(const Instance& instance);
  QuotaRows(const QuotaRows&) = delete;
  QuotaRows& operator=(const QuotaRows&) = delete;

  [[nodiscard]] int size() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] int groups() const { return groups_; }
  const CountRow& operator[](int row) const { return rows_[row]; }
  /// The groups that hold a site.
  [[nodiscard]] std::span<const Link> at(int site) const { return links_[site]; }
  /// How far `value` is outside a row's limits.
  [[nodiscard]] int breach(int row, int value) const {
    return std::max({0, rows_[row].lower - value, value - rows_[row].upper});
  }

 private:
  std::vector<CountRow> rows_;
  std::vector<std::vector<Link>> links_;
  int groups_ = 0;
};

/// The value of each row, kept up to date as a plan changes.
class RowTracker {
 public:
  /// Of a plan with no units. `rows` must outlive this.
  RowTracker(const QuotaRows& rows, int periods);

  /// `units` is 1 or -1.
  void add(int site, Span span, int units);

  [[nodiscard]] int value(int row) const { return values_[row]; }
  /// The sum of all rows' shortfalls and excesses.
  [[nodiscard]] int breaches() const { return breaches_; }
  /// Whether one more unit in that group would count in its row.
  [[nodiscard]] bool would_count(const QuotaRows::Link& link, int period) const {
    return units_[link.index][period] < link.group->caps[period];
  }

 private:
  const QuotaRows* rows_;
  Matrix<int> units_;  ///< [group][period].
  std::vector<int> values_;
  int breaches_ = 0;
};

}  // namespace waystop
