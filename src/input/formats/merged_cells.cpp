#include "input/formats/merged_cells.h"

#include <algorithm>

#include "input/cells/numbers.h"
#include "input/formats/cell_styles.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::size_t kMostMerges = 5'000'000;

long long row_in(std::string_view reference) {
  return index_in(
      reference.substr(std::min(reference.find_first_of("0123456789"), reference.size())));
}

/// A code heads the dates or counts to its right. A number with none there is an amount, which
/// must count only once.
bool is_amount(const std::string& value, Cells to_its_right) {
  const auto has_figures = [](const std::string& cell) {
    return !cell.empty() && is_digit(cell[0]);
  };
  return parse_small_number(value) && std::ranges::none_of(to_its_right, has_figures);
}

}  // namespace

std::size_t column_in(std::string_view reference) {
  std::size_t column = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter >= 'A' && letter <= 'Z') column = 26 * column + (letter - 'A' + 1);
  }
  return column;
}

void MergedCells::open(std::string_view name, Attributes attributes) {
  if (name != "mergeCell") return;
  const std::string_view range = attributes["ref"];
  const std::string_view first = range.substr(0, range.find(':'));
  const std::string_view last = range.substr(range.find(':') + 1);
  if (row_in(last) > row_in(first)) ranges_[{column_in(first), row_in(first)}] = row_in(last);
  if (column_in(last) > column_in(first)) merged_across_.insert(row_in(first));
  if (ranges_.size() + merged_across_.size() > kMostMerges)
    refuse_damaged_workbook("too many merged cells");
}

// The list comes after all the rows, so it is looked for only once a cell could be in it.
bool MergedCells::continues(std::size_t column, long long row) {
  if (!std::exchange(listed_, true) && archive_.mentions(part_, "mergeCell"))
    archive_.read(part_, *this);
  auto range = ranges_.upper_bound({column + 1, above_row_});
  if (range == ranges_.begin()) return false;
  const auto [left, top] = (--range)->first;
  // Under a header is a row of units, unless a title over several columns makes it the real header.
  return left == column + 1 && row <= range->second &&
         (top != header_row_ || merged_across_.contains(top));
}

void MergedCells::fill(long long row, std::vector<std::string>& cells) {
  const auto filled =
      std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); });
  if (header_row_ == 0 && filled > 1) header_row_ = row;
  for (std::size_t column = 0; column < above_.size(); ++column) {
    const bool is_empty = column >= cells.size() || cells[column].empty();
    if (!is_empty || above_[column].empty() || !continues(column, row)) continue;
    cells.resize(std::max(cells.size(), column + 1));
    const bool once = is_amount(above_[column], Cells(cells).subspan(column + 1));
    if (!once) cells[column] = above_[column];
    if (long long& first = once ? first_amount_ : first_filled_; first == 0) first = row;
  }
  above_ = cells;
  above_row_ = row;
}

void MergedCells::explain(Dialect& dialect) const {
  if (first_filled_ > 0) {
    dialect.notes.push_back(
        fmt::format("a merged cell holds for each of its rows, as in row {}.", first_filled_));
  }
  if (first_amount_ > 0) {
    dialect.warnings.push_back(fmt::format(
        "a number merged over several rows was read in the first alone, and not in row {}; if it "
        "holds for each, unmerge it and fill it down",
        first_amount_));
  }
}

}  // namespace waystop
