#include "input/log/part_name.h"

#include <algorithm>

#include "input/table/number_format.h"

namespace waystop {
namespace {

/// From the start of any word to the end of any, the longest first.
std::vector<std::string> phrases_in(const std::string& name) {
  const auto divides = [&](std::size_t at) {
    return at >= name.size() || std::string_view(" _-").find(name[at]) != std::string_view::npos;
  };
  std::vector<std::string> phrases;
  for (std::size_t size = name.size(); size > 0; --size) {
    for (std::size_t from = 0; from + size <= name.size(); ++from) {
      if ((from == 0 || divides(from - 1)) && divides(from + size))
        phrases.push_back(name.substr(from, size));
    }
  }
  return phrases;
}

}  // namespace

std::string name_of_part(const TableFile& file) {
  constexpr std::size_t kLongest = 200;
  return (file.sheet.empty() ? file.path.stem().string() : file.sheet).substr(0, kLongest);
}

// A small number within a name more often counts the parts.
std::string place_in_name(const std::string& name, PlaceMatcher customers) {
  for (const std::string& phrase : phrases_in(name)) {
    const bool may_count =
        phrase != name && phrase.size() < 5 && std::ranges::all_of(phrase, is_digit);
    if (!may_count && customers.find(phrase)) return phrase;
  }
  return "";
}

std::optional<WrittenTime> time_in_name(std::string name) {
  std::ranges::replace(name, '_', ' ');
  for (const std::string& phrase : phrases_in(name)) {
    if (!name.ends_with(phrase) || (phrase.size() != 8 && parse_small_number(phrase))) continue;
    if (std::optional<WrittenTime> time = parse_time_or_span(phrase)) return time;
  }
  return std::nullopt;
}

}  // namespace waystop
