#pragma once

#include <unordered_map>

#include "input/problem_keys.h"
#include "input/remarks.h"

namespace waystop {

/// Finds places as another table spells them: by id, or else, where only one place fits, by name,
/// in other letter case, or with the leading zeros that a spreadsheet drops.
class PlaceMatcher {
 public:
  template <typename Places>
  explicit PlaceMatcher(const Places& places) : exact_(NameIndex::of_places(places, "place")) {
    for (const Place& place : places) add(place);
  }

  [[nodiscard]] std::optional<int> find(const std::string& text);
  [[nodiscard]] std::string nearest_to(std::string_view text) const {
    return exact_.nearest_to(text);
  }
  /// Says which liberties were taken.
  void explain(Remarks& remarks) const;

 private:
  void add(const Place& place);

  NameIndex exact_;
  std::vector<std::string> ids_;
  std::unordered_map<std::string, int> loose_;  ///< -1 where several places fit.
  std::string zeros_example_;
  std::string spelling_example_;
};

}  // namespace waystop
