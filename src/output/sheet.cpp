#include "output/sheet.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "support/text.h"

namespace waystop {

std::string csv_cell(const std::string& text) {
  const std::string_view start = trimmed(text).substr(0, 1);
  const bool formula = start.find_first_of("=+-@") == 0 || text.find_first_of("'\t\r") == 0;
  std::string result = formula ? "'" : "";
  for (const char letter : text) result.append(letter == '"' ? 2 : 1, letter);
  return text.find_first_of(",;\"\t\r\n") == std::string_view::npos ? result : '"' + result + '"';
}

std::string csv_cell(double number) {
  return std::isfinite(number) ? fmt::format("{}", number) : "";
}

std::string to_csv(const Sheet& sheet) {
  std::vector<std::string> titles;
  for (const std::string& title : sheet.header) titles.push_back(csv_cell(title));
  std::string text = fmt::format("\xEF\xBB\xBF{}\r\n", fmt::join(titles, ","));
  for (const std::vector<Sheet::Cell>& row : sheet.rows) {
    std::vector<std::string> cells;
    for (const Sheet::Cell& cell : row)
      cells.push_back(std::visit([](const auto& value) { return csv_cell(value); }, cell));
    text += fmt::format("{}\r\n", fmt::join(cells, ","));
  }
  return text;
}

OrderedJson to_records(const Sheet& sheet) {
  OrderedJson records = OrderedJson::array();
  for (const std::vector<Sheet::Cell>& row : sheet.rows) {
    OrderedJson& record = records.emplace_back();
    for (std::size_t at = 0; at < row.size(); ++at) {
      OrderedJson& cell = record[sheet.header[at]];
      const double* const number = std::get_if<double>(&row[at]);
      if (number == nullptr) cell = std::get<std::string>(row[at]);
      if (number != nullptr && std::isfinite(*number)) cell = *number;
    }
  }
  return records;
}

}  // namespace waystop
