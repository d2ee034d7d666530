#pragma once

#include <set>

#include "input/decode/table.h"

namespace waystop {

inline constexpr Reason kRuledOut{"that the setting only or except rules out", Reason::kNoData};

/// By column, the cells that a key such as `only` lists, in lower case.
std::map<int, std::set<std::string>> cells_by_column(const TableRecipe& recipe,
                                                     const std::string& key);

/// Applies the settings `only` and `except`. A column that is in both may hold nothing else.
class RowFilter {
 public:
  explicit RowFilter(const TableRecipe& recipe)
      : only_(cells_by_column(recipe, "only")), except_(cells_by_column(recipe, "except")) {}

  /// Throws InputError.
  [[nodiscard]] bool passes(const Row& row) const;

 private:
  std::map<int, std::set<std::string>> only_;
  std::map<int, std::set<std::string>> except_;
};

}  // namespace waystop
