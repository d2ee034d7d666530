#include "input/decode/total_rows.h"

#include <array>

namespace waystop {

void TotalRows::Group::add(const LogEntry& entry, double count) {
  least = rows++ == 0 ? count : std::min(least, count);
  sum += count;
  if (count < largest) return;
  largest = count;
  largest_row = entry.mark;
}

std::string TotalRows::name_of(Label label) {
  constexpr std::array kNames = {"other", "empty", "all", "mention", "total"};
  return kNames.at(static_cast<int>(label));
}

TotalRows::TotalRows(const TableRecipe& recipe, bool pairs_differ) : pairs_differ_(pairs_differ) {
  if (recipe.text("totals") == "keep") return;
  totals_ = cells_by_column(recipe, "total_rows");
  subtotals_ = cells_by_column(recipe, "subtotal_rows");
  by_groups_ = recipe.text("total_rows") == "largest";
}

std::optional<TotalRows::Share> TotalRows::share_of(const LogEntry& entry, double count) {
  if (by_groups_) {
    // All of a group goes to one place and period, so a later row can make up for an earlier one.
    if (const std::uint64_t slot = entry.where() + entry.when(); slot != group_.slot)
      group_ = {slot};
    const auto demand = [&] {
      return (group_.rows > 2 || !pairs_differ_) && group_.holds_its_total() ? group_.largest
                                                                             : group_.sum;
    };
    const double before = demand();
    group_.add(entry, count);
    return demand() == before && count > 0 ? std::nullopt : std::optional(Share{demand() - before});
  }
  const auto is_labelled = [&](const auto& column) {
    return column.second.contains(name_of(label_of(entry.row.text(column.first))));
  };
  if (std::ranges::any_of(totals_, is_labelled)) return std::nullopt;
  if (std::ranges::none_of(subtotals_, is_labelled)) {
    since_total_ += count;
    return Share{count};
  }
  return agree(count, std::exchange(since_total_, 0)) ? std::nullopt
                                                      : std::optional(Share{count, true});
}

}  // namespace waystop
