#include "output/workbook.h"

#include <xlsxwriter.h>

#include <cmath>
#include <memory>

#include "platform/disk.h"
#include "support/file.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

void check_written(lxw_error error) {
  if (error != LXW_NO_ERROR)
    throw std::runtime_error(
        fmt::format("the workbook cannot be written: {}", lxw_strerror(error)));
}

/// A spreadsheet would read "_x0041_" as "A". XML forbids U+FFFE and U+FFFF, as it does the control
/// characters, which the library escapes itself. The cut keeps the text within a cell's limit.
std::string cell_text(std::string text) {
  constexpr std::size_t kMostBytes = 32'000;
  for (std::size_t at = text.find("_x"); at != std::string::npos; at = text.find("_x", at + 1)) {
    if (at + 6 < text.size() && text[at + 6] == '_')
      text.insert(std::exchange(at, at + 6) + 1, "x005F_");
  }
  for (const auto& [letter, escape] :
       {std::pair("\xEF\xBF\xBE", "_xFFFE_"), {"\xEF\xBF\xBF", "_xFFFF_"}}) {
    for (std::size_t at = 0; (at = text.find(letter, at)) != std::string::npos;)
      text.replace(at, 3, escape);
  }
  std::size_t end = std::min(text.size(), kMostBytes);
  while ((static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;
  return text.substr(0, end);
}

class Workbook {
 public:
  explicit Workbook(const std::string& path)
      : book_(workbook_new(path.c_str()), lxw_workbook_free) {
    if (!book_) throw std::bad_alloc();
    format_set_bold(heading_ = workbook_add_format(book_.get()));
    format_set_bottom(heading_, LXW_BORDER_THIN);
    format_set_num_format(amount_ = workbook_add_format(book_.get()), "#,##0.00");
    format_set_num_format(share_ = workbook_add_format(book_.get()), "0.0%");
    format_set_num_format(text_ = workbook_add_format(book_.get()), "@");
  }

  void add(const std::string& name, const Sheet& sheet, int first, int end) {
    lxw_worksheet* const page = workbook_add_worksheet(book_.get(), name.c_str());
    if (page == nullptr) throw std::bad_alloc();
    worksheet_freeze_panes(page, 1, 0);
    for (int column = 0; column < length(sheet.header); ++column) {
      const std::string& head = sheet.header[column];
      check_written(worksheet_write_string(page, 0, column, cell_text(head).c_str(), heading_));
      lxw_format* const numbers =
          head == "lat" || head == "lon" ? nullptr : (head.starts_with("share") ? share_ : amount_);
      int width = length(head);
      for (int row = first; row < end; ++row) {
        width =
            std::max(width, write(page, row - first + 1, column, sheet.rows[row][column], numbers));
      }
      worksheet_set_column(page, column, column, std::min(width + 3, 50), nullptr);
    }
  }

  void close() { check_written(workbook_close(book_.release())); }

 private:
  /// Returns the width that the cell wants.
  int write(lxw_worksheet* page, int row, int column, const Sheet::Cell& cell,
            lxw_format* numbers) {
    if (const auto* const text = std::get_if<std::string>(&cell)) {
      check_written(worksheet_write_string(page, row, column, cell_text(*text).c_str(), text_));
      return length(*text);
    }
    const double number = std::get<double>(cell);
    if (std::isfinite(number))
      check_written(worksheet_write_number(page, row, column, number, numbers));
    return std::isfinite(number) ? length(grouped(number, 4)) : 0;
  }

  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book_;
  lxw_format* heading_;
  lxw_format* amount_;
  lxw_format* share_;
  lxw_format* text_;
};

}  // namespace

std::string to_workbook(std::span<const Sheet> sheets) {
  constexpr int kMostRows = 1'000'000;
  const ScratchFolder scratch;  // The library writes only to a named file.
  const std::string file = scratch.path() / "plan.xlsx";
  Workbook workbook(file);
  for (const Sheet& sheet : sheets) {
    for (int first = 0; first == 0 || first < length(sheet.rows); first += kMostRows) {
      workbook.add(
          first == 0 ? sheet.name : fmt::format("{} {}", sheet.name, first / kMostRows + 1), sheet,
          first, std::min(first + kMostRows, length(sheet.rows)));
    }
  }
  workbook.close();
  return bytes_in(file);
}

}  // namespace waystop
