#include "input/decode/table.h"

#include "input/cells/labels.h"
#include "input/cells/numbers.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

Cells without_empty_end(Cells cells) {
  while (!cells.empty() && cells.back().empty()) cells = cells.first(cells.size() - 1);
  return cells;
}

/// Where the header has no text, the sniffer may have made up a name.
bool repeats_header(Cells cells, Cells names) {
  return cells.size() == names.size() && cells.back() == names.back() &&
         std::ranges::equal(cells, names, [](const std::string& cell, const std::string& name) {
           return cell == name || (cell.empty() && name.starts_with("column "));
         });
}

}  // namespace

const std::string& Row::text(int column) const {
  static const std::string nothing;
  return column >= 0 && column < length(cells_) ? cells_[column] : nothing;
}

std::string Row::name(int column) const {
  const std::string_view cell = text(column);
  const bool guarded = cell.starts_with('\'') && cell.find_first_of("=+-@' \t\r", 1) == 1;
  return std::string(trimmed(cell.substr(guarded ? 1 : 0)));
}

std::optional<double> Row::figure(int column) const {
  const std::string& cell = text(column);
  if (is_blank(cell)) return std::nullopt;
  std::optional<double> value = parse_number(cell, '.');
  const bool marked = cell.find_first_of(".,") != std::string::npos;
  const std::optional<double> by_comma = marked ? parse_number(cell, ',') : value;
  if (value && by_comma && value != by_comma) {
    // A workbook's own numbers come with a point, whatever its text has.
    const bool typed = !recipe_->has("separator") && cell.find('.') != std::string::npos;
    if (!typed && recipe_->text("decimal") == ",") value = by_comma;
  }
  if (!value) value = by_comma;
  if (!value) expected(column, "a number, such as 12.5");
  return *value * recipe_->scale_of(column);
}

std::optional<double> Row::amount(int column) const {
  const std::optional<double> value = figure(column);
  if (value && (*value < 0 || *value > kMaxNumber)) expected(column, "a number from 0 to 1e12");
  return value;
}

bool Row::is_footer() const {
  const auto filled = [](const std::string& cell) { return !cell.empty(); };
  const std::string& first = *std::ranges::find_if(cells_, filled);
  const bool words = first.find(' ') != std::string::npos && !is_digit(first.front());
  return means_total(first) || (words && std::ranges::count_if(cells_, filled) == 1);
}

Fault Row::fault(const std::string& code, const std::string& key, const std::string& value) const {
  Fault fault = recipe_->fault(code, key, value);
  fault.row = number_;
  return fault;
}

void Row::expected(int column, std::string_view wanted, const std::string& key,
                   const std::string& value) const {
  refuse(fault("bad-cell", key, value), "{} is {}; use {}{}", printable(recipe_->header.at(column)),
         text(column).empty() ? "empty" : quote(text(column)), wanted, value.empty() ? "" : ", or");
}

Dialect for_each_row(const TableRecipe& recipe, const RowHandler& visit, Auditor* auditor,
                     std::string_view part) {
  const TableFile file = recipe.file();
  const Cells names = without_empty_end(recipe.header);
  const RowVisitor take = [&](long long number, Cells cells) {
    cells = without_empty_end(cells);
    if (number <= recipe.header_row || cells.empty()) return true;
    const Row row(recipe, number, cells);
    const bool is_heading = repeats_header(cells, names);
    const bool is_units = number == recipe.header_row + 1 && are_units(cells);
    if (auditor != nullptr) auditor->begin_row({number, part});
    if (is_heading || is_units) {
      if (auditor != nullptr) auditor->drop(is_heading ? kHeading : kOfUnits);
      return true;
    }
    if (cells.size() > recipe.header.size() && file.separator != 0) {
      refuse(row.fault("bad-format"),
             "there are {} cells, but the header has {}; put text that holds {} in quotes",
             cells.size(), recipe.header.size(), quote(std::string(1, file.separator)));
    }
    visit(row);
    return true;
  };
  return recipe.within([&] { return read_rows(file, take); });
}

void explain_table(const TableRecipe& recipe, std::span<const int> unused, const Dialect& dialect,
                   Remarks& remarks) {
  if (!recipe.sheet.empty()) remarks.note("read the sheet {}.", quote(recipe.sheet));
  std::string renamed;
  for (const std::string& key : column_keys(recipe.kind)) {
    for (const std::string& name : recipe.list(key)) {
      if (plain_header(name) != plain_header(key))
        renamed += fmt::format("{}{} as {}", renamed.empty() ? "" : ", ", quote(name), key);
    }
  }
  if (!renamed.empty()) remarks.note("read {}.", renamed);
  std::vector<std::string> names;
  for (const int column : unused) names.push_back(quote(recipe.header[column]));
  if (!names.empty()) remarks.note("columns not used: {}.", first_few(names));
  for (const Fault& doubt : recipe.doubts) remarks.warn(doubt);
  for (const std::string& note : dialect.notes) remarks.note("{}", note);
  for (const std::string& warning : dialect.warnings) remarks.warn("{}", warning);
  if (dialect.guessed_encoding.empty()) return;
  remarks.warn(recipe.fault("guess", "encoding", R"("its name")"),
               "read as {}; if names look wrong,", dialect.guessed_encoding);
}

}  // namespace waystop
