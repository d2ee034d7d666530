#include "input/sniff/header.h"

#include <array>
#include <map>

#include "input/cells/numbers.h"
#include "input/cells/points.h"
#include "input/formats/text_reader.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr int kMostRowsAboveHeader = 50;
constexpr int kLeastSampledRows = 300;
constexpr std::size_t kSampledCells = 60'000;

using Rows = std::vector<std::vector<std::string>>;

/// How well a separator divides some lines.
struct Division {
  int usual_names = 0;     ///< In the line that has most, if it has several.
  int agreeing_lines = 0;  ///< The most that have the same number of cells, two or more.

  Division(std::string_view text, char separator) {
    std::map<std::size_t, int> lines_by_width;
    std::vector<std::string> cells(1);
    bool quoted = false;
    char before = '\n';
    for (const char letter : std::string(text) + '\n') {
      // The mark in 12" opens nothing.
      const bool may_open = std::string_view("\n\r\t;|, \"=").find(std::exchange(before, letter)) !=
                            std::string_view::npos;
      if (letter == '"') quoted = !quoted && may_open;
      if (quoted || (letter != separator && letter != '\n' && letter != '\r')) {
        cells.back() += letter;
      } else if (letter == separator) {
        cells.emplace_back();
      } else {
        if (cells.size() > 1)
          agreeing_lines = std::max(agreeing_lines, ++lines_by_width[cells.size()]);
        if (const int names = usual_names_in(cells, TableKind::kUnknown); names > 1)
          usual_names = std::max(usual_names, names);
        cells.assign(1, "");
      }
    }
  }

  [[nodiscard]] std::pair<int, int> merit() const { return {usual_names, agreeing_lines}; }
};

void sniff_separator(TableRecipe& recipe) {
  constexpr std::size_t kSampledBytes = 16'384;
  TextReader reader(recipe.path, recipe.text("encoding"));
  std::string_view text = reader.next();
  // A line that is cut short would count against the right separator.
  if (text.size() > kSampledBytes)
    text = text.substr(0, std::min(text.find_first_of("\r\n", kSampledBytes), 4 * kSampledBytes));
  // The comma comes last, since it may be a decimal mark in a file divided by another.
  constexpr std::array kSeparators = {'\t', ';', '|', ','};
  char best = std::ranges::max(kSeparators, {},
                               [&](char separator) { return Division(text, separator).merit(); });
  if (Division(text, best).agreeing_lines == 0) best = ',';
  if (recipe.has("separator") && 2 * Division(text, recipe.text("separator")[0]).agreeing_lines <
                                     Division(text, best).agreeing_lines) {
    recipe.doubts.push_back(
        worded(recipe.fault("guess", "separator", in_toml(std::string(1, best))),
               "the file has been saved with another separator, so its numbers and dates were "
               "judged afresh; check them, and"));
    for (const char* key : {"separator", "decimal", "date_order"}) recipe.forget(key);
  }
  recipe.choose("separator", std::string(1, best));
}

int filled_in(Cells cells) {
  return length(cells) - static_cast<int>(std::ranges::count(cells, std::string()));
}

/// The first row with the most of the recipe's names, and then of usual ones; or else the first
/// that is about as wide as the table.
int header_among(const Rows& rows, const TableRecipe& recipe) {
  std::vector<int> widths;
  for (const std::vector<std::string>& row : rows) widths.push_back(filled_in(row));
  std::ranges::sort(widths);
  const int width = widths[4 * (widths.size() - 1) / 5];
  const std::vector<std::string> named = recipe.named_columns();
  const auto merit = [&](int at) {
    const Cells cells = rows[at];
    const auto given = std::ranges::count_if(named, [&](const std::string& name) {
      return std::ranges::count(cells, name, lower_case) > 0;
    });
    const int usual = usual_names_in(cells, recipe.kind);
    const int filled = filled_in(cells) + (cells.front().empty() && filled_in(cells) > 1 ? 1 : 0);
    return std::tuple(given, usual > 1 ? usual : 0, filled >= width);
  };
  return std::ranges::max(counting(0, std::min(length(rows), kMostRowsAboveHeader + 1)), {}, merit);
}

enum class CellKind { kText, kNumber, kDate, kPoint };

CellKind kind_of_cell(const std::string& cell) {
  if (parse_small_number(cell)) return CellKind::kNumber;
  if (looks_like_date(cell)) return CellKind::kDate;
  return is_plainly_point(cell) ? CellKind::kPoint : CellKind::kText;
}

/// A header may have numbers too, for the days of a month.
bool is_like_next_row(Cells cells, Cells next) {
  const auto is_text = [](const std::string& cell) {
    return kind_of_cell(cell) == CellKind::kText;
  };
  const std::array<std::string, 5> days = {"1", "2", "3", "4", "5"};
  return !std::ranges::all_of(cells, is_text) &&
         std::search(cells.begin(), cells.end(), days.begin(), days.end()) == cells.end() &&
         std::ranges::equal(cells, next, {}, kind_of_cell, kind_of_cell);
}

/// So that a recipe can name it. One of numbers is more likely to count the rows.
void name_blank_columns(std::vector<std::string>& header, const Rows& rows) {
  for (int column = 0; column < length(header); ++column) {
    const auto has_words = [&](Cells row) {
      return column < length(row) && !row[column].empty() && !parse_either_way(row[column]);
    };
    if (header[column].empty() && 2 * std::ranges::count_if(rows, has_words) > length(rows))
      header[column] = fmt::format("column {}", column + 1);
  }
}

}  // namespace

Rows sniff_header(TableRecipe& recipe) {
  if (is_delimited(recipe.path)) sniff_separator(recipe);
  Rows rows;
  std::vector<long long> numbers;
  std::size_t cells_seen = 0;
  const Dialect dialect = read_rows(recipe.file(), [&](long long number, Cells cells) {
    if (filled_in(cells) == 0) return true;
    rows.emplace_back(cells.begin(), cells.end());
    numbers.push_back(number);
    cells_seen += cells.size();
    return length(rows) < kLeastSampledRows || cells_seen < kSampledCells;
  });
  if (rows.empty()) refuse({.code = "no-rows"}, "the file is empty; check that it was saved");
  if (!dialect.guessed_encoding.empty())
    recipe.assume("encoding", dialect.guessed_encoding,
                  "read as " + dialect.guessed_encoding + ", which shows in names with accents",
                  R"("its name")");
  const int top = numbers.front() == 0 ? 0 : header_among(rows, recipe);
  recipe.header_row = numbers[top];
  recipe.header = rows[top];
  recipe.title = top == 0 ? "" : rows[0][0].substr(0, 200);
  rows.erase(rows.begin(), rows.begin() + top + 1);
  if (recipe.kind != TableKind::kRoads && usual_names_in(recipe.header, TableKind::kUnknown) < 2 &&
      recipe.named_columns().empty() && !rows.empty() &&
      is_like_next_row(recipe.header, rows.front())) {
    refuse({.code = "no-header", .row = recipe.header_row},
           "this is data, and no row above it names the columns; add a header, such as place, "
           "date, count for a log, or name, lat, lon for places");
  }
  name_blank_columns(recipe.header, rows);
  return rows;
}

}  // namespace waystop
