#include "input/decode/part_name.h"

#include <algorithm>

#include "input/cells/numbers.h"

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

/// The sheet's name, or else the file's.
std::string name_of_part(const TableRecipe& part, bool by_sheet = true) {
  constexpr std::size_t kLongest = 200;
  return (part.sheet.empty() || !by_sheet ? part.path.stem().string() : part.sheet)
      .substr(0, kLongest);
}

}  // namespace

// A small number within a name more often counts the parts.
std::string place_in_name(const TableRecipe& part, PlaceMatcher customers) {
  for (const std::string& name : {name_of_part(part), name_of_part(part, false)}) {
    for (const std::string& phrase : phrases_in(name)) {
      const bool may_count =
          phrase != name && phrase.size() < 5 && std::ranges::all_of(phrase, is_digit);
      if (!may_count && customers.find(phrase)) return phrase;
    }
  }
  return "";
}

std::optional<WrittenTime> time_in_name(const TableRecipe& part) {
  std::string name = name_of_part(part);
  std::ranges::replace(name, '_', ' ');
  for (const std::string& phrase : phrases_in(name)) {
    if (!name.ends_with(phrase)) continue;
    const bool is_number = phrase.size() != 8 && parse_small_number(phrase);
    if (const auto time = is_number ? parse_year(phrase) : parse_time_or_span(phrase)) return time;
  }
  return std::nullopt;
}

}  // namespace waystop
