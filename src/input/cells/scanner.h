// The one grammar of days and times of day. Dates, opening hours and recurrences are built on it.
#pragma once

#include "input/cells/words.h"
#include "support/clock.h"

namespace waystop {

/// Monday is bit 0.
using Days = std::bitset<7>;

/// A time of day, which may not say whether it is before noon.
struct WrittenClock {
  Minutes time = 0;       ///< From midnight to 24:00.
  bool sure = false;      ///< It is such as "09:00", "9h", "14:00" or "2 pm".
  bool has_half = false;  ///< It says am or pm.
};

/// Takes things from the front of a text. Whatever is not there leaves the text as it was.
class Scanner {
 public:
  struct Number {
    int value = 0;
    int digits = 0;
  };

  explicit Scanner(std::string_view text) : rest_(text) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] bool at_digit(std::size_t ahead = 0) const {
    return ahead < rest_.size() && rest_[ahead] >= '0' && rest_[ahead] <= '9';
  }

  /// One of these characters.
  bool skip(std::string_view one_of);
  void skip_all(std::string_view any_of);
  void skip_spaces();
  /// One of these, in any letter case. A word must end where the text's does.
  bool take(std::initializer_list<std::string_view> any);
  bool take(const WordList& words);
  std::string_view word();
  Number number(int most_digits);

  bool dash();
  /// A dash, or a word such as "to" or "bis".
  bool until();
  /// "Tue", "Tuesdays", "Mon-Fri", "weekends" or "daily". With `initials`, also M, W and F.
  std::optional<Days> days(bool initials = false);
  /// "06:30", "6.30 pm", "0630", "6h30", "18" or "noon".
  std::optional<WrittenClock> clock();

 private:
  [[nodiscard]] std::size_t letter_at(std::size_t at) const;
  std::optional<int> day(bool initials);
  std::optional<WrittenClock> figures();
  std::optional<Minutes> half_of_day(bool at_twelve);

  std::string_view rest_;
};

}  // namespace waystop
