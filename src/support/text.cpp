#include "support/text.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>
#include <vector>

#include "support/numbers.h"

namespace waystop {
namespace {

constexpr std::size_t kLongestQuote = 60;

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < 0x20 || byte == 0x7F) {
      result += fmt::format("\\x{:02x}", byte);
    } else {
      result += letter;
    }
  }
  return result;
}

std::string quote(std::string_view text) {
  if (text.size() <= kLongestQuote) return '"' + printable(text) + '"';
  std::size_t end = kLongestQuote;
  while (end > 0 && continues_character(text[end])) --end;
  return '"' + printable(text.substr(0, end)) + "...\"";
}

std::string counted(long long count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(static_cast<double>(count)), noun, count == 1 ? "" : "s");
}

std::string grouped(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", value, decimals);
  const int first_digit = text.starts_with('-') ? 1 : 0;
  const int point = length(text) - (decimals > 0 ? decimals + 1 : 0);
  for (int at = point - 3; at > first_digit; at -= 3) text.insert(at, 1, ',');
  return text;
}

std::string amount(double value) {
  if (value == 0 || std::abs(value) >= 1) return grouped(value, 2);
  return std::abs(value) < 1e-9 ? "0.00" : fmt::format("{:#.3g}", value);
}

std::string percent_at_most(double share) {
  if (share <= 0) return "0%";
  const int decimals = std::clamp(1 - static_cast<int>(std::floor(std::log10(100 * share))), 0, 6);
  const double scale = std::pow(10, decimals);
  return fmt::format("{:.{}f}%", std::ceil(100 * share * scale) / scale, decimals);
}

std::string percent_at_least(double share) {
  return fmt::format("{:.1f}%", std::floor(1000 * share + 1e-9) / 10);
}

std::string first_few(std::span<const std::string> items, std::string_view between) {
  constexpr std::size_t kMostListed = 8;
  std::string text;
  for (const std::string& item : items.first(std::min(items.size(), kMostListed))) {
    text += (text.empty() ? "" : std::string(between)) + item;
  }
  if (items.size() <= kMostListed) return text;
  return fmt::format("{} and {} more", text, items.size() - kMostListed);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  const auto blank = [](char letter) {
    return letter == ' ' || (letter >= '\t' && letter <= '\r');
  };
  while (!text.empty() && (blank(text.front()) || text.starts_with(kNoBreakSpace))) {
    text.remove_prefix(blank(text.front()) ? 1 : 2);
  }
  while (!text.empty() && (blank(text.back()) || text.ends_with(kNoBreakSpace))) {
    text.remove_suffix(blank(text.back()) ? 1 : 2);
  }
  return text;
}

bool is_among(std::string_view word, std::string_view words) {
  for (std::size_t at = 0; !word.empty() && (at = words.find(word, at)) != std::string_view::npos;
       ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

std::string capitalised(std::string text) {
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z')
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

std::string listed(std::span<const std::string> items) {
  std::string text;
  for (std::size_t at = 0; at < items.size(); ++at)
    text += (at == 0 ? "" : (at + 1 == items.size() ? " and " : ", ")) + items[at];
  return text;
}

std::string fingerprint(std::string_view bytes) {
  std::uint64_t hash = 0xCBF29CE484222325;  // FNV-1a.
  for (const unsigned char byte : bytes) hash = (hash ^ byte) * 0x100000001B3;
  return fmt::format("{:016x}", hash);
}

int edit_distance(std::string_view from, std::string_view to) {
  std::vector<int> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    int diagonal = row[0]++;
    for (int at = 1; at < length(row); ++at) {
      const int replaced = diagonal + (letter == to[at - 1] ? 0 : 1);
      diagonal = std::exchange(row[at], std::min({replaced, row[at] + 1, row[at - 1] + 1}));
    }
  }
  return row.back();
}

std::string nearest(std::string_view text, std::span<const std::string> candidates) {
  const std::string wanted = lower_case(text.substr(0, kLongestQuote));
  std::string best;
  int fewest = std::numeric_limits<int>::max();
  for (const std::string& candidate : candidates) {
    const int edits = edit_distance(wanted, lower_case(candidate.substr(0, kLongestQuote)));
    if (edits < fewest) {
      fewest = edits;
      best = candidate;
    }
  }
  return best;
}

}  // namespace waystop
