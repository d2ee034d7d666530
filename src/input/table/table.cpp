#include "input/table/table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr int kMostRowsAboveHeader = 50;

Cells without_empty_end(Cells cells) {
  while (!cells.empty() && cells.back().empty()) cells = cells.first(cells.size() - 1);
  return cells;
}

/// The row of one sheet that comes nearest to being the header.
struct HeaderSearch {
  HeaderSearch(TableFile sheet_file, const Table::Lacks& lacks) : file(std::move(sheet_file)) {
    int tried = 0;
    dialect = read_rows(file, [&](long long row, Cells cells) {
      if (without_empty_end(cells).empty()) return true;
      Header candidate(file, row, cells);
      std::vector<std::string> lacking = lacks(candidate);
      const auto width = [](const Header& of) { return without_empty_end(of.cells()).size(); };
      if (!header || lacking.size() < missing.size() ||
          (lacking.size() == missing.size() && width(candidate) > width(*header))) {
        header = std::move(candidate);
        missing = std::move(lacking);
      }
      return !found() && ++tried <= kMostRowsAboveHeader;
    });
  }

  [[nodiscard]] bool found() const { return header && missing.empty(); }

  [[noreturn]] void refuse_headless() const {
    if (!header) refuse("the file is empty; check that it was saved");
    const std::string& key = missing.front();
    const auto named = file.columns.find(key);
    const std::string& wanted = named == file.columns.end() ? key : named->second;
    const std::string sheet = file.sheet.empty() ? "" : "sheet " + quote(file.sheet) + ", ";
    refuse("{}row {}: the header has no column {} (the nearest is {}); add it, or {}", sheet,
           header->row(), quote(wanted), quote(nearest(wanted, header->cells())),
           file.how_to_set(key + R"( = "its header")"));
  }

  TableFile file;
  Dialect dialect;
  std::optional<Header> header;
  std::vector<std::string> missing;
};

HeaderSearch find_header(TableFile file, const Table::Lacks& lacks) {
  std::vector<HeaderSearch> searches;
  for (const std::string& sheet :
       file.sheet.empty() ? sheets_of(file.path) : std::vector{file.sheet}) {
    file.sheet = sheet;
    searches.emplace_back(file, lacks);
  }
  if (searches.empty()) refuse("the workbook has no visible sheet; check that it was saved");
  std::ranges::stable_sort(searches, {}, [](const HeaderSearch& search) {
    return std::pair(!search.header, search.missing.size());
  });
  if (!searches[0].found()) searches[0].refuse_headless();
  if (searches.size() > 1 && searches[1].found()) {
    refuse("the sheets {} and {} could both be meant; join them into one, or {}",
           quote(searches[0].file.sheet), quote(searches[1].file.sheet),
           file.how_to_set("sheet = " + quote(searches[0].file.sheet)));
  }
  return std::move(searches[0]);
}

}  // namespace

std::string plain_header(std::string_view text) {
  std::string plain;
  for (const char letter : lower_case(text.substr(0, text.find_first_of("([", 1)))) {
    const bool ascii = static_cast<unsigned char>(letter) < 0x80;
    if (!ascii || is_digit(letter) || (letter >= 'a' && letter <= 'z')) plain += letter;
  }
  return plain;
}

Header::Header(const TableFile& file, long long row, Cells cells)
    : named_(file.columns), row_(row), cells_(cells.begin(), cells.end()) {
  for (const std::string& cell : cells) plain_.push_back(plain_header(cell));
}

std::vector<int> Header::candidates(const Column& column) const {
  std::vector<int> found;
  const auto add = [&](const auto& matches) {
    for (int at = 0; at < length(cells_); ++at) {
      if (!cells_[at].empty() && matches(at) && std::ranges::count(found, at) == 0)
        found.push_back(at);
    }
  };
  if (const auto named = named_.find(column.key); named != named_.end()) {
    add([&](int at) { return lower_case(cells_[at]) == lower_case(named->second); });
    return found;
  }
  add([&, key = plain_header(column.key)](int at) { return plain_[at] == key; });
  for (const std::string& name : column.synonyms) add([&](int at) { return plain_[at] == name; });
  return found;
}

std::string Row::where() const { return fmt::format("{} {}", table_.dialect().row_word, number_); }

const std::string& Row::text(int column) const {
  static const std::string nothing;
  return column >= 0 && column < length(cells_) ? cells_[column] : nothing;
}

bool Row::is_footer() const {
  const auto filled = [](const std::string& cell) { return !cell.empty(); };
  const std::string& first = *std::ranges::find_if(cells_, filled);
  const bool words = first.find(' ') != std::string::npos && !is_digit(first.front());
  return means_total(first) || (words && std::ranges::count_if(cells_, filled) == 1);
}

