#include "report/text_table.h"

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

int width_on_screen(std::string_view text) {
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
  return static_cast<int>(std::ranges::count_if(text, starts_character));
}

}  // namespace

std::string text_table(const std::vector<std::vector<std::string>>& rows, int left) {
  std::vector<int> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (int at = 0; at < length(row); ++at)
      widths[at] = std::max(widths[at], width_on_screen(printable(row[at])));
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    for (int at = 0; at < length(row); ++at) {
      const std::string cell = printable(row[at]);
      const std::string padding(widths[at] - width_on_screen(cell), ' ');
      text += "  ";
      text += at < left ? cell + padding : padding + cell;
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace waystop
