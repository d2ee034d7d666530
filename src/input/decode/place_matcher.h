#pragma once

#include <unordered_map>

#include "input/audit/remarks.h"

namespace waystop {

/// Finds places as another table spells them: by id, or else, where only one place fits, by name,
/// in other letter case, without accents or articles, or with the leading zeros that a spreadsheet
/// drops.
class PlaceMatcher {
 public:
  /// With `by_parts`, "Church" or "Ash" may also stand for "Church, Ash".
  template <typename Places>
  explicit PlaceMatcher(const Places& places, bool by_parts = false) {
    for (const Place& place : places) add(place, by_parts);
  }

  [[nodiscard]] std::optional<int> find(const std::string& text);
  /// As "name, area", or else as the name alone.
  [[nodiscard]] std::optional<int> find(const std::string& name, const std::string& area);
  [[nodiscard]] std::string nearest_to(std::string_view text) const { return nearest(text, ids_); }
  /// Says which liberties were taken.
  void explain(Remarks& remarks) const;

 private:
  using Index = std::unordered_map<std::string, int>;  ///< -1 where several places fit.

  void add(const Place& place, bool by_parts);
  std::optional<int> find_loosely(const Index& index, std::string_view key,
                                  const std::string& text);

  std::vector<std::string> ids_;
  Index exact_;
  Index loose_;
  Index parts_;
  Index plain_;
  std::string zeros_example_;
  std::string spelling_example_;
};

}  // namespace waystop
