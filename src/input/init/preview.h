#pragma once

#include "input/table/table.h"

namespace waystop {

/// The top of a sheet whose columns are not known yet.
struct Preview {
  /// Of every sheet in the file that has a row.
  static std::vector<Preview> of(const std::filesystem::path& path);

  /// A column's cells, without the blank ones.
  [[nodiscard]] std::vector<std::string> values(int column) const;
  /// Whether at least four in five of those pass `test`.
  [[nodiscard]] bool mostly(int column, const std::function<bool(const std::string&)>& test) const;
  [[nodiscard]] int distinct(int column) const;
  /// The file's name, and the sheet's.
  [[nodiscard]] std::string title() const;

  TableFile file;
  Header header;
  std::vector<std::vector<std::string>> rows;
};

}  // namespace waystop
