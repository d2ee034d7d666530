// Every kind of table file becomes the same thing: numbered rows of text.
#pragma once

#include <filesystem>
#include <functional>

#include "input/cells/words.h"

namespace waystop {

/// All that it takes to get the rows of a table.
struct TableFile {
  std::filesystem::path path;
  std::string sheet;
  std::string encoding;    ///< Empty for Unicode, or else plainly Western European text.
  char separator = 0;      ///< Of delimited text.
  std::optional<int> crs;  ///< In place of the one that GeoJSON names.
  bool own_ids = false;    ///< The column `id` is to be the features' own.
};

/// Takes a row's number, as a spreadsheet counts, and its trimmed cells. False ends the reading.
using RowVisitor = std::function<bool(long long, Cells)>;

inline constexpr std::size_t kMostCellBytes = 1'000'000;
inline constexpr std::size_t kMostColumns = 20'000;

struct Dialect {
  std::string guessed_encoding;  ///< Empty if there was no doubt.
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// As neither a workbook nor JSON is.
bool is_delimited(const std::filesystem::path& path);

/// The visible sheets of a workbook. Any other table has one, with no name.
std::vector<std::string> sheets_of(const std::filesystem::path& path);

/// Streams the rows of delimited text, a workbook's sheet, or GeoJSON.
Dialect read_rows(const TableFile& file, const RowVisitor& visit);

}  // namespace waystop
