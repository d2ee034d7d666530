#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input/table/table.h"

namespace waystop {

/// A number with `decimal` as its decimal mark, perhaps with thousands marks or a currency sign.
std::optional<double> parse_number(std::string_view text, char decimal);
/// A number that has no thousands mark, so that either decimal mark will do.
std::optional<double> parse_small_number(std::string_view text);
/// "-75.5", "75.5 W" or "75°30'W".
std::optional<double> parse_degrees(std::string_view text);
/// Whether a cell is empty, or holds one of the usual ways to say so, such as "n/a".
bool is_blank(std::string_view text);

/// How a table writes its numbers. "1,234" reads two ways, so the other cells must settle it.
class NumberFormat {
 public:
  explicit NumberFormat(const Table& table) : table_(table) {}

  /// Every cell must be seen before any is read.
  void see(std::string_view text);
  /// The same for a count, which is whole unless another number shows otherwise.
  void see_count(std::string_view text);
  /// Learns from a cell that is known to have no thousands mark.
  void see_small(std::string_view text);

  /// From 0 up to the largest number allowed. None for a blank cell. Throws InputError.
  [[nodiscard]] std::optional<double> amount(const Row& row, int column) const;
  /// The same, but also negative.
  [[nodiscard]] std::optional<double> number(const Row& row, int column) const;

 private:
  [[nodiscard]] std::optional<char> decimal_for(std::string_view text) const;

  const Table& table_;
  bool seen_point_ = false;
  bool seen_comma_ = false;
  bool seen_whole_count_ = false;
  std::map<char, long long> marked_counts_;  ///< By their mark.
};

}  // namespace waystop
