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
  };

  explicit QuotaRows(const Instance& instance);
  QuotaRows(const QuotaRows&) = delete;
  QuotaRows& operator=(const QuotaRows&) = delete;

  [[nodiscard]] int size() const { return static_cast<int>(rows_.size()); }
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
};

}  // namespace waystop
