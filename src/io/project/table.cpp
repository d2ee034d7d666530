#include "io/project/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/project/csv_reader.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr int kMostRowsAboveHeader = 50;

/// Whether `mark` has one to three digits before it and three after, as a thousands mark would.
bool might_group_thousands(std::string_view text, char mark) {
  const std::size_t at = text.find(mark);
  return at >= 1 && at <= 3 && text.size() == at + 4 && text.front() != '0';
}

}  // namespace

const std::string& Row::text(int column) const {
  static const std::string nothing;
  return has(column) && positions_[column] < length(cells_) ? cells_[positions_[column]] : nothing;
}

void Row::expected(int column, std::string_view wanted) const {
  refuse("row {}: {} is {}; use {}", number_, columns_[column].names.front(),
         text(column).empty() ? "empty" : quote(text(column)), wanted);
}

double Row::small_number(int column) const {
  constexpr std::string_view kTypesetMinus = "\xE2\x88\x92";
  std::string digits = text(column);
  if (digits.starts_with(kTypesetMinus)) digits = '-' + digits.substr(kTypesetMinus.size());
  std::ranges::replace(digits, ',', '.');
  const char* const end = digits.data() + digits.size();
  double value = 0;
  const auto result =
      std::from_chars(digits.data() + (digits.starts_with('+') ? 1 : 0), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) {
    expected(column, "a plain number, such as 12.5");
  }
  return value;
}

double Row::amount(int column) const {
  if (might_group_thousands(text(column), ',') ||
      (separator_ == ';' && might_group_thousands(text(column), '.'))) {
    expected(column,
             "no thousands mark, or add a decimal place: that could be thousands or decimals");
  }
  return small_number(column);
}

/// Finds the header, and then passes rows on.
class TableScan {
 public:
  TableScan(std::span<const Column> columns, char separator,
            const std::function<void(const Row&)>& visit)
      : row_(columns, separator), visit_(visit) {}

  void take(long long number, std::span<const std::string> cells) {
    while (!cells.empty() && cells.back().empty()) cells = cells.first(cells.size() - 1);
    if (cells.empty()) return;
    row_.number_ = number;
    row_.cells_ = cells;
    if (header_.empty()) return try_as_header(cells);
    if (cells.size() > header_.size()) {
      refuse("row {} has {} cells, but the header has {}; put text that holds {} in quotes", number,
             cells.size(), header_.size(), quote(std::string(1, row_.separator_)));
    }
    if (!std::ranges::equal(cells, header_)) visit_(row_);
  }

  [[nodiscard]] std::vector<std::string> unused_columns() const {
    if (header_.empty()) refuse_headless();
    std::vector<std::string> unused;
    for (int at = 0; at < length(header_); ++at) {
      const bool used = std::ranges::count(row_.positions_, at) > 0;
      if (!used && !header_[at].empty()) unused.push_back(quote(header_[at]));
    }
    return unused;
  }

 private:
  [[nodiscard]] int position(const Column& column, const std::vector<std::string>& names) const {
    for (const std::string& name : column.names) {
      const auto found = std::ranges::find(names, name);
      if (found == names.end()) continue;
      if (std::ranges::count(names, name) > 1) {
        refuse("row {}: two columns are called {}; rename one", row_.number_, quote(name));
      }
      return static_cast<int>(found - names.begin());
    }
    return -1;
  }

  void try_as_header(std::span<const std::string> cells) {
    std::vector<std::string> names;
    for (const std::string& cell : cells) names.push_back(lower_case(cell));
    std::vector<std::string> missing;
    row_.positions_.clear();
    for (const Column& column : row_.columns_) {
      row_.positions_.push_back(position(column, names));
      if (column.required && row_.positions_.back() < 0) {
        missing.push_back(quote(column.names.front()));
      }
    }
    if (missing.empty()) {
      header_.assign(cells.begin(), cells.end());
    } else if (fewest_missing_.empty() || missing.size() < fewest_missing_.size()) {
      fewest_missing_ = missing;
      likeliest_header_ = row_.number_;
    }
    if (header_.empty() && ++rows_tried_ > kMostRowsAboveHeader) refuse_headless();
  }

  [[noreturn]] void refuse_headless() const {
    if (fewest_missing_.empty()) refuse("the file is empty; check that it was saved");
    refuse("row {}: the header has no column {}; add it, or rename the column that holds it",
           likeliest_header_, fmt::join(fewest_missing_, " or "));
  }

  Row row_;
  const std::function<void(const Row&)>& visit_;
  std::vector<std::string> header_;
  std::vector<std::string> fewest_missing_;
  long long likeliest_header_ = 0;
  int rows_tried_ = 0;
};

TableRemarks read_table(const TableFile& file, std::span<const Column> columns,
                        const std::function<void(const Row&)>& visit) {
  return in_context(file.path.string(), [&] {
    TextReader reader(file.path, file.encoding);
    const std::string_view start = reader.next();
    const char separator = find_separator(start);
    TableScan scan(columns, separator, visit);
    read_csv(start, reader, separator,
             [&](long long number, auto cells) { scan.take(number, cells); });
    return TableRemarks{fmt::format("{}", fmt::join(scan.unused_columns(), ", ")),
                        reader.guessed() ? reader.encoding() : ""};
  });
}

void TableRemarks::add_to(Input& input, const TableFile& file) const {
  const std::string name = printable(file.path.filename().string());
  if (!unused_columns.empty()) {
    input.notes.push_back(fmt::format("{}: columns not used: {}.", name, unused_columns));
  }
  if (!guessed_encoding.empty()) {
    input.warnings.push_back(
        fmt::format("{}: read as {}; if names look wrong, set encoding in problem.toml", name,
                    guessed_encoding));
  }
}

}  // namespace waystop
