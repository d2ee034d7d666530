#pragma once

#include <map>

#include "input/decode/table.h"

namespace waystop {

/// How a table writes its numbers. "1,234" reads two ways, so the other cells must settle it.
class DecimalSurvey {
 public:
  void see(const Row& row, int column);
  /// The same for a count, which is whole unless another number shows otherwise.
  void see_count(const Row& row, int column);
  /// Learns from a cell that is known to have no thousands mark.
  void see_small(std::string_view text);
  /// Gives the recipe `decimal`, if the cells show it or need it.
  void settle(TableRecipe& recipe) const;

 private:
  bool seen_point_ = false;
  bool seen_comma_ = false;
  bool seen_whole_count_ = false;
  std::map<char, long long> marked_counts_;  ///< By their mark.
  std::map<char, std::pair<long long, std::string>>
      vague_;  ///< The first cell that reads two ways.
};

}  // namespace waystop
