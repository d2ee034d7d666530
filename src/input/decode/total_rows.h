#pragma once

#include "input/cells/labels.h"
#include "input/decode/log_table.h"

namespace waystop {

/// The rows that have a real place and time, and yet only add up other rows.
class TotalRows {
 public:
  /// What is left of an entry's count.
  struct Share {
    double amount = 0;
    bool only_if_alone = false;  ///< A total that stands in for rows that may be missing.
  };

  /// Neighbouring rows of one place and time.
  struct Group {
    void add(const LogEntry& entry, double count);
    [[nodiscard]] bool holds_its_total() const { return agree(sum, 2 * largest); }

    std::uint64_t slot = 0;
    int rows = 0;
    double sum = 0;
    double least = 0;
    double largest = 0;
    RowMark largest_row;
  };

  static bool agree(double one, double other, double tolerance = 1e-9) {
    return one > 0 && std::abs(one - other) <= tolerance * one;
  }
  /// As a recipe lists it.
  static std::string name_of(Label label);

  /// With `pairs_differ`, two equal rows of one place and time are not a count and its total.
  TotalRows(const TableRecipe& recipe, bool pairs_differ);

  /// For each entry in turn. None for a total.
  std::optional<Share> share_of(const LogEntry& entry, double count);

 private:
  std::map<int, std::set<std::string>> totals_;
  std::map<int, std::set<std::string>> subtotals_;
  bool by_groups_ = false;
  bool pairs_differ_;
  Group group_;
  double since_total_ = 0;
};

}  // namespace waystop
