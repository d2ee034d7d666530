// All guessing happens in this folder. It ends in a recipe, which the decoder follows to the
// letter.
#pragma once

#include "input/decode/table.h"

namespace waystop {

/// The top of one sheet, and the recipe that is being filled in for it.
class Sniffer {
 public:
  using CellTest = std::function<bool(const std::string&)>;

  /// Finds the separator and the header. Throws InputError if there is no header.
  explicit Sniffer(TableRecipe& recipe);

  [[nodiscard]] TableRecipe& recipe() const { return *recipe_; }
  [[nodiscard]] const std::string& name(int column) const { return recipe_->header.at(column); }
  [[nodiscard]] std::span<const std::vector<std::string>> rows() const { return rows_; }
  /// Empty for kNoColumn.
  [[nodiscard]] const std::string& cell(int row, int column) const;
  /// A column's cells, without the blank ones.
  [[nodiscard]] std::vector<std::string> values(int column) const;
  /// Of those, the share that pass `test`. 0 if there are none.
  [[nodiscard]] double share(int column, const CellTest& test) const;
  [[nodiscard]] bool mostly(int column, const CellTest& test) const {
    return share(column, test) >= 0.8;
  }
  [[nodiscard]] int distinct(int column) const;
  /// The columns that no key names yet, and that pass `test`.
  [[nodiscard]] std::vector<int> free(const std::function<bool(int)>& test) const;

  /// The one that the recipe names, or else those with a usual header, the likeliest first.
  [[nodiscard]] std::vector<int> called(const std::string& key) const;
  /// The first of those, or kNoColumn.
  [[nodiscard]] int usual(const std::string& key) const;
  /// The same by its header alone, were the table of that kind.
  [[nodiscard]] int usual(TableKind kind, const std::string& key) const;

  /// Gives `key` its usual column, and returns that.
  int pick(const std::string& key);
  /// Gives `key` this column or none, unless it has a value. Returns the column that it then names.
  int settle(const std::string& key, int column, const std::string& remark = "");
  /// Asks which of several it is.
  int settle(const std::string& key, const std::vector<int>& columns, const std::string& what);
  /// Writes the cell above into each empty one.
  void fill_down(int column);
  /// Raises a doubt wherever `pick` passed over a column that nothing else came to use.
  void doubt_rivals();

 private:
  TableRecipe* recipe_;
  std::vector<std::vector<std::string>> rows_;
  std::vector<std::pair<std::string, int>> rivals_;
};

/// A recipe for each sheet that `recipe` names, or else for each that is visible and has a header.
std::vector<TableRecipe> sheets_for(const TableRecipe& recipe);

/// Settles the sheet of a table that lies on just one: the one that passes the earliest of `tests`
/// that any does.
void choose_sheet(TableRecipe& recipe,
                  const std::vector<std::function<bool(const Sniffer&)>>& tests);

/// Drops the items that fail `test`, unless that is all of them.
template <typename Item, typename Test>
void prefer(std::vector<Item>& items, const Test& test) {
  if (std::ranges::any_of(items, test)) std::erase_if(items, std::not_fn(test));
}

inline int first_of(const std::vector<int>& columns) {
  return columns.empty() ? kNoColumn : columns.front();
}

}  // namespace waystop
