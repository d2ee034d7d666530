#include "input/decode/place_matcher.h"

#include <algorithm>

#include "input/decode/place_ids.h"
#include "map/name_keys.h"
#include "support/numbers.h"

namespace waystop {
namespace {

bool is_figures(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

/// A code, such as "A-12", is not the same as one with other marks.
bool is_a_name(std::string_view text) {
  return std::ranges::none_of(text, is_digit) && map::name_key(text).size() > 2;
}

std::string loose_form(std::string_view text) {
  if (text.starts_with('\'')) text.remove_prefix(1);
  if (text.ends_with(".0") && is_figures(text.substr(0, text.size() - 2))) text.remove_suffix(2);
  if (is_figures(text)) text.remove_prefix(std::min(text.find_first_not_of('0'), text.size() - 1));
  return lower_case(text);
}

}  // namespace

void PlaceMatcher::add(const Place& place, bool by_parts) {
  const int number = length(ids_);
  const auto enter = [&](Index& index, std::string_view text) {
    int& known = index.try_emplace(loose_form(text), number).first->second;
    if (known != number) known = -1;
  };
  ids_.push_back(place.id);
  exact_.emplace(place.id, number);
  enter(loose_, place.id);
  enter(loose_, place.label());
  if (is_a_name(place.label())) enter(plain_, map::name_key(place.label()));
  const std::size_t comma = place.id.rfind(", ");
  if (!by_parts || comma == std::string::npos) return;
  enter(parts_, place.id.substr(0, comma));
  enter(parts_, place.id.substr(comma + 2));
}

std::optional<int> PlaceMatcher::find(const std::string& text) {
  if (const auto exact = exact_.find(text); exact != exact_.end()) return exact->second;
  std::optional<int> place = find_loosely(loose_, text, text);
  if (!place && !parts_.empty()) place = find_loosely(parts_, text, text);
  return place || !is_a_name(text) ? place : find_loosely(plain_, map::name_key(text), text);
}

// "Church" beside "Elm" is not the only church that is known, which is in Ash.
std::optional<int> PlaceMatcher::find(const std::string& name, const std::string& area) {
  if (area.empty()) return find(name);
  if (const std::optional<int> place = find(with_area(name, area))) return place;
  const std::optional<int> place = find(name);
  return place && !lower_case(ids_[*place]).starts_with(lower_case(name) + ", ") ? place
                                                                                 : std::nullopt;
}

std::optional<int> PlaceMatcher::find_loosely(const Index& index, std::string_view key,
                                              const std::string& text) {
  const auto entry = index.find(loose_form(key));
  if (entry == index.end() || entry->second < 0) return std::nullopt;
  const std::string& id = ids_[entry->second];
  std::string& example = is_figures(text) && is_figures(id) ? zeros_example_ : spelling_example_;
  if (example.empty()) example = fmt::format("{} as {}", quote(text), quote(id));
  return entry->second;
}

void PlaceMatcher::explain(Remarks& remarks) const {
  if (!zeros_example_.empty()) {
    remarks.warn(
        "some ids have lost their leading zeros, here or among the places, so took {}; "
        "format that column as text to keep them",
        zeros_example_);
  }
  if (!spelling_example_.empty()) {
    remarks.note("matched places by name or in other letter case, such as {}.", spelling_example_);
  }
}

}  // namespace waystop
