#pragma once

#include <array>

#include "input/decode/total_rows.h"

namespace waystop {

/// Finds the rows of one table that have a real place and time, and yet only add up other rows. A
/// word alone proves nothing, since a service may be called "Total": the sums must agree as well.
class TotalsSurvey {
 public:
  explicit TotalsSurvey(const LogTable& log);

  void see(const LogEntry& entry, double count);
  /// Gives the recipe `total_rows` and `subtotal_rows`, after the last entry. If it has them, and
  /// other rows look like totals too, it gets a doubt.
  void settle(TableRecipe& recipe);
  [[nodiscard]] bool pairs_differ() const { return pairs_differ_; }

 private:
  /// The sum of some rows. `weighted` gives each place a weight of its own, so that two such sums
  /// agree only if they do so place by place.
  struct Sum {
    double rows = 0;
    double plain = 0;
    double weighted = 0;
  };

  /// The rows that have one kind of label in one column.
  struct Labelled {
    Sum own;
    Sum at_last;  ///< Of all rows, up to the last of these.
    RowTally tally;
    long long checked = 0;  ///< Those with other rows right above them,
    long long agreed = 0;   ///< and that equal the sum of those.
    bool are_totals = false;
    bool complete = false;  ///< They add up to all other rows.
  };

  static constexpr int kLabels = static_cast<int>(Label::kTotal) + 1;

  void judge(Labelled& rows, Label label, bool told_to_drop) const;
  void close_group();
  void settle_groups(TableRecipe& recipe, std::string doubt) const;

  const LogTable& log_;
  bool wanted_;
  std::vector<std::pair<int, std::array<Labelled, kLabels>>> columns_;
  Sum all_;
  TotalRows::Group group_;
  long long large_groups_ = 0;
  RowTally group_totals_;
  std::set<long long> proportions_;  ///< A few of those in such groups.
  bool pairs_differ_ = false;        ///< Then a lone row has no total of its own.
};

}  // namespace waystop
