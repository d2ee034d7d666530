#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "waystop/files.h"

namespace waystop {

struct TableFile {
  std::filesystem::path path;
  std::string encoding;  ///< Empty to tell it from the file.
};

struct Column {
  std::vector<std::string> names;  ///< In lower case. Messages use the first.
  bool required = false;
};

/// One row of a table. A column is named by its place in the list given to `read_table`.
class Row {
 public:
  Row(std::span<const Column> columns, char separator) : columns_(columns), separator_(separator) {}

  [[nodiscard]] long long number() const { return number_; }
  [[nodiscard]] bool has(int column) const { return positions_[column] >= 0; }
  /// Empty where the table lacks the column.
  [[nodiscard]] const std::string& text(int column) const;
  /// A number with either decimal mark. It is too small to have a thousands mark.
  [[nodiscard]] double small_number(int column) const;
  /// Like `small_number`, but refuses a number such as 1,234 that reads two ways.
  [[nodiscard]] double amount(int column) const;
  /// Throws InputError: "row <n>: <column> is <text>; use <wanted>".
  [[noreturn]] void expected(int column, std::string_view wanted) const;

 private:
  friend class TableScan;

  std::span<const Column> columns_;
  char separator_;
  std::vector<int> positions_;
  std::span<const std::string> cells_;
  long long number_ = 0;
};

struct TableRemarks {
  std::string unused_columns;    ///< Their quoted names; empty if there are none.
  std::string guessed_encoding;  ///< Empty if there was no doubt.

  void add_to(Input& input, const TableFile& file) const;
};

/// Streams the rows below the header, which is the first row to name every required column, in any
/// order and letter case. Skips empty rows. Errors, those of `visit` too, are given the file's
/// name.
TableRemarks read_table(const TableFile& file, std::span<const Column> columns,
                        const std::function<void(const Row&)>& visit);

}  // namespace waystop
