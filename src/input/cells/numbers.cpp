#include "input/cells/numbers.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "model/limits.h"
#include "support/from_text.h"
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
  if (!all_from_text(plain, value)) return std::nullopt;
  return negative ? 0 - value : value;
}

std::optional<double> parse_small_number(std::string_view text) {
  return parse_number(text, text.find(',') == std::string_view::npos ? '.' : ',');
}

std::optional<double> parse_either_way(std::string_view text) {
  const std::optional<double> number = parse_number(text, '.');
  return number ? number : parse_number(text, ',');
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

}  // namespace waystop
