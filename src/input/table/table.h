#pragma once

#include <set>

#include "input/remarks.h"
#include "input/table/labels.h"
#include "input/table/rows.h"

namespace waystop {

inline constexpr int kNoColumn = -1;

struct Column {
  std::string key;                    ///< Its usual header, and its name in `problem.toml`.
  std::vector<std::string> synonyms;  ///< The likeliest first.
};

/// A header without letter case, punctuation or anything in brackets: "Lat. (deg)" is "lat".
std::string plain_header(std::string_view text);

/// A row that may name the columns.
class Header {
 public:
  Header(const TableFile& file, long long row, Cells cells);

  [[nodiscard]] Cells cells() const { return cells_; }
  [[nodiscard]] long long row() const { return row_; }
  /// The places of all the headers that could be `column`, the likeliest first.
  [[nodiscard]] std::vector<int> candidates(const Column& column) const;
  [[nodiscard]] bool has(const Column& column) const { return !candidates(column).empty(); }
  /// Whether `problem.toml` says which it is.
  [[nodiscard]] bool is_named(const Column& column) const { return named_.contains(column.key); }

 private:
  std::map<std::string, std::string> named_;
  long long row_;
  std::vector<std::string> cells_;
  std::vector<std::string> plain_;
};

class Table;

class Row {
 public:
  Row(const Table& table, long long number, Cells cells)
      : table_(table), number_(number), cells_(cells) {}

  [[nodiscard]] long long number() const { return number_; }
  /// "row 7".
  [[nodiscard]] std::string where() const;
  /// Empty for kNoColumn.
  [[nodiscard]] const std::string& text(int column) const;
  /// Whether the row is a remark or a total, such as people put under a table.
  [[nodiscard]] bool is_footer() const;
  /// Throws InputError: "row <n>: <header> is <text>; use <wanted>".
  [[noreturn]] void expected(int column, std::string_view wanted) const;

 private:
  const Table& table_;
  long long number_;
  Cells cells_;
};

/// A file's rows below its header. Errors, a visitor's too, are given the file's name.
class Table {
 public:
  /// The keys of the columns that a header would still need.
  using Lacks = std::function<std::vector<std::string>(const Header&)>;

  /// The header is the first row that lacks nothing, on the one sheet that has such a row.
  Table(TableFile file, const Lacks& lacks);

  [[nodiscard]] const TableFile& file() const { return file_; }
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }
  [[nodiscard]] const Header& header() const { return header_.value(); }
  /// The path, and the sheet if there is one.
  [[nodiscard]] std::string title() const;

  /// Finds a column, or kNoColumn, and notes that it is in use.
  int use(const Column& column);
  void use(int column) { used_.insert(column); }
  [[nodiscard]] std::vector<int> unused() const;

  /// Skips empty rows, repeats of the header, and a row of units under it. Memory does not grow
  /// with the rows.
  void for_each_row(const std::function<void(const Row&)>& visit);
  /// Says how the columns and the text were understood.
  void explain(Remarks& remarks) const;

 private:
  TableFile file_;
  Dialect dialect_;
  std::optional<Header> header_;
  std::set<int> used_;
  std::vector<std::string> renamed_;
  std::vector<std::pair<int, std::string>> doubts_;  ///< Each about a rival column.
  bool has_units_ = false;
};

/// Whether `Table` would find a header on this one sheet.
bool has_header(const TableFile& file, const Table::Lacks& lacks);

/// For a table that needs just these columns.
Table::Lacks needing(std::vector<Column> columns);

}  // namespace waystop
