#include "input/formats/csv_reader.h"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "support/text.h"

namespace waystop {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

/// RFC 4180, and what spreadsheets make of the quotation marks that it forbids. CSV libraries
/// either refuse those, or let one of them swallow the rows below it.
class Parser {
 public:
  Parser(char separator, const RowVisitor& visit) : visit_(visit), separator_(separator) {
    for (const char letter : {separator, '\n', '\r'})
      ends_.at(static_cast<unsigned char>(letter)) = true;
  }

  [[nodiscard]] bool wanted() const { return wanted_; }
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }

  /// Takes every cell that surely ends within `text`, and returns the bytes used.
  std::size_t feed(std::string_view text) {
    std::size_t at = 0;
    while (wanted_ && at < text.size()) {
      if (std::exchange(after_return_, false) && text[at] == '\n') {
        ++at;
        continue;
      }
      const std::size_t end = take_cell(text, at);
      if (end == kNowhere) break;
      if (text[end] != separator_) end_row();
      after_return_ = text[end] == '\r';
      at = end + 1;
    }
    if (wanted_ && text.size() - at > kMostCellBytes) refuse_open_quote();
    return at;
  }

  void finish(const std::string& rest) {
    if (rest.empty() && filled_ == 0) return;
    if (feed(rest + '\n') <= rest.size() && wanted_) refuse_open_quote();
  }

 private:
  [[noreturn]] void refuse_open_quote() const {
    refuse({.code = "bad-format", .row = row_ + 1},
           "a cell never ends; close its quotation mark, or remove it");
  }

  [[nodiscard]] bool ends_cell(char letter) const {
    return ends_[static_cast<unsigned char>(letter)];
  }

  [[nodiscard]] std::size_t past_blanks(std::string_view text, std::size_t at) const {
    while (at < text.size() && (text[at] == ' ' || text[at] == '\t') && !ends_cell(text[at])) ++at;
    return at;
  }

  [[nodiscard]] std::size_t next_end(std::string_view text, std::size_t at) const {
    while (at < text.size() && !ends_cell(text[at])) ++at;
    return at < text.size() ? at : kNowhere;
  }

  /// Returns where the cell ends, or kNowhere if `text` is too short to tell.
  std::size_t take_cell(std::string_view text, std::size_t at) {
    at = past_blanks(text, at);
    if (at < text.size() && text[at] == '"') return take_quoted(text, at);
    const std::size_t end = next_end(text, at);
    if (end != kNowhere) add_cell(text.substr(at, end - at));
    return end;
  }

  std::size_t take_quoted(std::string_view text, std::size_t start) {
    unquoted_.clear();
    bool has_stray = false;
    for (std::size_t at = start + 1, mark = 0; (mark = text.find('"', at)) != kNowhere;) {
      const std::size_t after = past_blanks(text, mark + 1);
      if (after == text.size()) break;
      unquoted_ += text.substr(at, mark - at);
      if (ends_cell(text[after])) {
        check_line_breaks(has_stray);
        add_cell(unquoted_);
        return after;
      }
      unquoted_ += '"';
      at = mark + (text[mark + 1] == '"' ? 2 : 1);
      if (at > mark + 1 || std::exchange(has_stray, true)) continue;
      const std::optional<bool> closes = closes_on_its_line(text, at);
      if (!closes) break;
      if (*closes) continue;
      // As in `"Big Al" came back`, the marks are part of the text.
      if (unquoted_.find_first_of("\r\n") != kNowhere) refuse_open_quote();
      const std::size_t end = next_end(text, at);
      if (end != kNowhere) add_cell(text.substr(start, end - start));
      return end;
    }
    return kNowhere;
  }

  /// Whether a cell with marks inside it, as `"The "Bell" Inn, Ash"` has, is closed before another
  /// opens.
  [[nodiscard]] std::optional<bool> closes_on_its_line(std::string_view text,
                                                       std::size_t at) const {
    for (; at + 1 < text.size(); ++at) {
      if (text[at] == '\n' || text[at] == '\r') return false;
      if (text[at] != '"') continue;
      if (text[at - 1] == separator_) return false;
      if (ends_cell(text[at + 1])) return true;
    }
    return text.ends_with('\n') || text.ends_with('\r') ? std::optional(false) : std::nullopt;
  }

  /// A mark that was never closed pairs up with one further down, and takes the rows between.
  void check_line_breaks(bool has_stray) {
    const std::string_view cell = unquoted_;
    if ((cell.find('\n') == kNowhere && cell.find('\r') == kNowhere) || width_ < 2) return;
    const auto separators = std::ranges::count(cell, separator_);
    const auto breaks = std::max(std::ranges::count(cell, '\n'), std::ranges::count(cell, '\r'));
    if (separators != breaks * static_cast<long>(width_ - 1)) return;
    if (has_stray) refuse_open_quote();
    if (!dialect_.warnings.empty()) return;
    dialect_.warnings.push_back(
        fmt::format("row {}: a cell in quotation marks takes in {} below it; if those are rows, "
                    "remove its marks",
                    row_ + 1, counted(breaks, "line")));
  }

  void add_cell(std::string_view text) {
    if (filled_ == kMostColumns) {
      refuse({.code = "too-large", .row = row_ + 1},
             "there are more than {} cells; check the line ends", kMostColumns);
    }
    if (filled_ == cells_.size()) cells_.emplace_back();
    text = trimmed(text);
    // Exports write ="01234" so that a spreadsheet keeps the zero.
    const bool guarded_text = text.size() >= 3 && text.starts_with("=\"") && text.ends_with('"');
    cells_[filled_++] = guarded_text ? text.substr(2, text.size() - 3) : text;
  }

  void end_row() {
    if (filled_ > 1) width_ = filled_;
    if (filled_ == 1 && cells_[0].empty()) filled_ = 0;
    wanted_ = visit_(++row_, std::span(cells_).first(filled_));
    filled_ = 0;
  }

  const RowVisitor& visit_;
  char separator_;
  Dialect dialect_;
  std::array<bool, 256> ends_{};
  std::vector<std::string> cells_;
  std::string unquoted_;
  std::size_t filled_ = 0;
  std::size_t width_ = 0;  ///< Of the row above.
  long long row_ = 0;
  bool after_return_ = false;
  bool wanted_ = true;
};

}  // namespace

Dialect read_csv(TextReader& reader, char separator, const RowVisitor& visit) {
  Parser parser(separator, visit);
  std::string rest;
  for (std::string_view piece = reader.next(); !piece.empty(); piece = reader.next()) {
    rest += piece;
    rest.erase(0, parser.feed(rest));
    if (!parser.wanted()) break;
  }
  if (parser.wanted()) parser.finish(rest);
  Dialect dialect = parser.dialect();
  if (reader.guessed()) dialect.guessed_encoding = reader.encoding();
  return dialect;
}

}  // namespace waystop
