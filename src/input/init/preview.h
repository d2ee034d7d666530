#pragma once

#include "input/table/table.h"

namespace waystop {

/// The top of a sheet whose columns are not known yet.
struct Preview {
  /// Of every sheet in the file that has a row.
  static std::vector<Preview> of(const std::filesystem::path& path);

  [[nodiscard]] const std::string& name(int column) const { return header.cells()[column]; }
  /// Empty for kNoColumn.
  [[nodiscard]] const std::string& cell(int row, int column) const;
  /// Those that have a header and pass `test`.
  [[nodiscard]] std::vector<int> columns(const std::function<bool(int)>& test) const;
  /// The one that a reader would find by its header, or kNoColumn.
  [[nodiscard]] int usual(const Column& column) const;
  /// One, two, or none.
  [[nodiscard]] std::vector<int> coordinate_columns() const;
  /// A column's cells, without the blank ones.
  [[nodiscard]] std::vector<std::string> values(int column) const;
  /// Whether at least four in five of those pass `test`.
  [[nodiscard]] bool mostly(int column, const std::function<bool(const std::string&)>& test) const;
  [[nodiscard]] int distinct(int column) const;
  /// The file's name, and the sheet's.
  [[nodiscard]] std::string title() const;

  TableFile file;
  Header header;
  std::vector<std::vector<std::string>> rows;
};

/// Drops the items that fail `test`, unless that is all of them.
template <typename Item, typename Test>
void prefer(std::vector<Item>& items, const Test& test) {
  if (std::ranges::any_of(items, test)) std::erase_if(items, std::not_fn(test));
}

}  // namespace waystop
