// Words, as cells and headers spell them.
#pragma once

#include <bitset>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

namespace waystop {

using Cells = std::span<const std::string>;

/// In lower case, and with no accents on Latin letters.
std::string folded(std::string_view text);
/// Folded, without punctuation or anything in brackets: "Lat. (deg)" is "lat".
std::string plain_header(std::string_view text);
/// Folded. "New visits", "new_visits" and "NewVisits" each have two.
std::vector<std::string> words_in(std::string_view text);

/// A list that turns most other words away by their first two letters.
class WordList {
 public:
  /// The words stand between spaces.
  explicit WordList(std::string_view words);

  /// Its place in the list.
  [[nodiscard]] std::optional<int> rank(std::string_view word) const;
  [[nodiscard]] bool has(std::string_view word) const { return rank(word).has_value(); }

 private:
  std::unordered_map<std::string, int> ranks_;
  std::bitset<1024> beginnings_;
};

/// Of a text with spaces between its words.
std::vector<std::string_view> split_words(std::string_view words);

// Whole words and their usual short forms, in the main languages of Europe.

/// 0 for Monday.
std::optional<int> weekday_called(std::string_view word);
/// 1 for January.
std::optional<int> month_called(std::string_view word);

}  // namespace waystop
