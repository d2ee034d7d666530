#include "input/sniff/sniffer.h"

#include <set>

#include "input/cells/labels.h"
#include "input/cells/numbers.h"
#include "input/sniff/header.h"
#include "support/numbers.h"

namespace waystop {

Sniffer::Sniffer(TableRecipe& recipe)
    : recipe_(&recipe), rows_(recipe.within([&] { return sniff_header(recipe); })) {
  if (!rows_.empty() && are_units(rows_.front())) rows_.erase(rows_.begin());
  std::erase(rows_, recipe.header);
}

const std::string& Sniffer::cell(int row, int column) const {
  return Row(*recipe_, 0, rows_[row]).text(column);
}

std::vector<std::string> Sniffer::values(int column) const {
  std::vector<std::string> cells;
  for (int row = 0; row < length(rows_); ++row) {
    if (!is_blank(cell(row, column))) cells.push_back(cell(row, column));
  }
  return cells;
}

double Sniffer::share(int column, const CellTest& test) const {
  const std::vector<std::string> cells = values(column);
  return static_cast<double>(std::ranges::count_if(cells, test)) / std::max(1, length(cells));
}

int Sniffer::distinct(int column) const {
  const std::vector<std::string> cells = values(column);
  return length(std::set(cells.begin(), cells.end()));
}

std::vector<int> Sniffer::free(const std::function<bool(int)>& test) const {
  std::vector<int> found = recipe_->free_columns();
  std::erase_if(found, std::not_fn(test));
  return found;
}

std::vector<int> Sniffer::called(const std::string& key) const {
  return recipe_->has(key) ? recipe_->columns(key)
                           : columns_called(recipe_->header, recipe_->kind, key);
}

int Sniffer::usual(const std::string& key) const { return first_of(called(key)); }

int Sniffer::usual(TableKind kind, const std::string& key) const {
  return first_of(columns_called(recipe_->header, kind, key));
}

int Sniffer::pick(const std::string& key) {
  const std::vector<int> found = called(key);
  if (found.size() > 1 && !recipe_->has(key)) {
    const std::string chosen = plain_header(name(found[0]));
    const std::string rival = plain_header(name(found[1]));
    if (rival == chosen || (chosen != plain_header(key) && rival != "name" && rival != "id"))
      rivals_.emplace_back(key, found[1]);
  }
  return settle(key, first_of(found));
}

// That there is none is worth saying only where a header suggests otherwise.
int Sniffer::settle(const std::string& key, int column, const std::string& remark) {
  if (column != kNoColumn) {
    recipe_->choose(key, name(column), remark);
  } else if (!called(key).empty() || !remark.empty()) {
    recipe_->choose(key, "", remark);
  }
  return first_of(recipe_->columns(key));
}

int Sniffer::settle(const std::string& key, const std::vector<int>& columns,
                    const std::string& what) {
  if (columns.size() < 2)
    return settle(
        key, first_of(columns),
        columns.empty() || columns[0] == usual(key) ? "" : "told from its cells: is it right?");
  std::vector<nlohmann::json> names;
  for (const int column : columns) names.emplace_back(name(column));
  recipe_->ask(key, names, "several columns could be " + what);
  return recipe_->column(key);
}

void Sniffer::fill_down(int column) {
  for (int row = 1; row < length(rows_); ++row) {
    if (column < length(rows_[row]) && cell(row, column).empty())
      rows_[row][column] = cell(row - 1, column);
  }
}

void Sniffer::doubt_rivals() {
  for (const auto& [key, rival] : std::exchange(rivals_, {})) {
    if (std::ranges::count(recipe_->free_columns(), rival) == 0) continue;
    recipe_->doubts.push_back(worded(recipe_->fault("guess", key, quote(name(rival))),
                                     "took {} as {}; if it is {},", quote(recipe_->text(key)), key,
                                     quote(name(rival))));
  }
}

std::vector<TableRecipe> sheets_for(const TableRecipe& recipe) {
  std::vector<std::string> names =
      recipe.sheet.empty() ? recipe.list("sheet") : std::vector{recipe.sheet};
  const bool named = !names.empty();
  if (!named) names = recipe.within([&] { return sheets_of(recipe.path); });
  if (names.empty())
    refuse(recipe.fault("no-rows"), "the workbook has no visible sheet; check that it was saved");
  std::vector<TableRecipe> sheets;
  for (const std::string& name : names) sheets.emplace_back(recipe).sheet = name;
  const auto has_header = [](TableRecipe sheet) {
    try {
      return !Sniffer(sheet).rows().empty();
    } catch (const InputError& error) {
      if (!error.faults().front().code.starts_with("no-")) throw;
      return false;
    }
  };
  if (!named && sheets.size() > 1) prefer(sheets, has_header);
  return sheets;
}

void choose_sheet(TableRecipe& recipe,
                  const std::vector<std::function<bool(const Sniffer&)>>& tests) {
  std::vector<TableRecipe> sheets = sheets_for(recipe);
  const auto passes = [](TableRecipe sheet, const auto& test) {
    try {
      return test(Sniffer(sheet));
    } catch (const InputError&) {
      return false;  // It lacks a column that the recipe names.
    }
  };
  const auto first =
      sheets.size() == 1 ? tests.end() : std::ranges::find_if(tests, [&](const auto& test) {
        return std::ranges::any_of(sheets,
                                   [&](const TableRecipe& sheet) { return passes(sheet, test); });
      });
  std::vector<nlohmann::json> names;
  for (const TableRecipe& sheet : sheets) {
    if (first == tests.end() ? names.empty() : passes(sheet, *first))
      names.emplace_back(sheet.sheet);
  }
  if (names.size() > 1) recipe.ask("sheet", names, "several sheets could be meant");
  recipe.sheet = names.front();
  if (!recipe.sheet.empty()) recipe.choose("sheet", recipe.sheet);
}

}  // namespace waystop
