#include "input/init/preview.h"

#include <algorithm>

#include "input/log/log_columns.h"
#include "input/project/coordinate_columns.h"
#include "input/table/number_format.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr int kRowsSearchedForHeader = 300;
constexpr std::size_t kPreviewCells = 60'000;

double filled_cells(Cells cells) {
  return static_cast<double>(cells.size() - std::ranges::count(cells, std::string()));
}

/// The header is the first row with the most usual names, and then with no fewer cells than most.
std::optional<Preview> preview_sheet(const TableFile& file) {
  std::vector<Header> rows;
  std::vector<double> widths;
  std::vector<std::vector<std::string>> later;
  std::size_t cells_seen = 0;
  read_rows(file, [&](long long row, Cells cells) {
    if (filled_cells(cells) == 0) return true;
    cells_seen += cells.size();
    if (length(rows) == kRowsSearchedForHeader) {
      later.emplace_back(cells.begin(), cells.end());
      return cells_seen < kPreviewCells;
    }
    rows.emplace_back(file, row, cells);
    widths.push_back(filled_cells(cells));
    return true;
  });
  if (rows.empty()) return std::nullopt;
  const std::vector<Column> usual = {place_column(), time_column(),     date_column(),
                                     count_column(), latitude_column(), longitude_column()};
  const double width = median(widths);
  const auto header = std::ranges::max_element(rows, {}, [&](const Header& row) {
    const auto named =
        std::ranges::count_if(usual, [&](const Column& column) { return row.has(column); });
    const bool full = filled_cells(row.cells()) >= width;
    return std::pair(named > 1 ? named : 0, full);
  });
  Preview preview{file, *header, {}};
  for (auto row = header + 1; row != rows.end(); ++row) {
    preview.rows.emplace_back(row->cells().begin(), row->cells().end());
  }
  std::ranges::move(later, std::back_inserter(preview.rows));
  return preview;
}

}  // namespace

std::vector<Preview> Preview::of(const std::filesystem::path& path) {
  return in_context(path.string(), [&] {
    std::vector<Preview> previews;
    for (const std::string& sheet : sheets_of(path)) {
      if (std::optional<Preview> preview = preview_sheet({.path = path, .sheet = sheet})) {
        previews.push_back(std::move(*preview));
      }
    }
    return previews;
  });
}

const std::string& Preview::cell(int row, int column) const {
  static const std::string nothing;
  return column >= 0 && column < length(rows[row]) ? rows[row][column] : nothing;
}

std::vector<int> Preview::columns(const std::function<bool(int)>& test) const {
  std::vector<int> found;
  for (int column = 0; column < length(header.cells()); ++column) {
    if (!name(column).empty() && test(column)) found.push_back(column);
  }
  return found;
}

int Preview::usual(const Column& column) const {
  const std::vector<int> found = header.candidates(column);
  return found.empty() ? kNoColumn : found.front();
}

std::vector<int> Preview::coordinate_columns() const {
  if (has_lat_and_lon(header)) return {usual(latitude_column()), usual(longitude_column())};
  if (const std::optional<int> points = column_of_points(rows)) return {*points};
  const std::vector<ColumnPair> pairs = axis_pairs(header);
  if (!pairs.empty()) return {pairs.front().north, pairs.front().east};
  return has_coordinates(header) ? std::vector{usual(point_column())} : std::vector<int>();
}

std::vector<std::string> Preview::values(int column) const {
  std::vector<std::string> cells;
  for (const std::vector<std::string>& row : rows) {
    if (column >= 0 && column < length(row) && !is_blank(row[column])) cells.push_back(row[column]);
  }
  return cells;
}

bool Preview::mostly(int column, const std::function<bool(const std::string&)>& test) const {
  const std::vector<std::string> cells = values(column);
  return !cells.empty() && 5 * std::ranges::count_if(cells, test) >= 4L * length(cells);
}

int Preview::distinct(int column) const {
  const std::vector<std::string> cells = values(column);
  return length(std::set(cells.begin(), cells.end()));
}

std::string Preview::title() const {
  return quote(file.path.filename().string()) +
         (file.sheet.empty() ? "" : " (sheet " + quote(file.sheet) + ")");
}

}  // namespace waystop
