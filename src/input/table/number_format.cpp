#include "input/table/number_format.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "model/limits.h"
#include "support/text.h"

namespace waystop {
namespace {

using Marks = std::initializer_list<std::string_view>;

bool strip_start(std::string_view& text, Marks marks) {
  for (const std::string_view mark : marks) {
    if (!text.starts_with(mark)) continue;
    text.remove_prefix(mark.size());
    return true;
  }
  return false;
}

bool strip_either_end(std::string_view& text, Marks marks) {
  const std::size_t before = text.size();
  strip_start(text, marks);
  for (const std::string_view mark : marks) {
    if (text.size() == before && text.ends_with(mark)) text.remove_suffix(mark.size());
  }
  text = trimmed(text);
  return text.size() < before;
}

/// Moves the digits before the decimal mark from `text` to `plain`. False if they are badly
/// grouped.
bool take_whole_part(std::string_view& text, char decimal, std::string& plain) {
  const std::string_view other = decimal == '.' ? "," : ".";
  for (bool first = true;; first = false) {
    const std::size_t run = std::ranges::find_if_not(text, is_digit) - text.begin();
    plain += text.substr(0, run);
    text.remove_prefix(run);
    if (!strip_start(text, {other, " ", "'", "’", "\u00A0", "\u202F", "\u2009"})) {
      return first || run == 3;
    }
    // Groups of two are India's lakhs and crores.
    if (run > 3 || run < (first ? 1 : 2) || plain.front() == '0') return false;
  }
}

}  // namespace

std::optional<double> parse_number(std::string_view text, char decimal) {
  if (text.empty()) return std::nullopt;
  unsigned whole = 0;
  const auto [stop, failure] = std::from_chars(text.data(), text.data() + text.size(), whole);
  if (failure == std::errc() && stop == text.data() + text.size()) return whole;
  std::string plain;
  bool negative = false;
  if (!is_digit(text.front()) || !is_digit(text.back())) {
    negative = strip_start(text, {"-", "−"});
    if (!negative) strip_start(text, {"+"});
    strip_either_end(text, {"$", "€", "£"});
  }
  if (!take_whole_part(text, decimal, plain)) return std::nullopt;
  if (strip_start(text, {{&decimal, 1}})) plain += '.';
  if (plain.empty()) return std::nullopt;
  plain += text;
  double value = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
  if (error != std::errc() || end != plain.data() + plain.size()) return std::nullopt;
  return negative ? 0 - value : value;
}

std::optional<double> parse_small_number(std::string_view text) {
  return parse_number(text, text.find(',') == std::string_view::npos ? '.' : ',');
}

std::optional<double> parse_degrees(std::string_view text) {
  if (const std::optional<double> plain = parse_small_number(text)) return plain;
  const bool negative = strip_either_end(text, {"S", "W"}) || strip_start(text, {"-", "−"});
  if (!negative) strip_either_end(text, {"N", "E"});
  double degrees = 0;
  for (const double part : {1, 60, 3600}) {
    const std::size_t size = std::min(text.find_first_not_of("0123456789.,"), text.size());
    const std::optional<double> number = parse_small_number(text.substr(0, size));
    if (!number || (part > 1 && *number >= 60)) return std::nullopt;
    degrees += *number / part;
    text.remove_prefix(size);
    while (strip_start(text, {"°", "º", "'", "\"", "′", "″", "’", "”", " "})) continue;
    if (text.empty()) return negative ? -degrees : degrees;
  }
  return std::nullopt;
}

bool is_blank(std::string_view text) {
  if (text.empty()) return true;
  if (text.size() > 4 || is_digit(text.front())) return false;
  const Marks blanks = {"-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"};
  return std::ranges::find(blanks, lower_case(text)) != blanks.end();
}

void NumberFormat::see(std::string_view text) {
  if (text.find_first_of(".,") == std::string_view::npos) return;
  const bool point = parse_number(text, '.').has_value();
  if (point != parse_number(text, ',').has_value()) (point ? seen_point_ : seen_comma_) = true;
}

void NumberFormat::see_count(std::string_view text) {
  const auto* const mark =
      std::ranges::find_if(text, [](char letter) { return letter == '.' || letter == ','; });
  if (mark == text.end()) {
    seen_whole_count_ = seen_whole_count_ || parse_number(text, '.') > 0;
  } else if (parse_number(text, '.') || parse_number(text, ',')) {
    ++marked_counts_[*mark];
    see(text);
  }
}

void NumberFormat::see_small(std::string_view text) {
  seen_point_ = seen_point_ || text.find('.') != std::string_view::npos;
  seen_comma_ = seen_comma_ || text.find(',') != std::string_view::npos;
}

std::optional<char> NumberFormat::decimal_for(std::string_view text) const {
  const char separator = table_.dialect().separator;
  const bool has_point = text.find('.') != std::string_view::npos;
  // A workbook's own numbers always come with a point, so they say nothing about its text.
  if (separator == 0 && has_point) return '.';
  if (table_.file().decimal) return table_.file().decimal;
  if (seen_comma_ && !seen_point_) return ',';
  if (seen_comma_) return std::nullopt;
  if (separator != 0 && (seen_point_ || (separator == ',' && has_point))) return '.';
  // Counts do not come with exactly three decimals, time after time or beside whole ones.
  const auto marked = marked_counts_.find(has_point ? '.' : ',');
  const bool thousands = marked != marked_counts_.end() && marked_counts_.size() == 1 &&
                         (seen_whole_count_ || marked->second >= 3);
  return thousands ? std::optional(has_point ? ',' : '.') : std::nullopt;
}

std::optional<double> NumberFormat::number(const Row& row, int column) const {
  const std::string& text = row.text(column);
  if (is_blank(text)) return std::nullopt;
  const std::optional<double> point = parse_number(text, '.');
  const bool marked = text.find_first_of(".,") != std::string::npos;
  const std::optional<double> comma = marked ? parse_number(text, ',') : point;
  if (!point && !comma) row.expected(column, "a number, such as 12.5");
  if (!point || !comma || point == comma) return point ? point : comma;
  const std::optional<char> decimal = decimal_for(text);
  if (!decimal) {
    refuse(
        "{}: the mark in {} could be for thousands or decimals, and no other number settles it; {}",
        row.where(), quote(text), table_.file().how_to_set(R"(decimal = "." or ",")"));
  }
  return decimal == '.' ? point : comma;
}

std::optional<double> NumberFormat::amount(const Row& row, int column) const {
  const std::optional<double> value = number(row, column);
  if (value && (*value < 0 || *value > kMaxNumber)) row.expected(column, "a number from 0 to 1e12");
  return value;
}

}  // namespace waystop
