#include "input/sniff/status.h"

#include <set>

#include "input/cells/labels.h"
#include "input/cells/numbers.h"

namespace waystop {
namespace {

/// What a column's cells say of their rows.
struct Statuses {
  Statuses(const std::string& header, const std::set<std::string>& cells) {
    const bool is_status = speaks_of(Topic::kStatus, header);
    const bool asks_if_off = status_in(header) == RowStatus::kOff;
    for (const std::string& cell : cells) {
      RowStatus status =
          is_status || words_in(cell).size() == 1 ? status_in(cell) : RowStatus::kUnknown;
      if (is_status && folded(cell) == "closed") status = RowStatus::kOff;
      if (const std::optional<bool> yes = yes_or_no(cell);
          yes && (is_status || (asks_if_off && words_in(header).size() == 1)))
        status = *yes != asks_if_off ? RowStatus::kOn : RowStatus::kOff;
      if (status == RowStatus::kOff) off.push_back(cell);
      if (status != RowStatus::kOff && is_status) kept.push_back(cell);
      if (status == RowStatus::kUnknown && is_status && !is_blank(cell))
        unknown.push_back(quote(cell));
    }
    // A number of cancellations is no yes or no.
    if (asks_if_off && cells.size() > 3) off.clear();
  }

  std::vector<std::string> off;
  std::vector<std::string> kept;
  std::vector<std::string> unknown;
};

constexpr std::size_t kMostStatuses = 30;

/// By column, the first few, and all that say that a row is off.
std::map<int, std::set<std::string>> distinct_cells(const TableRecipe& recipe) {
  std::map<int, std::set<std::string>> cells;
  const std::vector<int> columns = recipe.free_columns();
  for_each_row(recipe, [&](const Row& row) {
    for (const int column : row.is_footer() ? std::span<const int>() : columns) {
      std::set<std::string>& seen = cells[column];
      if (seen.size() <= kMostStatuses || status_in(row.text(column)) == RowStatus::kOff)
        seen.insert(row.text(column));
    }
  });
  return cells;
}

}  // namespace

void sniff_status(Sniffer& sheet) {
  TableRecipe& recipe = sheet.recipe();
  if (recipe.has("only") || recipe.has("except") || recipe.has_no_status ||
      recipe.free_columns().empty())
    return;
  nlohmann::json only;
  nlohmann::json except;
  nlohmann::json remarks;
  std::string question;
  bool must_ask = recipe.kind == TableKind::kTimetable;
  for (const auto& [column, seen] : distinct_cells(recipe)) {
    const Statuses statuses(sheet.name(column), seen);
    for (const std::string& cell : seen) {
      const bool is_remark = recipe.kind == TableKind::kTimetable &&
                             status_in(cell) == RowStatus::kOff &&
                             std::ranges::count(statuses.off, cell) == 0;
      if (is_remark && !speaks_of(Topic::kStatus, sheet.name(column)))
        remarks[sheet.name(column)].push_back(cell);
    }
    if (!statuses.off.empty()) except[sheet.name(column)] = statuses.off;
    if (statuses.kept.empty() || seen.size() > kMostStatuses) continue;
    only[sheet.name(column)] = statuses.kept;
    except.emplace(sheet.name(column), std::vector{"cancelled"});
    must_ask = must_ask || statuses.unknown.size() < seen.size() - seen.count("");
    if (!statuses.unknown.empty())
      question = fmt::format("{} is {} in some rows", quote(sheet.name(column)),
                             first_few(statuses.unknown, " or "));
  }
  if (!remarks.is_null()) {
    if (!except.is_null()) remarks.update(except);
    recipe.assume("except", remarks, "left out stops whose remarks say that they are cancelled",
                  "{}");
  }
  recipe.has_no_status = except.is_null();
  if (except.is_null()) return;
  recipe.choose("except", except, "rows that do not count");
  if (!question.empty() && must_ask && recipe.is_new)
    recipe.ask("only", {only}, question + ", so list the values whose rows count");
  if (!question.empty())
    recipe.assume("only", only, question + ", and those were counted",
                  "{ the column = [the values that count] }");
  if (!only.is_null()) recipe.choose("only", only, "any other value stops the reading");
}

}  // namespace waystop
