#include "input/decode/row_filter.h"

namespace waystop {

std::map<int, std::set<std::string>> cells_by_column(const TableRecipe& recipe,
                                                     const std::string& key) {
  std::map<int, std::set<std::string>> listed;
  const std::optional<Node> table = recipe.find(key);
  if (!table || !table->is_table()) return listed;
  for (const std::string& header : table->keys()) {
    const Node cells = table->at(header);
    for (const Node& cell : cells.is_list() ? cells.items() : std::vector{cells})
      listed[recipe.column_called(header, key)].insert(lower_case(cell.label()));
  }
  return listed;
}

bool RowFilter::passes(const Row& row) const {
  for (const auto& [column, cells] : except_) {
    if (cells.contains(lower_case(row.text(column)))) return false;
  }
  for (const auto& [column, cells] : only_) {
    if (cells.contains(lower_case(row.text(column)))) continue;
    if (!except_.contains(column)) return false;
    row.expected(column,
                 "a value that the setting only lists, to count the row, or that except lists");
  }
  return true;
}

}  // namespace waystop
