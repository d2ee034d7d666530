#pragma once

#include <set>

#include "input/formats/rows.h"
#include "input/formats/xml_archive.h"

namespace waystop {

/// 3 for "C7". 0 if it has no letters.
std::size_t column_in(std::string_view reference);

/// A cell that is merged down several rows shows its value beside each, but only the first holds
/// it.
class MergedCells : private XmlHandler {
 public:
  MergedCells(const XmlArchive& archive, std::string part)
      : archive_(archive), part_(std::move(part)) {}

  /// Takes each row that has a value, in order, and gives it those that it shows.
  void fill(long long row, std::vector<std::string>& cells);
  void explain(Dialect& dialect) const;

 private:
  void open(std::string_view name, Attributes attributes) override;
  [[nodiscard]] bool continues(std::size_t column, long long row);

  const XmlArchive& archive_;
  std::string part_;
  bool listed_ = false;
  /// The last row, by column and first row.
  std::map<std::pair<std::size_t, long long>, long long> ranges_;
  std::set<long long> merged_across_;
  std::vector<std::string> above_;
  long long above_row_ = 0;
  long long header_row_ = 0;
  long long first_filled_ = 0;
  long long first_amount_ = 0;
};

}  // namespace waystop
