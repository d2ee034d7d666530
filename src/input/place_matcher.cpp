#include "input/place_matcher.h"

#include <algorithm>

#include "support/numbers.h"

namespace waystop {
namespace {

bool is_figures(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::string loose_form(std::string_view text) {
  if (text.starts_with('\'')) text.remove_prefix(1);
  if (text.ends_with(".0") && is_figures(text.substr(0, text.size() - 2))) text.remove_suffix(2);
  if (is_figures(text)) text.remove_prefix(std::min(text.find_first_not_of('0'), text.size() - 1));
  return lower_case(text);
}

}  // namespace

void PlaceMatcher::add(const Place& place) {
  const int index = length(ids_);
  ids_.push_back(place.id);
  for (const std::string& text : {place.id, place.label()}) {
    int& known = loose_.try_emplace(loose_form(text), index).first->second;
    if (known != index) known = -1;
  }
}

std::optional<int> PlaceMatcher::find(const std::string& text) {
  if (const std::optional<int> index = exact_.find(text)) return index;
  const auto entry = loose_.find(loose_form(text));
  if (entry == loose_.end() || entry->second < 0) return std::nullopt;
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
