// Small helpers for messages.
#pragma once

#include <fmt/core.h>

#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "support/fault.h"

namespace waystop {

/// A user's text with control characters made visible, so that it cannot steer a terminal.
std::string printable(std::string_view text);

/// A user's text for a message: printable, in quotes, and cut short if long.
std::string quote(std::string_view text);

/// "1 unit", "2 units".
std::string counted(long long count, std::string_view noun);

/// "26,533.20": thousands grouped, with `decimals` places.
std::string grouped(double value, int decimals = 0);

/// An amount of money or demand, with as many decimals as its size calls for.
std::string amount(double value);
/// A gap as a percentage, rounded up so that it never claims too much.
std::string percent_at_most(double share);
/// A share served, rounded down for the same reason.
std::string percent_at_least(double share);

/// "a, b and c".
std::string listed(std::span<const std::string> items);
/// "a, b, c and 4 more".
std::string first_few(std::span<const std::string> items, std::string_view between = ", ");

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);

/// Whether `word` is one of `words`, which stand between spaces.
bool is_among(std::string_view word, std::string_view words);
std::string capitalised(std::string text);

/// Sixteen hexadecimal digits that stand for `bytes`, the same on every machine.
std::string fingerprint(std::string_view bytes);

/// The fewest letters to add, drop or change to turn one into the other.
int edit_distance(std::string_view from, std::string_view to);
/// The candidate that the fewest edits turn `text` into, ignoring case. Empty if there is none.
std::string nearest(std::string_view text, std::span<const std::string> candidates);

}  // namespace waystop
