#pragma once

#include "input/decode/log_table.h"

namespace waystop {

/// Finds rows that were pasted into a log twice. Equal rows alone prove nothing, since two visits
/// may look alike. They are suspect if
///
/// - the log has counts, and otherwise one row for each place, time and kind;
/// - the rows otherwise each have an id of their own;
/// - a stretch of them repeats an earlier one in the same order, too long to do so by chance; or
/// - every row of the log stands an even number of times.
///
/// Unless they are to be dropped, a long log is judged by a sample of its places and times, so
/// memory does not grow with the rows.
class Repeats {
 public:
  /// `setting` is that of `repeats`.
  explicit Repeats(const std::string& setting)
      : keep_(setting == "keep"), drop_(setting == "drop") {}

  /// Every entry must be seen, and then `settle` called, before any is asked about, in the same
  /// order.
  void see(const LogEntry& entry, const LogTable& log, double count);
  void settle();
  bool drops(const LogEntry& entry);

  /// Two parts of the log of which one has mostly the same places and times as the other.
  [[nodiscard]] std::optional<std::pair<const LogTable*, const LogTable*>> rival_parts() const {
    return rivals_;
  }
  void explain(Remarks& remarks) const;

 private:
  struct Seen {
    std::uint64_t slot;     ///< A hash of the place and time,
    std::uint64_t kind;     ///< of those and the other cells but the counts,
    std::uint64_t content;  ///< and of everything.
    std::uint64_t id;       ///< Of the cells that may be the visit's own number.
    std::uint64_t when;
    const LogTable* part;
    long long number;

    [[nodiscard]] RowMark mark() const { return {number, part->name()}; }
  };

  void find_columns(const LogTable& log);
  void mark(std::size_t copy, std::size_t original);
  [[nodiscard]] bool has_one_row_for_each_kind(std::size_t distinct) const;
  void mark_stretches(double chance_of_match, bool seldom_equal);
  void mark_copies(bool only_every_second);
  void find_rival_parts();

  bool keep_;
  bool drop_;
  const LogTable* part_ = nullptr;
  std::vector<int> other_columns_;  ///< Of that part: neither counts nor row numbers.
  std::vector<int> id_columns_;
  std::vector<Seen> rows_;
  std::uint64_t sample_mask_ = 0;  ///< A slot is in the sample if it has none of these bits.
  bool has_counts_ = false;        ///< Other than 1.
  std::vector<bool> repeated_;
  RowTally copies_;
  RowMark original_;
  std::optional<std::pair<const LogTable*, const LogTable*>> rivals_;
  std::size_t asked_ = 0;
};

}  // namespace waystop