void Row::expected(int column, std::string_view wanted) const {
  refuse("{}: {} is {}; use {}", where(), printable(table_.header().cells()[column]),
         text(column).empty() ? "empty" : quote(text(column)), wanted);
}

Table::Table(TableFile file, const Lacks& lacks) {
  HeaderSearch search = in_context(file.path.string(), [&] { return find_header(file, lacks); });
  file_ = std::move(search.file);
  dialect_ = std::move(search.dialect);
  header_ = std::move(search.header);
}

std::string Table::title() const {
  return file_.path.string() + (file_.sheet.empty() ? "" : ", sheet " + quote(file_.sheet));
}

int Table::use(const Column& column) {
  const std::vector<int> found = header().candidates(column);
  const auto named = file_.columns.find(column.key);
  const bool is_named = named != file_.columns.end();
  if (found.empty() && is_named && !named->second.empty()) {
    refuse("{}: there is no column {}; correct {} under [{}], perhaps to {}", title(),
           quote(named->second), column.key, file_.section,
           quote(nearest(named->second, header().cells())));
  }
  if (found.empty()) return kNoColumn;
  const std::string& chosen = header().cells()[found[0]];
  const bool usual = plain_header(chosen) == plain_header(column.key);
  if (found.size() > 1) {
    const std::string& rival = header().cells()[found[1]];
    if (lower_case(rival) == lower_case(chosen)) {
      refuse("{}: row {}: two columns are called {}; rename one", title(), header().row(),
             quote(chosen));
    }
    const bool only_a_label = plain_header(rival) == "name" || plain_header(rival) == "id";
    if (plain_header(rival) == plain_header(chosen) || (!usual && !only_a_label)) {
      doubts_.emplace_back(
          found[1], fmt::format("took {} as {}; if it is {}, {}", quote(chosen), column.key,
                                quote(rival), file_.how_to_set(column.key + " = " + quote(rival))));
    }
  }
  if (!usual) renamed_.push_back(fmt::format("{} as {}", quote(chosen), column.key));
  use(found[0]);
  return found[0];
}

std::vector<int> Table::unused() const {
  std::vector<int> columns;
  for (int at = 0; at < length(header().cells()); ++at) {
    if (!used_.contains(at) && !header().cells()[at].empty()) columns.push_back(at);
  }
  return columns;
}

void Table::for_each_row(const std::function<void(const Row&)>& visit) {
  const std::size_t width = header().cells().size();
  const Cells names = without_empty_end(header().cells());
  const RowVisitor take = [&](long long number, Cells cells) {
    cells = without_empty_end(cells);
    if (number <= header().row() || cells.empty() || std::ranges::equal(cells, names)) return true;
    if (number == header().row() + 1 && are_units(cells)) {
      has_units_ = true;
      return true;
    }
    if (cells.size() > width && dialect_.separator != 0) {
      refuse("row {} has {} cells, but the header has {}; put text that holds {} in quotes", number,
             cells.size(), width, quote(std::string(1, dialect_.separator)));
    }
    visit(Row(*this, number, cells));
    return true;
  };
  dialect_ = in_context(title(), [&] { return read_rows(file_, take); });
}

void Table::explain(Remarks& remarks) const {
  if (!file_.sheet.empty()) remarks.note("read the sheet {}.", quote(file_.sheet));
  if (has_units_) remarks.note("left out row {}, which holds units.", header().row() + 1);
  if (!renamed_.empty()) remarks.note("read {}.", fmt::join(renamed_, ", "));
  std::vector<std::string> names;
  for (const int column : unused()) names.push_back(quote(header().cells()[column]));
  if (!names.empty()) remarks.note("columns not used: {}.", first_few(names));
  for (const auto& [rival, doubt] : doubts_) {
    if (!used_.contains(rival)) remarks.warn("{}", doubt);
  }
  for (const std::string& note : dialect_.notes) remarks.note("{}", note);
  for (const std::string& warning : dialect_.warnings) remarks.warn("{}", warning);
  if (!dialect_.guessed_encoding.empty()) {
    remarks.warn("read as {}; if names look wrong, {}", dialect_.guessed_encoding,
                 file_.how_to_set("encoding"));
  }
}

bool has_header(const TableFile& file, const Table::Lacks& lacks) {
  return in_context(file.path.string(), [&] { return HeaderSearch(file, lacks).found(); });
}

Table::Lacks needing(std::vector<Column> columns) {
  return [columns = std::move(columns)](const Header& header) {
    std::vector<std::string> missing;
    for (const Column& column : columns) {
      if (!header.has(column)) missing.push_back(column.key);
    }
    return missing;
  };
}

}  // namespace waystop
