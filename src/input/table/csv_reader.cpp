#include "input/table/csv_reader.h"

#include <csv.h>

#include <exception>
#include <map>
#include <vector>

#include "support/text.h"

namespace waystop {
namespace {

/// Gathers libcsv's cells into rows. Errors wait here until the C code has returned.
class Parser {
 public:
  Parser(char separator, const RowVisitor& visit) : visit_(visit) {
    csv_init(&parser_, CSV_REPALL_NL);
    csv_set_delim(&parser_, separator);
    csv_set_blk_size(&parser_, 1U << 16U);
  }
  ~Parser() { csv_free(&parser_); }
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;

  [[nodiscard]] bool wanted() const { return wanted_; }

  void feed(std::string_view text) {
    const std::size_t taken = csv_parse(&parser_, text.data(), text.size(), on_cell, on_row, this);
    if (error_) std::rethrow_exception(error_);
    if (taken < text.size() || csv_get_buffer_size(&parser_) > kMostCellBytes) refuse_open_quote();
  }

  void finish() {
    csv_set_opts(&parser_, CSV_REPALL_NL | CSV_STRICT | CSV_STRICT_FINI);
    if (csv_fini(&parser_, on_cell, on_row, this) != 0) refuse_open_quote();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  [[noreturn]] void refuse_open_quote() const {
    refuse("row {}: a cell never ends; close its quotation mark, or remove it", row_ + 1);
  }

  template <typename Job>
  static void guarded(void* self, const Job& job) {
    Parser& parser = *static_cast<Parser*>(self);
    try {
      if (!parser.error_ && parser.wanted_) job(parser);
    } catch (...) {
      parser.error_ = std::current_exception();
    }
  }

  static void on_cell(void* text, std::size_t size, void* self) {
    guarded(self, [&](Parser& parser) { parser.add_cell({static_cast<const char*>(text), size}); });
  }

  static void on_row(int ending, void* self) {
    guarded(self, [&](Parser& parser) { parser.end_row(ending); });
  }

  void add_cell(std::string_view text) {
    if (filled_ == kMostColumns) {
      refuse("row {} has more than {} cells; check its line ends", row_ + 1, kMostColumns);
    }
    if (filled_ == cells_.size()) cells_.emplace_back();
    text = trimmed(text);
    // Exports write ="01234" so that a spreadsheet keeps the zero.
    const bool guarded_text = text.size() >= 3 && text.starts_with("=\"") && text.ends_with('"');
    cells_[filled_++] = guarded_text ? text.substr(2, text.size() - 3) : text;
  }

  void end_row(int ending) {
    const bool second_half_of_crlf = ending == '\n' && last_ending_ == '\r' && filled_ == 0;
    last_ending_ = ending;
    if (second_half_of_crlf) return;
    wanted_ = visit_(++row_, std::span(cells_).first(filled_));
    filled_ = 0;
  }

  const RowVisitor& visit_;
  csv_parser parser_{};
  std::vector<std::string> cells_;
  std::size_t filled_ = 0;
  long long row_ = 0;
  int last_ending_ = 0;
  bool wanted_ = true;
  std::exception_ptr error_;
};

/// The most lines that `separator` divides into the same number of cells, two or more.
int agreeing_lines(std::string_view text, char separator) {
  std::map<int, int> lines_by_count;
  int most = 0;
  int count = 0;
  bool quoted = false;
  for (const char letter : std::string(text.substr(0, 16'384)) + '\n') {
    quoted = quoted != (letter == '"');
    if (quoted) continue;
    if (letter == separator) ++count;
    if (letter != '\n' && letter != '\r') continue;
    if (count > 0) most = std::max(most, ++lines_by_count[count]);
    count = 0;
  }
  return most;
}

}  // namespace

char find_separator(std::string_view text) {
  char best = ',';
  int most = 0;
  // The comma comes last, since it may be a decimal mark in a file divided by another.
  for (const char separator : {'\t', ';', '|', ','}) {
    const int lines = agreeing_lines(text, separator);
    if (lines <= most) continue;
    most = lines;
    best = separator;
  }
  return best;
}

void read_csv(std::string_view start, TextReader& reader, char separator, const RowVisitor& visit) {
  Parser parser(separator, visit);
  for (std::string_view piece = start; !piece.empty(); piece = reader.next()) {
    parser.feed(piece);
    if (!parser.wanted()) return;
  }
  parser.finish();
}

}  // namespace waystop
