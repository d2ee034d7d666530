#include "input/formats/cell_styles.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "input/cells/dates.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// Stands for a digit in a mask, whose text may hold zeros of its own.
constexpr char kDigit = '\x01';

/// One of the parts of a format code that semicolons divide (ECMA-376, part 1, 18.8.31).
struct FormatSection {
  /// Takes the first from `code`.
  explicit FormatSection(std::string_view& code) {
    while (!code.empty() && code.front() != ';') {
      const char letter = code.front();
      std::size_t size = 1;
      if (letter == '"' || letter == '[') {
        size = std::min(code.find(letter == '"' ? '"' : ']', 1), code.size()) + 1;
        (letter == '"' ? shown : bracket) += code.substr(1, size - 2);
        if (letter == '[') note_bracket();
      } else if (letter == '\\' || letter == '_' || letter == '*') {
        size = 2;
        if (letter == '\\') shown += code.substr(1, 1);
      } else {
        symbols += lower_case({&letter, 1});
        shown += letter == '0' ? kDigit : letter;
      }
      code.remove_prefix(std::min(size, code.size()));
    }
    code.remove_prefix(std::min<std::size_t>(1, code.size()));
  }

  void note_bracket() {
    const std::string text = lower_case(std::exchange(bracket, ""));
    elapsed = elapsed || (!text.empty() && text.find_first_not_of("hms") == std::string::npos);
    if (text.starts_with("<=")) up_to = static_cast<double>(index_in(text.substr(2)));
  }

  [[nodiscard]] bool has(std::string_view any) const {
    return symbols.find_first_of(any) != std::string::npos;
  }

  /// Empty for an amount, such as 0" km", "£"00 or 0 000.
  [[nodiscard]] std::string mask() const {
    constexpr std::size_t kLongestMask = 40;
    const auto is_plain = [](char letter) {
      return letter == kDigit || std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
             std::string_view("-/ ()").find(letter) != std::string_view::npos;
    };
    const bool grouped = shown.ends_with(' ' + std::string(3, kDigit)) && shown.front() == kDigit;
    const bool is_code = symbols.find_first_not_of("0-/ ()") == std::string::npos &&
                         std::ranges::count(shown, kDigit) > 1 && shown.ends_with(kDigit) &&
                         std::ranges::all_of(shown, is_plain);
    return is_code && !grouped && shown.size() <= kLongestMask ? shown : "";
  }

  std::string symbols;  ///< Without literal text.
  std::string shown;
  std::string bracket;
  bool elapsed = false;
  double up_to = -1;
};

/// The digits fill the mask from the right, and any left over go before its first.
std::string masked(long long number, std::string mask) {
  const std::size_t first = mask.find(kDigit);
  for (std::size_t at = mask.size(); at-- > 0;) {
    char& letter = mask[at];
    if (letter != kDigit) continue;
    letter = static_cast<char>('0' + number % 10);
    number /= 10;
  }
  return number > 0 ? mask.insert(first, std::to_string(number)) : mask;
}

}  // namespace

long long index_in(std::string_view text) {
  long long value = -1;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

// The numbers are those of ECMA-376, part 1, 18.8.30.
CellStyles::Style CellStyles::built_in(long long id) {
  const auto within = [&](int first, int last) { return id >= first && id <= last; };
  return {.date = within(14, 17) || id == 22 || within(27, 31) || id == 36 || within(50, 58),
          .clock = within(18, 22) || within(32, 35),
          .elapsed = within(45, 47)};
}

CellStyles::Style CellStyles::from_code(std::string_view code) {
  const FormatSection first(code);
  if (first.up_to >= 0) {
    return {.mask = FormatSection(code).mask(), .small_mask = first.mask(), .small = first.up_to};
  }
  const bool date = first.has("yd") || first.symbols.find("mmm") != std::string::npos;
  const bool minutes_and_seconds =
      !date && !first.has("h") && first.symbols.find("m:s") != std::string::npos;
  return {date, first.has("h"), first.elapsed || minutes_and_seconds, first.mask()};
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
  static const Style general;
  const auto& [date, clock, elapsed, mask, small_mask, small] =
      index >= 0 && index < length(styles_) ? styles_[index] : general;
  const bool whole = value == std::floor(value);
  const bool is_time = (date || clock || elapsed) && value >= 0 && value <= kLastSerial;
  if (!is_time) {
    if (!whole || std::abs(value) >= 1e18) return fmt::format("{}", value);
    const std::string& digits = value <= small ? small_mask : mask;
    return digits.empty() || value < 0 ? std::to_string(std::llround(value))
                                       : masked(std::llround(value), digits);
  }
  // Excel gives a moment with a fraction of a second the format mm:ss.0.
  constexpr double kLongestDuration = 1000;
  if (elapsed && value < kLongestDuration) {
    const long long seconds = std::llround(value * kDay * 60);
    return fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
  const Minutes time = from_serial(value + (from_1904_ ? kDaysTo1904 : 0));
  std::string time_of_day = format_clock(time - start_of_day(time));
  if (value < 1) return time_of_day;
  return format_date(time) + (clock || elapsed || !whole ? " " + time_of_day : "");
}

}  // namespace waystop
