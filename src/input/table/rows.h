// Every kind of table file becomes the same thing: numbered rows of text.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "input/table/written_time.h"

namespace waystop {

/// A table, and what its section of `problem.toml` settles. Whatever is empty is told from the
/// file.
struct TableFile {
  std::filesystem::path path;
  std::string section;  ///< Empty for a file that no project names.
  std::string sheet;
  std::string encoding;
  std::optional<char> decimal;
  std::optional<DateOrder> date_order;
  std::map<std::string, std::string> columns;  ///< Headers by key. An empty one means "none".
  std::string crs;  ///< Of coordinates on a projected grid, such as "EPSG:27700".

  /// For messages: "set <setting> under [<section>] in problem.toml".
  [[nodiscard]] std::string how_to_set(std::string_view setting) const;
};

using Cells = std::span<const std::string>;
/// Takes a row's number, as a spreadsheet counts, and its trimmed cells. False ends the reading.
using RowVisitor = std::function<bool(long long, Cells)>;

inline constexpr std::size_t kMostCellBytes = 1'000'000;
inline constexpr std::size_t kMostColumns = 20'000;

struct Dialect {
  char separator = 0;  ///< 0 where the file itself keeps cells apart and numbers typed.
  std::string_view row_word = "row";
  std::string guessed_encoding;  ///< Empty if there was no doubt.
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// The visible sheets of a workbook. Any other table has one, with no name.
std::vector<std::string> sheets_of(const std::filesystem::path& path);

/// Streams the rows of delimited text, a workbook's sheet, or GeoJSON.
Dialect read_rows(const TableFile& file, const RowVisitor& visit);

}  // namespace waystop
