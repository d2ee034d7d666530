#include "input/sniff/totals.h"

#include <algorithm>
#include <cmath>

namespace waystop {
namespace {

constexpr std::size_t kEnoughProportions = 5;

bool agree(double one, double other, double tolerance = 1e-9) {
  return TotalRows::agree(one, other, tolerance);
}

}  // namespace

TotalsSurvey::TotalsSurvey(const LogTable& log)
    : log_(log), wanted_(log.has_counts() && log.recipe().text("totals") != "keep") {
  for (const int column : log.unused_columns()) columns_.push_back({column, {}});
}

void TotalsSurvey::close_group() {
  if (group_.rows == 2 && !group_.holds_its_total()) pairs_differ_ = true;
  if (group_.rows < 3 || group_.sum == 0) return;
  ++large_groups_;
  if (!group_.holds_its_total()) return;
  group_totals_.add(group_.largest_row);
  if (proportions_.size() < kEnoughProportions)
    proportions_.insert(std::llround(1e3 * group_.least / group_.sum));
}

void TotalsSurvey::see(const LogEntry& entry, double count) {
  if (!wanted_) return;
  const std::uint64_t where = entry.where();
  if (const std::uint64_t slot = where + entry.when(); slot != group_.slot) {
    close_group();
    group_ = {slot};
  }
  const Sum before = all_;
  const double weighted = count * (1 + static_cast<double>(where % 1024) / 128);
  all_ = {all_.rows + 1, all_.plain + count, all_.weighted + weighted};
  for (auto& [column, labels] : columns_) {
    const Label label = label_of(entry.row.text(column));
    if (label == Label::kNone) continue;
    Labelled& rows = labels.at(static_cast<int>(label));
    const double above = before.rows - rows.at_last.rows;
    if (above > 0 && count > 0) {
      ++rows.checked;
      const bool may_sum =
          label == Label::kTotal || (above > 1 && (label == Label::kMention || group_.rows > 1));
      const bool ends_group = group_.rows > 1 && agree(count, group_.sum);
      if (ends_group || (may_sum && agree(count, before.plain - rows.at_last.plain))) ++rows.agreed;
    }
    rows.own = {rows.own.rows + 1, rows.own.plain + count, rows.own.weighted + weighted};
    rows.at_last = all_;
    rows.tally.add(entry.mark);
  }
  group_.add(entry, count);
}

void TotalsSurvey::judge(Labelled& rows, Label label, bool told_to_drop) const {
  const bool plain = label == Label::kTotal;
  const double others = all_.weighted - rows.own.weighted;
  const bool fewer = 2.5 * rows.own.rows <= all_.rows;
  // Totals that are typed by hand hold slips, and subtotals may have totals of their own.
  const auto add_up = [&](int levels) {
    return (fewer || plain) &&
           agree(rows.own.weighted, levels * others, fewer && plain ? 0.01 : 1e-9);
  };
  rows.complete = add_up(1);
  const bool most_agree = plain ? 2 * rows.agreed >= std::max(1LL, rows.checked)
                                : rows.agreed > 3 && 10 * rows.agreed >= 9 * rows.checked;
  const bool ordered = label >= Label::kMention && told_to_drop;
  rows.are_totals =
      rows.complete || most_agree || (label >= Label::kMention && add_up(2)) || (ordered && plain);
}

void TotalsSurvey::settle(TableRecipe& recipe) {
  if (!wanted_) return;
  close_group();
  const bool told_to_drop = recipe.text("totals") == "drop";
  const auto listed =
      std::array{cells_by_column(recipe, "total_rows"), cells_by_column(recipe, "subtotal_rows")};
  std::array<nlohmann::json, 2> found;
  std::string doubt;
  for (auto& [column, labels] : columns_) {
    for (int at = 0; at < kLabels; ++at) {
      Labelled& rows = labels.at(at);
      const std::string label = TotalRows::name_of(static_cast<Label>(at));
      judge(rows, static_cast<Label>(at), told_to_drop);
      const auto lists = [&, own = column](const auto& by_column) {
        return by_column.contains(own) && by_column.at(own).contains(label);
      };
      if (rows.own.rows == 0 || std::ranges::any_of(listed, lists)) continue;
      if (rows.are_totals) found.at(rows.complete ? 0 : 1)[recipe.header[column]].push_back(label);
      if (rows.are_totals ? recipe.has("total_rows")
                          : at + 1 == kLabels && rows.own.rows < all_.rows)
        doubt = rows.tally.describe("that look like totals, as " + quote(recipe.header[column]) +
                                    " shows");
    }
  }
  // The user's word outweighs what `init` found when the log was shorter.
  if (told_to_drop && !doubt.empty() && recipe.text("total_rows") == "none")
    recipe.forget("total_rows");
  if (!recipe.has("total_rows") && !(found[0].is_null() && found[1].is_null())) {
    recipe.choose("total_rows", found[0].is_null() ? "none" : found[0],
                  "the labels of rows that add up all the others");
    if (!found[1].is_null())
      recipe.choose("subtotal_rows", found[1], "and of those that add up some");
    if (told_to_drop) return;
  }
  settle_groups(recipe, doubt);
}

void TotalsSurvey::settle_groups(TableRecipe& recipe, std::string doubt) const {
  const bool told_to_drop = recipe.text("totals") == "drop";
  const bool has_labels = recipe.has("subtotal_rows") ||
                          (recipe.has("total_rows") && recipe.text("total_rows").empty());
  const bool summed = !log_.is_wide() && !has_labels && group_totals_.rows >= 6 &&
                      10 * group_totals_.rows >= 9 * large_groups_;
  const std::string largest =
      group_totals_.describe("as large as all others of that place and time together");
  if (summed && told_to_drop) recipe.forget("total_rows");
  // Counts that always stand in one proportion, such as 2, 3 and 5, may add up by design.
  if (summed && (proportions_.size() >= kEnoughProportions || told_to_drop))
    recipe.assume("total_rows", "largest", "left out " + largest, R"("none")");
  recipe.choose("total_rows", "none");
  if (summed && doubt.empty()) doubt = largest;
  if (doubt.empty() || recipe.text("total_rows") == "largest") return;
  recipe.doubts.push_back(worded(recipe.fault("guess", "totals", R"("drop" or "keep")"),
                                 "counted {}; to say whether they are totals,", doubt));
}

}  // namespace waystop
