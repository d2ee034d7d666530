#pragma once

#include <string>
#include <variant>
#include <vector>

#include "support/json_writer.h"

namespace waystop {

/// A table of results, to be written in any format. A number that is not finite is an empty cell.
struct Sheet {
  using Cell = std::variant<std::string, double>;

  std::string name;
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows;
};

/// UTF-8 with a byte-order mark, as spreadsheets want it. Text that they would run as a formula
/// gets an apostrophe in front.
std::string to_csv(const Sheet& sheet);
/// For a table too large to hold as a Sheet.
std::string csv_cell(const std::string& text);
std::string csv_cell(double number);
/// An object for each row, with null for a number that is not finite.
OrderedJson to_records(const Sheet& sheet);

}  // namespace waystop
