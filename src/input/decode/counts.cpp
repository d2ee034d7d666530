#include "input/decode/counts.h"

#include "input/cells/numbers.h"
#include "model/limits.h"

namespace waystop {
namespace {

constexpr Reason kEmptyCount{"with an empty count", Reason::kFault, "if that means none,",
                             "demand_file.read_as", R"({ "" = 0 })"};
// These two have warnings of their own, which quote the cell.
constexpr Reason kUnknownCount{"with no count", Reason::kLoss};
constexpr Reason kOddCount{"with an odd count", Reason::kLoss};

/// The key and value that would give such a cell a meaning.
std::pair<std::string, std::string> setting_for(const std::string& text) {
  if (parse_either_way(text)) return {"corrections", "true"};
  const double half =
      text.starts_with('<') ? parse_either_way(trimmed(text.substr(1))).value_or(0) / 2 : 0;
  return {"read_as", fmt::format("{{ {} = {:g} }}", quote(text), half)};
}

}  // namespace

CountCells::CountCells(const TableRecipe& recipe) : recipe_(recipe) {
  if (const std::optional<Node> table = recipe.find("read_as")) {
    for (const std::string& text : table->keys())
      read_as_[lower_case(trimmed(text))] = table->at(text).number();
  }
}

std::optional<double> CountCells::stand_in(const std::string& text) const {
  const auto found = read_as_.empty() ? read_as_.end() : read_as_.find(lower_case(text));
  return found == read_as_.end() ? std::nullopt : std::optional(found->second);
}

double CountCells::roughly(const LogEntry& entry) const {
  if (entry.count_column == kNoColumn) return 1;
  const std::string& text = entry.row.text(entry.count_column);
  return stand_in(text).value_or(parse_either_way(text).value_or(0));
}

std::optional<double> CountCells::read(const LogEntry& entry, bool is_wide, Auditor& auditor) {
  if (entry.count_column == kNoColumn) return 1;
  const std::string& text = entry.row.text(entry.count_column);
  if (const std::optional<double> count = stand_in(text)) return count;
  const std::optional<double> rough = parse_either_way(text);
  if (rough && *rough >= 0) return entry.row.amount(entry.count_column);
  if (rough && recipe_.flag("corrections") && *rough >= -kMaxNumber)
    return entry.row.figure(entry.count_column);
  if (text == "-" || text == "–" || text == "—" || (text.empty() && is_wide)) {
    auditor.use_row();  // There was nobody.
  } else if (text.empty()) {
    auditor.drop(kEmptyCount, std::nullopt);
  } else if (is_blank(text) || recipe_.flag("skip_odd_counts")) {
    Examples& examples = is_blank(text) ? unknown_ : skipped_;
    if (examples.rows.rows == 0) examples.text = text;
    examples.rows.add(entry.mark);
    auditor.drop(is_blank(text) ? kUnknownCount : kOddCount, std::nullopt);
  } else {
    const auto [key, value] = setting_for(text);
    entry.row.expected(
        entry.count_column,
        fmt::format("a number, 0 or more, or give it a meaning with {} = {}", key, value),
        "skip_odd_counts", "true");
  }
  return std::nullopt;
}

void CountCells::explain(Remarks& remarks) const {
  for (const auto& [examples, why] :
       {std::pair(&unknown_, &kUnknownCount), {&skipped_, &kOddCount}}) {
    if (examples->rows.rows == 0) continue;
    const auto [key, value] = setting_for(examples->text);
    remarks.warn(recipe_.fault("left-out", key, value),
                 "left out {}, which has {}; to count such cells,",
                 examples->rows.describe(why->words), quote(examples->text));
  }
}

}  // namespace waystop
