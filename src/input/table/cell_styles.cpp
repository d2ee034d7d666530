#include "input/table/cell_styles.h"

#include <charconv>
#include <cmath>

#include "input/table/written_time.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {

long long index_in(std::string_view text) {
  long long value = -1;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

// The numbers are those of ECMA-376, part 1, 18.8.30.
CellStyles::Style CellStyles::built_in(long long id) {
  const auto within = [&](int first, int last) { return id >= first && id <= last; };
  return {.date = within(14, 17) || id == 22 || within(27, 31) || id == 36 || within(50, 58),
          .clock = within(18, 22) || within(32, 35) || within(45, 47)};
}

CellStyles::Style CellStyles::from_code(std::string_view code) {
  if (code.find_first_not_of('0') == std::string_view::npos) {
    return {.digits = std::min<std::size_t>(code.size(), 30)};
  }
  std::string letters;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '"' || code[at] == '[') {
      at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      letters += code[at];
    }
  }
  return {.date = letters.find_first_of("ydYD") != std::string::npos,
          .clock = letters.find_first_of("hH") != std::string::npos};
}

void CellStyles::open(std::string_view name, Attributes attributes) {
  constexpr int kMostStyles = 1'000'000;
  const long long id = index_in(attributes["numFmtId"]);
  if (name == "cellXfs") in_cell_styles_ = true;
  if (name == "numFmt" && styles_.empty()) custom_[id] = from_code(attributes["formatCode"]);
  if (name == "xf" && in_cell_styles_) {
    styles_.push_back(custom_.contains(id) ? custom_[id] : built_in(id));
  }
  if (length(styles_) + length(custom_) > kMostStyles) refuse_damaged_workbook("too many styles");
}

void CellStyles::close(std::string_view name) {
  if (name == "cellXfs") in_cell_styles_ = false;
}

std::string CellStyles::show(double value, std::string_view style) const {
  constexpr double kDaysTo1904 = 1462;
  constexpr double kLastSerial = 2'958'465;
  const long long index = index_in(style);
  const auto [date, clock, digits] =
      index >= 0 && index < length(styles_) ? styles_[index] : Style{};
  const bool whole = value == std::floor(value);
  if ((!date && !clock) || !(value >= 0 && value <= kLastSerial)) {
    return whole && std::abs(value) < 1e18 ? fmt::format("{:0{}}", std::llround(value), digits)
                                           : fmt::format("{}", value);
  }
  const Minutes time = from_serial(value + (from_1904_ ? kDaysTo1904 : 0));
  std::string time_of_day = format_clock(time - start_of_day(time));
  if (value < 1) return time_of_day;
  return format_date(time) + (clock || !whole ? " " + time_of_day : "");
}

}  // namespace waystop
