#pragma once

#include <array>

#include "input/log/log_table.h"

namespace waystop {

/// Finds the rows of one table that have a real place and time, and yet only add up other rows. A
/// word alone proves nothing, since a service may be called "Total": the sums must agree as well.
class Totals {
 public:
  /// What is left of an entry's count.
  struct Share {
    double amount = 0;
    bool only_if_alone = false;  ///< A total that stands in for rows that may be missing.
  };

  Totals(const LogTable& log, const LogSettings& settings);

  /// Every entry must be seen, and then `settle` called, before any is shared out, in the same
  /// order.
  void see(const LogEntry& entry, double count);
  void settle();
  /// None for a total.
  std::optional<Share> share_of(const LogEntry& entry, double count);
  void explain(Remarks& remarks) const;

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

  /// Neighbouring rows of one place and time.
  struct Group {
    std::uint64_t slot = 0;
    int rows = 0;
    double sum = 0;
    double least = 0;
    double largest = 0;
    RowMark largest_row;

    void add(const LogEntry& entry, double count);
    [[nodiscard]] bool holds_its_total() const;
  };

  static constexpr int kLabels = static_cast<int>(Label::kTotal) + 1;

  void judge(Labelled& rows, Label label) const;
  void close_group();
  Share share_in_group(const LogEntry& entry, double count);

  const LogTable& log_;
  const LogSettings& settings_;
  bool wanted_;
  std::vector<std::pair<int, std::array<Labelled, kLabels>>> columns_;
  Sum all_;
  Group group_;
  long long large_groups_ = 0;
  RowTally group_totals_;
  std::set<long long> proportions_;  ///< A few of those in such groups.
  bool has_unequal_pairs_ = false;   ///< Then a lone row has no total of its own.
  bool by_groups_ = false;
  std::vector<std::string> doubts_;
};

}  // namespace waystop
